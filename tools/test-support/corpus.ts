import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";

/** The path of a file in the corpus of real recordings. Throws when there is no corpus. */
export function corpusPath(relative = ""): string {
  const folder = process.env.EPOCHAL_CORPUS;
  if (!folder || !existsSync(join(folder, "expected.json"))) {
    throw new Error("Set EPOCHAL_CORPUS to a folder of real recordings, laid out as CONTRIBUTING.md says.");
  }
  return resolve(folder, relative);
}

/** What MNE reads from each corpus file whose path starts with `prefix`, as [path, facts] pairs. */
export function corpusExpected(prefix: string): [string, unknown][] {
  const all = JSON.parse(readFileSync(corpusPath("expected.json"), "utf8"));
  const entries = Object.entries(all).filter(([path]) => path.startsWith(prefix));
  if (entries.length === 0) throw new Error(`The corpus has no file under ${prefix}.`);
  return entries;
}
