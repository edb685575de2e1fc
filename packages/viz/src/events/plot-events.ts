import { type Annotations, type Epochs, type Events, expectValue, type Raw } from "@epochal/core-spec";
import type { Declared } from "@epochal/core-spec/diagnostics";
import { counted } from "@epochal/core-spec/plugin";
import { type Drawing, overlay } from "../draw/drawing.js";
import { probe } from "../draw/lines.js";
import { extent, padded } from "../draw/numbers.js";
import { drawPlot, emptyRemark, makePlot, type Plot, type Size, sizeFrom, titled } from "../draw/plot.js";
import { element, rounded, type SceneNode, segments } from "../draw/scene.js";
import { label, shorten } from "../draw/text.js";
import { FONT_SIZE, MUTED } from "../draw/theme.js";
import { chooseTicks } from "../draw/ticks.js";
import { FIGURE, Figure, type FigureOptions } from "../figure/figure.js";
import { MNE_STYLE } from "../figure/mne-options.js";
import { withRows } from "../figure/sketch.js";
import { takeFigureOptions } from "../figure/take-options.js";
import { type HighlightOptions, shades } from "../marks/highlight.js";
import { descriptionColors } from "../traces/annotation-marks.js";
import { type EventClockOptions, type EventRow, eventRows } from "./event-rows.js";

const MOST_ROWS = 30;
/** The width of an instant's mark in pixels. */
const TICK = 1.2;

export interface PlotEventsOptions extends EventClockOptions, HighlightOptions, FigureOptions {}

const PLOT_EVENTS: Declared<PlotEventsOptions> = {
  of: "plotEvents",
  keys: { ...FIGURE, sfreq: true, firstSample: true, highlight: true },
  mne: {
    firstSamp: { same: [0], use: "firstSample" },
    eventId: { note: "Rows take their names from the events' own eventId." },
    equalSpacing: { same: [true] },
    color: MNE_STYLE,
  },
};

/** The commonest rows in their order, then the others as one. */
function withinLimit(rows: readonly EventRow[]): readonly EventRow[] {
  if (rows.length <= MOST_ROWS) return rows;
  const kept = new Set(rows.toSorted((a, b) => b.spans.length - a.spans.length).slice(0, MOST_ROWS - 1));
  const rest = rows.filter((row) => !kept.has(row));
  return [
    ...rows.filter((row) => kept.has(row)),
    { name: `${rest.length} other kinds`, spans: rest.flatMap(({ spans }) => spans) },
  ];
}

/** Marks that touch are joined, so a million events take no more room than a thousand. */
function rowMarks(plot: Plot, { spans }: EventRow, row: number, fill: string): SceneNode {
  const joined: [number, number][] = [];
  for (const [start, end] of spans.toSorted((a, b) => a[0] - b[0])) {
    const left = plot.x(start) - (start === end ? TICK / 2 : 0);
    const [right, last] = [Math.max(left + TICK, plot.x(end)), joined.at(-1)];
    if (last && left <= last[1]) last[1] = Math.max(last[1], right);
    else joined.push([left, right]);
  }
  const half = Math.min(7, 0.34 * (plot.y(1) - plot.y(0)));
  const [top, bottom] = [rounded(plot.y(row) - half), rounded(plot.y(row) + half)];
  const d = joined
    .map(([left, right]) => `M${rounded(left)},${top}H${rounded(right)}V${bottom}H${rounded(left)}Z`)
    .join("");
  return element("path", { class: "events", d, fill });
}

/**
 * A row of marks over time for each kind of event, with its count. It takes an event list, the events of
 * epochs, annotations, or a recording: its annotations, or its triggers when no annotation is an event.
 */
export async function plotEvents(
  data: Events | Annotations | Raw | Epochs,
  options: PlotEventsOptions = {},
): Promise<Figure> {
  options = takeFigureOptions(options, PLOT_EVENTS);
  const found = await eventRows(expectValue(data, "events", "annotations", "raw", "epochs"), options);
  const rows = withinLimit(found.rows);
  const count = Math.max(1, rows.length);
  const ticks = rows.map(({ name }, value) => ({ value, label: shorten(name, 220, FONT_SIZE.tick) }));
  const total = counted(
    rows.reduce((sum, { spans }) => sum + spans.length, 0),
    "event",
  );
  const size = sizeFrom(options, 600, Math.max(48, count * (count > 10 ? 18 : 26)));
  const draw = (frame: Size): Drawing => {
    const plot = makePlot(
      withRows(frame, count, size),
      {
        domain: padded(found.whole ?? extent(rows.map(({ spans }) => spans.flat())), 0.008),
        quantity: found.quantity,
      },
      { domain: [count - 0.4, -0.6], quantity: { name: "", unit: "" }, ticks },
    );
    const colors = descriptionColors(new Map(rows.map(({ name, spans }) => [name, spans.length])));
    const guides = segments(rows.map((_, row) => [0, plot.y(row), plot.width, plot.y(row)]));
    const starts = rows.map(({ name, spans }, row) => {
      const xs = Float64Array.from(
        new Map(spans.map(([start]) => [Math.round(2 * plot.x(start)), start])).values(),
      );
      return { name, xs, ys: xs.map(() => row) };
    });
    const marks = [
      ...shades(plot, options),
      element("path", { d: guides, stroke: "#e6e6e6", "stroke-width": 0.8 }),
      ...rows.map((own, row) => rowMarks(plot, own, row, colors.get(own.name) ?? MUTED)),
      probe(plot, starts),
    ];
    const counts = chooseTicks(plot.yAxis, plot.height, "y").map(({ value }) =>
      label(`n = ${rows[value].spans.length}`, plot.width + 8, plot.y(value), { fill: MUTED }),
    );
    const body = overlay([
      drawPlot(plot, rows.length > 0 ? marks : emptyRemark(plot, "No annotations or triggers")),
      ...counts,
    ]);
    return titled(body, plot.width, options.title ?? total);
  };
  return new Figure({ size, draw }, `${total} over time`);
}
