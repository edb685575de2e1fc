import { createRequire } from "node:module";
import { fontCovers } from "../draw/text.js";

export async function svgToPng(svg: string): Promise<Uint8Array> {
  const { renderAsync } = await import("@resvg/resvg-js");
  const font = {
    fontFiles: [createRequire(import.meta.url).resolve("dejavu-fonts-ttf/ttf/DejaVuSans.ttf")],
    defaultFontFamily: "DejaVu Sans",
    // Scanning the system's fonts is slow, and makes the picture depend on the machine.
    loadSystemFonts: !fontCovers(svg),
  };
  // It draws on another thread, so the event loop keeps turning.
  return (await renderAsync(svg, { font, logLevel: "off" })).asPng();
}
