import { verticalAxis } from "../draw/axis.js";
import type { Interval } from "../draw/numbers.js";
import { paint } from "../draw/paint.js";
import { toMarkup } from "../draw/scene.js";
import type { LiveColorbar, LiveRaster } from "./live.js";

/** A drag over the bar's whole height narrows the scale by this factor. */
const STRETCH = 6;
/** Beyond this factor either way the picture is flat, and the ticks lose their digits. */
const MOST_STRETCH = 1e4;
const KEY_STEP = 0.08;

/** The limits after a drag upwards by `share` of the bar. Zero stays where it is, if it is on the bar. */
function draggedLimits([low, high]: Interval, share: number, shift: boolean): Interval {
  if (shift) return [low - share * (high - low), high - share * (high - low)];
  const anchor = low <= 0 && high >= 0 ? 0 : (low + high) / 2;
  const factor = STRETCH ** -share;
  return [anchor + (low - anchor) * factor, anchor + (high - anchor) * factor];
}

function repaint(image: Element, raster: LiveRaster, scale: LiveColorbar): void {
  const { width, height, data } = paint(raster, scale);
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  canvas.getContext("2d")?.putImageData(new ImageData(data, width, height), 0, 0);
  image.setAttribute("xlink:href", canvas.toDataURL());
}

/** Lets the pointer and the keyboard change the limits of a colour bar, and of the images that it governs. */
export function controlColorbar(
  bar: SVGElement,
  scale: LiveColorbar,
  images: readonly (readonly [Element, LiveRaster])[],
): void {
  let { limits } = scale;
  const setLimits = (next: Interval): void => {
    const stretch = (next[1] - next[0]) / (scale.limits[1] - scale.limits[0]);
    if (stretch > MOST_STRETCH || stretch < 1 / MOST_STRETCH) return;
    limits = next;
    for (const [image, raster] of images) repaint(image, raster, { ...scale, limits });
    const { nodes } = verticalAxis({ ...scale, domain: limits }, scale.height, "right");
    const axis = bar.querySelector(".y-axis");
    if (axis) axis.outerHTML = toMarkup(nodes[0]);
  };

  bar.tabIndex = 0;
  bar.setAttribute("aria-label", "Colour scale. The up and down keys stretch it, and Home resets it.");
  Object.assign(bar.style, { cursor: "ns-resize", touchAction: "none", userSelect: "none" });
  bar.ondblclick = () => setLimits(scale.limits);
  bar.onpointerdown = (down) => {
    if (down.button !== 0) return;
    // The focus ring would run through the bar's label, and only the keyboard needs it.
    bar.style.outlineStyle = "none";
    const start = limits;
    const height = bar.querySelector("image")?.getBoundingClientRect().height ?? scale.height;
    bar.setPointerCapture(down.pointerId);
    bar.onpointermove = ({ clientY }) =>
      setLimits(draggedLimits(start, (down.clientY - clientY) / height, down.shiftKey));
  };
  bar.addEventListener("lostpointercapture", () => {
    bar.onpointermove = null;
  });
  bar.onblur = () => bar.style.removeProperty("outline-style");
  bar.onkeydown = (event) => {
    const direction = { ArrowUp: 1, ArrowDown: -1, Home: 0 }[event.key];
    if (direction === undefined) return;
    event.preventDefault();
    setLimits(direction === 0 ? scale.limits : draggedLimits(limits, direction * KEY_STEP, event.shiftKey));
  };
}
