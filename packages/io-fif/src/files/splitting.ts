import type { Range } from "@epochal/core-spec";
import { badArgument, Checksum, checkChoice, describeBytes, quote } from "@epochal/core-spec/plugin";
import { INT32_MAX } from "../tags/codes.js";
import type { Block } from "../tags/tree.js";
import { linkBlock, MOST_PARTS, numberedName } from "./parts.js";

/** Room for the two blocks that link a part to its neighbours, with names of 255 escaped characters, and its checksums. */
const LINK_BYTES = 5000;
const UNITS = new Map([
  ["KB", 2 ** 10],
  ["MB", 2 ** 20],
  ["GB", 2 ** 30],
]);

export interface SplitOptions {
  /** The most bytes in one part before gzip, or a size such as `"500MB"`. The default and the limit is `"2GB"`. */
  readonly splitSize?: number | string;
  /** `neuromag` (the default) adds `-1`, `-2` to later parts. `bids` adds `_split-01`, `_split-02` to all. */
  readonly splitNaming?: "neuromag" | "bids";
}

export interface PartPlan extends Range {
  readonly name: string;
  readonly previous: Block | null;
  readonly next: Block | null;
  /** The one that all parts add to, if there are several. */
  readonly sum: Checksum | undefined;
}

function splitBytes(size: number | string): number {
  const [, amount, unit = ""] = /^([\d.]+) ?([KMG]B)$/i.exec(String(size)) ?? [];
  const bytes = typeof size === "number" ? size : Number(amount) * (UNITS.get(unit.toUpperCase()) ?? 0);
  if (!(bytes > 0 && bytes <= 2 ** 31)) {
    throw badArgument(`A part has a size such as "500MB", up to "2GB", not ${quote(size)}.`, "splitSize");
  }
  return Math.min(bytes, INT32_MAX);
}

/** The bytes that a part has for samples beside `overhead`, which must be `least` or more. */
export function roomInPart({ splitSize = "2GB" }: SplitOptions, overhead: number, least: number): number {
  const room = splitBytes(splitSize) - overhead - LINK_BYTES;
  if (room >= least) return room;
  const needed = describeBytes(overhead + LINK_BYTES + least);
  throw badArgument(
    `A part needs ${needed} for the header and the least of the data, over ${splitSize}.`,
    "splitSize",
  );
}

export function bidsName(name: string, index: number): string {
  const suffix = name.lastIndexOf("_");
  if (suffix < 0)
    throw badArgument(
      `A BIDS name ends in a suffix such as _meg.fif, which ${quote(name)} lacks.`,
      "splitNaming",
    );
  return `${name.slice(0, suffix)}_split-${String(index + 1).padStart(2, "0")}${name.slice(suffix)}`;
}

function partName(name: string, index: number, count: number, naming: SplitOptions["splitNaming"]): string {
  if (count === 1) return name;
  if (naming === "bids") return bidsName(name, index);
  return index === 0 ? name : numberedName(name, index);
}

/** The parts for `total` samples or epochs, at `perPart` in each. */
export function planParts(
  name: string,
  total: number,
  perPart: number,
  { splitNaming = "neuromag" }: SplitOptions,
): PartPlan[] {
  checkChoice(splitNaming, ["neuromag", "bids"], "splitNaming");
  const count = Math.max(1, Math.ceil(total / perPart));
  if (count > MOST_PARTS)
    throw badArgument(`This gives ${count} parts, over the limit of ${MOST_PARTS}.`, "splitSize");
  const names = Array.from({ length: count }, (_, index) => partName(name, index, count, splitNaming));
  const sum = count > 1 ? new Checksum() : undefined;
  return names.map((own, index) => ({
    name: own,
    sum,
    start: index * perPart,
    stop: Math.min(total, (index + 1) * perPart),
    previous: index > 0 ? linkBlock("previous", names[index - 1], index - 1) : null,
    next: index + 1 < count ? linkBlock("next", names[index + 1], index + 1) : null,
  }));
}
