// Where the records of releases are, and what each holds.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../workspace/packages.js";
import type { Block } from "../manual.js";
import type { Fingerprint } from "./fingerprint.js";
import type { Listing } from "./listing.js";

export const RECORDS = join(ROOT, "tools/release/records");
/** Its files lie beside the record's, as they were released. */
export const EXAMPLE_PLUGIN = "audacity-labels";

export interface ReleaseRecord {
  readonly entries: Listing;
  readonly names: Listing;
  readonly commands: Listing;
  readonly codes: readonly string[];
  readonly values: Readonly<Record<string, readonly Fingerprint[]>>;
  /** The blocks of code, by the path of their page. */
  readonly programs: Readonly<Record<string, readonly Block[]>>;
}

export function readRecords(): (ReleaseRecord & { version: string; folder: string })[] {
  return readdirSync(RECORDS).map((version) => {
    const folder = join(RECORDS, version);
    const parts = readdirSync(folder)
      .filter((file) => file.endsWith(".json"))
      .map((file) => [file.slice(0, -".json".length), JSON.parse(readFileSync(join(folder, file), "utf8"))]);
    return { version, folder, ...Object.fromEntries(parts) };
  });
}
