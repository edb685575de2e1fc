import type { Raw } from "@epochal/core-spec";
import type { LegendEntry } from "../draw/legend.js";
import { clamp } from "../draw/numbers.js";
import type { Plot } from "../draw/plot.js";
import { element, rounded, type SceneNode } from "../draw/scene.js";
import { BAD, categoryColor } from "../draw/theme.js";

export function isBad(description: string): boolean {
  return /^bad/i.test(description);
}

/** A colour for each description, from how often each occurs: the commonest get the most distinct. Bad is red. */
export function descriptionColors(counts: ReadonlyMap<string, number>): Map<string, string> {
  const sorted = [...counts.keys()].sort().sort((a, b) => (counts.get(b) ?? 0) - (counts.get(a) ?? 0));
  const good = sorted.filter((description) => !isBad(description));
  return new Map([
    ...good.map((description, i): [string, string] => [description, categoryColor(i)]),
    ...sorted.filter(isBad).map((description): [string, string] => [description, BAD]),
  ]);
}

/**
 * The annotations in a plot of stacked traces, whose rows are `names` from the top: a shade for a span and a
 * line for an instant, over all rows or those of its own channels.
 */
export function annotationMarks(
  { annotations }: Raw,
  plot: Plot,
  names: readonly string[],
): { marks: SceneNode[]; entries: LegendEntry[] } {
  const colors = descriptionColors(annotations.count());
  const rowOf = new Map(names.map((name, row) => [name, row]));
  const paths = new Map<string, { spans: Set<string>; instants: Set<string> }>();
  const inPlot = (x: number): number => Math.round(4 * clamp(x, 0, plot.width)) / 4;
  for (const { onset, duration, description, chNames } of annotations.overlapping(...plot.xAxis.domain)) {
    const [left, right] = [onset, onset.add(duration ?? 0)].map((time) => inPlot(plot.x(time.toNumber())));
    const rows = chNames.flatMap((name) => rowOf.get(name) ?? []);
    const reaches =
      chNames.length === 0
        ? [[0, plot.height]]
        : rows.map((row) => [plot.y(0.5 - row), plot.y(-0.5 - row)].map(rounded));
    for (const [top, bottom] of reaches) {
      const own = paths.get(description) ?? { spans: new Set(), instants: new Set() };
      if (right - left >= 1) own.spans.add(`M${left},${top}H${right}V${bottom}H${left}Z`);
      else own.instants.add(`M${left},${top}V${bottom}`);
      paths.set(description, own);
    }
  }
  const present = [...colors].flatMap(([name, color]) => {
    const own = paths.get(name);
    return own ? [{ name, color, ...own }] : [];
  });
  return {
    marks: present.flatMap(({ color, spans, instants }) => [
      ...(spans.size > 0
        ? [element("path", { class: "span", d: [...spans].join(""), fill: color, "fill-opacity": 0.18 })]
        : []),
      ...(instants.size > 0
        ? [
            element("path", {
              class: "instant",
              d: [...instants].join(""),
              stroke: color,
              "stroke-width": 1.1,
            }),
          ]
        : []),
    ]),
    entries: present.map(({ name, color, spans }) => ({
      name,
      color,
      shape: spans.size > 0 ? "area" : "rule",
    })),
  };
}
