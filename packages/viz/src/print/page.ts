// Lays a figure out for its final size.
import { EpochalError, type Notice } from "@epochal/core-spec";
import { advised } from "@epochal/core-spec/diagnostics";
import { badArgument, quote } from "@epochal/core-spec/plugin";
import { type Drawing, move } from "../draw/drawing.js";
import { clamp } from "../draw/numbers.js";
import type { Size } from "../draw/plot.js";
import type { SceneNode } from "../draw/scene.js";
import { drawWith, type Setting } from "../draw/setting.js";
import { FONT_SIZE } from "../draw/theme.js";
import { type Sketch, stretched } from "../figure/sketch.js";
import { CSS_DPI, type PrintOptions, toLength } from "./options.js";

export const MARGIN = { screen: 10, paper: 3 };
const POINTS = { usual: 8, least: 1, most: 72 };
const STRETCH = { least: 0.05, most: 16 };
/** Five metres, in CSS pixels: the largest page of a PDF. */
const LONGEST = 19_200;

/** A figure in its rectangle, whose top left corner is the origin. */
export interface Page extends Size {
  readonly nodes: readonly SceneNode[];
  /** CSS pixels to a unit of the drawing. */
  readonly scale: number;
}

export function extentOf({ left, top, right, bottom }: Drawing, margin: number): Size {
  return {
    width: Math.ceil(right) - Math.floor(left) + 2 * margin,
    height: Math.ceil(bottom) - Math.floor(top) + 2 * margin,
  };
}

/** The drawing in the middle of a page. A side that is not given is as long as it needs to be. */
export function pageOf(drawing: Drawing, margin: number, scale = 1, sides: Partial<Size> = {}): Page {
  const own = extentOf(drawing, margin);
  const { width = own.width, height = own.height } = sides;
  const [x, y] = [
    (width - own.width) / 2 - Math.floor(drawing.left),
    (height - own.height) / 2 - Math.floor(drawing.top),
  ];
  return { width, height, scale, nodes: move(drawing, margin + x, margin + y).nodes };
}

/** The largest stretch at which a length is within its target, if any is. The length grows at about `slope`. */
function largestFitting(
  lengthAt: (stretch: number) => number,
  target: number,
  slope: number,
): number | undefined {
  let [fits, exceeds]: (number | undefined)[] = [];
  let [stretch, before] = [clamp((0.8 * target) / slope, STRETCH.least, STRETCH.most), [] as number[]];
  for (let round = 0; round < 12; round++) {
    const length = lengthAt(stretch);
    if (length <= target) fits = stretch;
    else exceeds = stretch;
    const [low, high] = [fits ?? STRETCH.least, exceeds ?? STRETCH.most];
    if ((length <= target && length > target - 2) || (high - low) * slope < 1) break;
    const seen = (length - before[1]) / (stretch - before[0]);
    const next = stretch + (target - 0.5 - length) / (seen > 0 ? seen : slope);
    before = [stretch, length];
    stretch = next > low && next < high && seen !== 0 ? next : Math.sqrt(low * high);
  }
  return fits ?? (lengthAt(STRETCH.least) <= target ? STRETCH.least : undefined);
}

interface Drawn {
  readonly drawing: Drawing;
  readonly notices: readonly Notice[];
}

/** The largest drawing within the sides that are given. */
function fitted(sketch: Sketch, { width, height }: Partial<Size>, setting: Setting): Drawn | undefined {
  const tried = new Map<string, Drawn>();
  const drawAt = (x: number, y: number): Drawn => {
    const size = stretched(sketch, x, y);
    const notices: Notice[] = [];
    const drawn = tried.get(JSON.stringify(size)) ?? {
      drawing: drawWith({ ...setting, onNotice: (notice) => notices.push(notice) }, () => sketch.draw(size)),
      notices,
    };
    tried.set(JSON.stringify(size), drawn);
    return drawn;
  };
  const sizeAt = (x: number, y: number): Size => extentOf(drawAt(x, y).drawing, MARGIN.paper);
  // A plot that is made narrower keeps more of its height, or its curves would be flat.
  const following = (x: number): number => Math.max(x, x ** 0.6);
  const across = (yOf: (x: number) => number): number | undefined =>
    width === undefined ? 1 : largestFitting((x) => sizeAt(x, yOf(x)).width, width, sketch.size.width);

  const x = across(following);
  if (x === undefined || height === undefined) return x === undefined ? x : drawAt(x, following(x));
  const y = largestFitting((y) => sizeAt(x, y).height, height, sketch.size.height);
  if (y === undefined) return undefined;
  // The height changes the labels of the vertical axes, and so the width.
  const fitting = [across(() => y), x].find(
    (one) =>
      one !== undefined && sizeAt(one, y).height <= height && sizeAt(one, y).width <= (width ?? LONGEST),
  );
  return fitting === undefined ? undefined : drawAt(fitting, y);
}

function sidesOf(options: PrintOptions): (number | undefined)[] {
  return (["width", "height"] as const).map((field) => {
    const given = field === "height" && options.height === "auto" ? undefined : options[field];
    const pixels = given === undefined ? given : toLength(given, field).pixels;
    if (pixels === undefined || pixels <= LONGEST) return pixels;
    throw new EpochalError("too-large", `A ${field} of ${given} is over the limit of 5 m.`, { field });
  });
}

export function layOut(sketch: Sketch, options: PrintOptions): Page {
  const { fontSize, font, onNotice } = options;
  if (fontSize !== undefined && !(fontSize >= POINTS.least && fontSize <= POINTS.most))
    throw badArgument(
      `A font size is from ${POINTS.least} to ${POINTS.most} points, not ${quote(fontSize)}.`,
      "fontSize",
    );
  const [width, height] = sidesOf(options);
  const advanceOf = typeof font === "object" ? font.advanceOf : undefined;
  if ((width ?? height ?? fontSize) === undefined)
    return pageOf(
      drawWith({ advanceOf, onNotice() {} }, () => sketch.draw(sketch.size)),
      MARGIN.screen,
    );

  const remedies = [
    { goal: "give it more room", option: width === undefined ? "height" : "width" },
    { goal: "draw less", step: "choose fewer panels" },
  ];
  for (let points = fontSize ?? POINTS.usual; points >= POINTS.least; points -= 0.5) {
    const scale = (points * CSS_DPI) / 72 / FONT_SIZE.tick;
    const sides = { width: width && width / scale, height: height && height / scale };
    const drawn = fitted(sketch, sides, { advanceOf, paperWidth: sides.width ?? LONGEST });
    if (!drawn && fontSize !== undefined) break;
    if (!drawn) continue;
    for (const notice of drawn.notices) onNotice?.(notice);
    if (points < (fontSize ?? POINTS.usual)) {
      const said = advised(
        `The text is ${points} pt, as the figure has no room for ${POINTS.usual} pt.`,
        ...remedies,
      );
      onNotice?.({ code: "text-shrunk", ...said, facts: { points } });
    }
    return pageOf(drawn.drawing, MARGIN.paper, scale, sides);
  }
  const size = [options.width, options.height].filter(Boolean).join(" by ");
  throw new EpochalError(
    "no-room",
    `With text of ${fontSize ?? POINTS.least} pt, the figure does not fit into ${size}.`,
    {
      remedies:
        fontSize === undefined ? remedies : [...remedies, { goal: "use smaller text", option: "fontSize" }],
    },
  );
}
