import { mkdtemp, readdir, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { ScratchFolder } from "./scratch.browser.js";

/** Runs `use` in a new folder, which is then removed. */
export async function withScratchFolder(use: (folder: ScratchFolder) => Promise<void>): Promise<void> {
  const root = await mkdtemp(join(tmpdir(), "epochal-plugin-"));
  try {
    await use({ pathOf: (name) => join(root, name), list: () => readdir(root) });
  } finally {
    await rm(root, { recursive: true, force: true });
  }
}
