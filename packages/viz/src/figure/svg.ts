import { hasCode, type Notice, type NoticeOptions } from "@epochal/core-spec";
import type { Drawing } from "../draw/drawing.js";
import { element, rounded, type SceneElement } from "../draw/scene.js";
import { FONT_FAMILY, INK } from "../draw/theme.js";
import { type PrintOptions, toLength } from "../print/options.js";
import { layOut, MARGIN, type Page, pageOf } from "../print/page.js";
import { withUniqueIds } from "./element-ids.js";
import type { Sketch } from "./sketch.js";

/**
 * The page of a figure at another width and in its own proportions, for a document that has made room for those.
 * It is laid out anew for a printed width, if that leaves the text larger than scaling it whole would.
 */
export function inOwnProportions(
  { sketch, drawing }: { readonly sketch: Sketch; readonly drawing: Drawing },
  width: number | string,
  { onNotice }: NoticeOptions,
): Page {
  const [own, { pixels, unit }] = [pageOf(drawing, MARGIN.screen), toLength(width, "width")];
  if (unit === "" || unit === "px") return own;
  try {
    const notices: Notice[] = [];
    const height = (pixels * own.height) / own.width;
    const page = layOut(sketch, { width, height, onNotice: (notice) => notices.push(notice) });
    if (page.scale < Math.min(1, pixels / own.width)) return own;
    for (const notice of notices) onNotice?.(notice);
    return page;
  } catch (error) {
    if (hasCode(error, "no-room", "too-large")) return own;
    throw error;
  }
}

/** The root element. Its size is in the unit of the width or the height that was asked for. */
export function svgOf(
  page: Page,
  description: string,
  { width, height, font }: PrintOptions = {},
): SceneElement {
  const [across, down] = [
    width && toLength(width, "width"),
    height && height !== "auto" && toLength(height, "height"),
  ];
  const { unit } = across || down || { unit: "" };
  const factor = across ? across.amount / page.width : down ? down.amount / page.height : page.scale;
  const side = (length: number): string => Number((length * factor).toPrecision(6)) + unit;
  const family = typeof font === "object" ? font.family : font;
  const attributes = {
    xmlns: "http://www.w3.org/2000/svg",
    "xmlns:xlink": "http://www.w3.org/1999/xlink",
    width: side(page.width),
    height: down ? down.amount + down.unit : side(page.height),
    viewBox: `0 0 ${rounded(page.width)} ${rounded(page.height)}`,
    role: "figure",
    "aria-label": description,
    "font-family": family ? `'${family.replace(/['\\]/g, "")}', ${FONT_FAMILY}` : FONT_FAMILY,
    "text-rendering": "geometricPrecision",
    fill: INK,
  };
  return element("svg", attributes, [
    element("rect", { width: page.width, height: page.height, fill: "#fff" }),
    ...withUniqueIds(page.nodes),
  ]);
}
