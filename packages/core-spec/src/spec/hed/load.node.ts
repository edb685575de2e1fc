import { createRequire } from "node:module";

/** hed-validator's CommonJS build: its ES module crashes on Node 20, and keeps later versions from exiting. */
export async function importValidator(): Promise<unknown> {
  return createRequire(import.meta.url)("hed-validator");
}
