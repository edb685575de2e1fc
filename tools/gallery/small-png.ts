import { writeFileSync } from "node:fs";
import UPNG from "upng-js";

/** Writes a PNG with a palette. That takes a third of the bytes, which matters for files that live in the repository. */
export function writeSmallPng(path: string, png: Uint8Array, colors = 256): void {
  const image = UPNG.decode(Uint8Array.from(png).buffer);
  const small = new Uint8Array(UPNG.encode(UPNG.toRGBA8(image), image.width, image.height, colors));
  writeFileSync(path, small);
  console.log(`${path}: ${image.width} x ${image.height}, ${Math.round(small.length / 1000)} kB`);
}
