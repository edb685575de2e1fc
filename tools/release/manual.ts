// Reads the blocks of code in a page of the manual.
import { readFileSync } from "node:fs";
import { join } from "node:path";

export interface Block {
  readonly language: string;
  readonly code: string;
}

export interface Page {
  /** From the checkout's root. */
  readonly path: string;
  readonly blocks: readonly Block[];
}

export function readPage(root: string, path: string): Page & { readonly text: string } {
  const text = readFileSync(join(root, path), "utf8");
  const blocks = [...text.matchAll(/^```(\w*)\n(.*?)^```$/gms)].map(([, language, code]) => ({
    language,
    code,
  }));
  return { path, text, blocks };
}

/** The name under which a reader saves a block of JavaScript, if its first line gives one. */
export function fileNameOf(code: string): string | undefined {
  return /^\/\/ ([\w-]+\.mjs)\n/.exec(code)?.[1];
}
