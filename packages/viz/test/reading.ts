// Reads a figure as a person would: by its labels, and by the colours of its picture.
import { decode } from "fast-png";

/** Every element with the place of its origin in the figure. `within` lists the classes around it. */
export function partsOf(figure) {
  const parts = [];
  const visit = (node, x, y, within) => {
    if (typeof node === "string") return;
    const [, dx = 0, dy = 0] = /^translate\((.+?),(.+?)\)/.exec(node.attributes.transform ?? "") ?? [];
    const text = node.tag === "text" ? node.children[0] : undefined;
    const part = {
      ...node.attributes,
      tag: node.tag,
      live: node.live,
      text,
      within,
      left: x + +dx,
      top: y + +dy,
    };
    parts.push(part);
    for (const child of node.children) visit(child, part.left, part.top, [...within, part]);
  };
  const { nodes, left, top } = figure.drawing;
  for (const node of nodes) visit(node, 10 - Math.floor(left), 10 - Math.floor(top), []);
  return parts;
}

export const textsOf = (figure) => partsOf(figure).flatMap(({ text }) => text ?? []);
export const ofClass = (figure, name) => partsOf(figure).filter((part) => part.class === name);
export const livesOf = (figure, kind) =>
  partsOf(figure).flatMap(({ live }) => (live?.kind === kind ? live : []));
export const limitsOf = (figure) => livesOf(figure, "colorbar").map(({ limits }) => limits);

/** The corners of a path of straight lines, in the figure's pixels. */
export function pointsOf({ d, left, top }) {
  return [...d.matchAll(/[ML](-?[\d.]+),(-?[\d.]+)/g)].map(([, x, y]) => [left + +x, top + +y]);
}

/** From values to the figure's pixels and back, through the first and the last tick label of an axis. */
export function axisOf(figure, direction, { log = false, index = 0 } = {}) {
  const parts = partsOf(figure);
  const axis = parts.filter(
    (part) => part.class === `${direction}-axis` && !part.within.some((outer) => outer.class === "colorbar"),
  )[index];
  const ticks = parts
    .filter((part) => part.within.includes(axis) && /^−?[\d.]+$/.test(part.text ?? ""))
    .map((part) => ({
      value: (log ? Math.log : Number)(part.text.replace("−", "-")),
      at: direction === "x" ? part.left + part.x : part.top + part.y - 0.36 * part["font-size"],
    }));
  const [first, last] = [ticks[0], ticks.at(-1)];
  const slope = (last.at - first.at) / (last.value - first.value);
  const toPixel = (value) => first.at + slope * ((log ? Math.log(value) : value) - first.value);
  return Object.assign(toPixel, {
    invert: (at) => (log ? Math.exp : Number)(first.value + (at - first.at) / slope),
  });
}

/** The colour of the rendered picture at a place. */
export async function pictureOf(figure) {
  const { data, width, channels } = decode(await figure.toPng({ dpi: 96 }));
  return (x, y) => {
    const at = (Math.floor(y) * width + Math.floor(x)) * channels;
    return [...data.subarray(at, at + 3)];
  };
}

export function hueOf([red, green, blue]) {
  if (Math.min(red, green, blue) > 225) return "pale";
  return red > blue + 40 ? "red" : blue > red + 40 ? "blue" : "grey";
}

/** An SVG whose pictures and long paths are replaced by their size, and a digest of what they hold. */
export function normalised(svg) {
  const digest = (values) =>
    values.reduce((hash, value) => (hash * 31 + value) % 1_000_000_007, 0).toString(36);
  return svg
    .replace(/data:image\/png;base64,([^"]+)/g, (_, base64) => {
      const { width, height, data, palette = [] } = decode(Buffer.from(base64, "base64"));
      return `image:${width}x${height}:${digest(data)}:${digest(palette.flat())}`;
    })
    .replace(/ d="([^"]{200,})"/g, (_, d) => ` d="path:${d.length}:${digest(Buffer.from(d))}"`);
}
