import { convertIndexedToRgb, decode } from "fast-png";
import type { Attributes } from "../../draw/scene.js";
import type { PdfFile } from "./file.js";

/** Adds the picture of an image element, with no loss. It gives the reference. */
export function addImage(file: PdfFile, attributes: Attributes): string {
  const [, base64] = String(attributes["xlink:href"]).split(",");
  const png = decode(Uint8Array.from(atob(base64), (character) => character.charCodeAt(0)));
  const pixels = png.palette ? convertIndexedToRgb(png) : (png.data as Uint8Array);
  const hasOpacity = pixels.length === 4 * png.width * png.height;
  const common = `/Type /XObject /Subtype /Image /Width ${png.width} /Height ${png.height} /BitsPerComponent 8 /Interpolate ${!attributes["image-rendering"]}`;
  if (!hasOpacity) return file.add(`${common} /ColorSpace /DeviceRGB`, pixels);
  const opacity = file.add(
    `${common} /ColorSpace /DeviceGray`,
    pixels.filter((_, i) => i % 4 === 3),
  );
  return file.add(
    `${common} /ColorSpace /DeviceRGB /SMask ${opacity}`,
    pixels.filter((_, i) => i % 4 < 3),
  );
}
