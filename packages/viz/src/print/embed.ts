// The outputs that carry a font's own glyphs. This is loaded on first use.
import type { TaskOptions } from "@epochal/core-spec";
import { facesFor } from "./faces.js";
import type { Font } from "./options.js";
import type { Page } from "./page.js";
import { pdfOf } from "./pdf/document.js";
import { outlined, textIn } from "./typeset.js";

export async function toPdf(
  page: Page,
  title: string,
  font: Font | undefined,
  options: TaskOptions,
): Promise<Uint8Array> {
  return pdfOf(page, title, await facesFor(textIn(page.nodes), font, options));
}

export async function withOutlines(page: Page, font: Font, options: TaskOptions): Promise<Page> {
  return { ...page, nodes: outlined(page.nodes, await facesFor(textIn(page.nodes), font, options)) };
}
