import type { Annotation, Raw } from "@epochal/core-spec";
import type { Declared } from "@epochal/core-spec/diagnostics";
import { counted } from "@epochal/core-spec/plugin";
import { below, beside, block, type Drawing, intersects, overlay } from "../draw/drawing.js";
import { legend } from "../draw/legend.js";
import { curve, probe } from "../draw/lines.js";
import { formatNumber, formatRange } from "../draw/numbers.js";
import { drawPlot, emptyRemark, titled } from "../draw/plot.js";
import { element, type SceneNode } from "../draw/scene.js";
import { label } from "../draw/text.js";
import { FONT_SIZE, MUTED } from "../draw/theme.js";
import { Figure } from "../figure/figure.js";
import { takeFigureOptions } from "../figure/take-options.js";
import { pursuitArrows, pursuitKey } from "./pursuits.js";
import {
  eyeColor,
  eyeName,
  GAZE,
  type GazeOptions,
  type GazeView,
  otherEyeTest,
  readGazeView,
  sketchOfView,
} from "./view.js";

const MOST_NUMBERED = 50;
/** The radius in pixels of a fixation of one second. Its area grows with its duration. */
const ONE_SECOND = 13;
const FILL_OPACITY = 0.22;

export interface PlotGazePathOptions extends GazeOptions {
  /** Whether to draw the annotations described as `fixation` and `pursuit`. The default is true. */
  readonly fixations?: boolean;
}

const PLOT_GAZE_PATH: Declared<PlotGazePathOptions> = {
  of: "plotGazePath",
  keys: { ...GAZE, fixations: true },
  mne: { calibration: { use: "screen" } },
};

interface Fixation {
  readonly cx: number;
  readonly cy: number;
  readonly seconds: number;
  readonly annotation: Annotation;
}

function fixationsOf(
  { annotations }: Raw,
  { window, unit, factor, plot }: GazeView,
  options: GazeOptions,
): Fixation[] {
  const isOtherEye = otherEyeTest(options);
  return annotations.overlapping(...window).flatMap((annotation) => {
    const { description, duration, extras } = annotation;
    const [x, y] = [extras[`x_${unit}`], extras[`y_${unit}`]];
    if (description !== "fixation" || isOtherEye(extras) || typeof x !== "number" || typeof y !== "number")
      return [];
    return { cx: plot.x(x * factor), cy: plot.y(y * factor), seconds: duration?.toNumber() ?? 0, annotation };
  });
}

function circle(cx: number, cy: number, seconds: number, color: string, text?: string): SceneNode {
  const r = Math.max(1.5, ONE_SECOND * Math.sqrt(Math.min(seconds, 9)));
  const paint = { fill: color, stroke: color, "stroke-width": 0.8 };
  return element(
    "circle",
    { class: text && "fixation", cx, cy, r, ...paint },
    [],
    text ? { kind: "note", text } : undefined,
  );
}

/** The order of one eye's fixations, where a number is inside the plot and covers no earlier one. */
function numbers(fixations: readonly Fixation[], { plot }: GazeView): readonly SceneNode[] {
  const own = fixations.filter(
    ({ annotation }) => annotation.extras.eye === fixations[0].annotation.extras.eye,
  );
  const placed: Drawing[] = [];
  for (const [i, { cx, cy }] of (own.length <= MOST_NUMBERED ? own : []).entries()) {
    const text = label(String(i + 1), cx, cy, { size: FONT_SIZE.small, anchor: "middle", halo: true });
    const inside = text.left >= 0 && text.top >= 0 && text.right <= plot.width && text.bottom <= plot.height;
    const spaced = { ...text, left: text.left - 4, right: text.right + 4 };
    if (inside && !placed.some((other) => intersects(other, spaced))) placed.push(text);
  }
  return placed.length > 0 ? [element("g", { "pointer-events": "none" }, overlay(placed).nodes)] : [];
}

function durationKey(): Drawing {
  const rows = [0.1, 0.3, 1].map((seconds, i) => {
    const y = 26 + [0, 18, 44][i];
    const mark = block(2 * ONE_SECOND, y + ONE_SECOND, [
      element("g", { "fill-opacity": FILL_OPACITY }, [circle(ONE_SECOND, y, seconds, MUTED)]),
    ]);
    return overlay([mark, label(`${seconds} s`, 2 * ONE_SECOND + 6, y)]);
  });
  return overlay([label("Fixation", 0, 8), ...rows]);
}

function drawPath(raw: Raw, view: GazeView, options: PlotGazePathOptions): Drawing {
  const { plot, eyes } = view;
  const fixations = options.fixations === false ? [] : fixationsOf(raw, view, options);
  const pursuits = options.fixations === false ? [] : pursuitArrows(raw, view, options);
  const traces = eyes.map((eye) => ({ ...eye, name: eyeName(eye.side) }));
  const faint = fixations.length > 2 * MOST_NUMBERED;
  const marks = [
    ...traces.map((trace) =>
      curve(plot, trace, {
        stroke: trace.color,
        "stroke-width": faint ? 0.4 : 0.7,
        "stroke-opacity": faint ? 0.5 : 0.8,
      }),
    ),
    ...(eyes.some(({ xs }) => xs.some(Number.isFinite)) ? [] : emptyRemark(plot, "The gaze was never found")),
    probe(plot, traces),
    element(
      "g",
      { "fill-opacity": faint ? 0.06 : FILL_OPACITY, "stroke-opacity": faint ? 0.6 : 1 },
      fixations.map(({ cx, cy, seconds, annotation: { onset, extras } }) =>
        circle(
          cx,
          cy,
          seconds,
          eyeColor(extras.eye),
          `Fixation at ${formatNumber(onset.toNumber(), 7)} s, for ${formatNumber(1000 * seconds)} ms`,
        ),
      ),
    ),
    ...pursuits,
    ...numbers(fixations, view),
  ];
  const names = eyes.length > 1 ? legend(traces.map((trace) => ({ ...trace, shape: "line" }))) : undefined;
  const circles = fixations.length > 0 && durationKey();
  const sizes = pursuits.length > 0 ? below(pursuitKey(), circles, 6) : circles;
  const body = beside(drawPlot(plot, marks, { boxed: true }), names ? below(names, sizes, 6) : sizes, 8);
  const { title = "Gaze path" } = options;
  const note = [
    fixations.length > 0 && counted(fixations.length, "fixation"),
    pursuits.length > 0 && counted(pursuits.length, "pursuit"),
    formatRange(...view.window, "s", 5),
  ]
    .filter(Boolean)
    .join(", ");
  return titled(body, plot.width, title, title && note);
}

/**
 * The path of the gaze over the screen, y running down, with a circle for each fixation, numbered when few, and an
 * arrow for each pursuit.
 */
export async function plotGazePath(raw: Raw, options: PlotGazePathOptions = {}): Promise<Figure> {
  options = takeFigureOptions(options, PLOT_GAZE_PATH);
  const sketch = sketchOfView(await readGazeView(raw, options), (view) => drawPath(raw, view, options));
  return new Figure(sketch, "The path of the gaze over the screen");
}
