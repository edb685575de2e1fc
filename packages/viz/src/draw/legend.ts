import { below, beside, block, type Drawing, move, overlay } from "./drawing.js";
import { element } from "./scene.js";
import { setting } from "./setting.js";
import { label, shorten } from "./text.js";
import { FONT_SIZE, MUTED } from "./theme.js";

const ROW = 16;
const SWATCH = 16;
const WIDEST = 260;
const MOST_ENTRIES = 24;

export interface LegendEntry {
  readonly name: string;
  readonly color: string;
  readonly shape: "line" | "area" | "rule" | "dot";
  readonly dashes?: string;
}

function swatch({ color, shape, dashes }: LegendEntry): Drawing {
  const stroke = { stroke: color, "stroke-width": 1.6, "stroke-dasharray": dashes };
  const mark = {
    line: element("path", { d: `M0,0H${SWATCH}`, ...stroke }),
    rule: element("path", { d: `M${SWATCH / 2},-5V5`, ...stroke }),
    area: element("rect", { y: -5, width: SWATCH, height: 10, fill: color, "fill-opacity": 0.3 }),
    dot: element("circle", { cx: SWATCH / 2, r: 3, fill: color }),
  }[shape];
  return block(SWATCH, 0, [mark]);
}

/** The entries from the origin down; or in rows, when given a width to fill. It belongs outside the data. */
export function legend(entries: readonly LegendEntry[], width = 0): Drawing | undefined {
  if (entries.length === 0) return undefined;
  const shown = entries.length > MOST_ENTRIES ? entries.slice(0, MOST_ENTRIES - 1) : entries;
  const widest = setting().paperWidth ? Math.min(WIDEST, Math.max(170, width)) : WIDEST;
  const items = shown.map((entry) =>
    overlay([swatch(entry), label(shorten(entry.name, widest, FONT_SIZE.tick), SWATCH + 5, 0)]),
  );
  if (shown !== entries)
    items.push(label(`and ${entries.length - shown.length} more`, 0, 0, { fill: MUTED }));
  let [x, y] = [0, ROW / 2];
  return overlay(
    items.map((item) => {
      if (x > 0 && x + item.right > width) [x, y] = [0, y + ROW];
      const placed = move(item, x, y);
      x += Math.ceil(item.right) + 14;
      return placed;
    }),
  );
}

/** A plot of this width with its legend: beside it, or on paper, where width is scarce, under it. */
export function withLegend(plot: Drawing, width: number, entries: readonly LegendEntry[]): Drawing {
  return setting().paperWidth ? below(plot, legend(entries, width), 0) : beside(plot, legend(entries), 8);
}
