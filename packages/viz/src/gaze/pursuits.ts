import type { Raw } from "@epochal/core-spec";
import { block, type Drawing, overlay } from "../draw/drawing.js";
import { formatNumber } from "../draw/numbers.js";
import { element, type SceneNode, segments } from "../draw/scene.js";
import { label } from "../draw/text.js";
import { MUTED } from "../draw/theme.js";
import { eyeColor, type GazeOptions, type GazeView, otherEyeTest } from "./view.js";

/** Pixels along the shaft, and to each side of it, that an arrow's head takes. */
const HEAD = { length: 7, width: 4 };

function arrow([x0, y0, x1, y1]: readonly number[], color: string, text?: string): SceneNode {
  const length = Math.hypot(x1 - x0, y1 - y0) || 1;
  const [across, down] = [(x1 - x0) / length, (y1 - y0) / length];
  const [x, y] = [x1 - HEAD.length * across, y1 - HEAD.length * down];
  const barbs = [HEAD.width, -HEAD.width].map((side) => [x + side * down, y - side * across, x1, y1]);
  const d = segments([[x0, y0, x1, y1], ...barbs]);
  const paint = {
    fill: "none",
    stroke: color,
    "stroke-width": 2.5,
    "stroke-opacity": 0.55,
    "stroke-linecap": "round",
  };
  return element(
    "path",
    { class: text && "pursuit", d, ...paint },
    [],
    text ? { kind: "note", text } : undefined,
  );
}

/** An arrow from the start to the end of each measured `pursuit` in the view. */
export function pursuitArrows(
  { annotations }: Raw,
  { window, unit, factor, plot }: GazeView,
  options: GazeOptions,
): SceneNode[] {
  const isOtherEye = otherEyeTest(options);
  return annotations.overlapping(...window).flatMap(({ description, onset, duration, extras }) => {
    if (description !== "pursuit" || isOtherEye(extras)) return [];
    const ends = ["start_x", "start_y", "end_x", "end_y"].map((name) => extras[`${name}_${unit}`]);
    if (!ends.every((value) => typeof value === "number")) return [];
    const speed =
      typeof extras.speed_deg_s === "number" ? `, at ${formatNumber(extras.speed_deg_s)} °/s` : "";
    const text = `Pursuit at ${formatNumber(onset.toNumber(), 7)} s, for ${formatNumber(1000 * (duration?.toNumber() ?? 0))} ms${speed}`;
    return arrow(
      ends.map((value, k) => (k % 2 ? plot.y : plot.x)(value * factor)),
      eyeColor(extras.eye),
      text,
    );
  });
}

export function pursuitKey(): Drawing {
  return overlay([label("Pursuit", 0, 8), block(28, 32, [arrow([0, 25, 26, 25], MUTED)])]);
}
