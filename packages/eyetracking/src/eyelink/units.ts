import { EpochalError } from "@epochal/core-spec";
import type { Block } from "./block.js";
import { MISSING_VALUE } from "./records.js";

/** HREF coordinates lie on a plane at this distance from the eye, in their own units. */
const HREF_DISTANCE = 15_000;

/** How an HREF coordinate over that distance becomes an angle. */
export type HrefAngle = "arctangent" | "arcsine";

/** The unit of the positions that a `SAMPLES` or `EVENTS` line announces. Raw camera positions have none. */
export function positionUnit(words: readonly string[]): "px" | "rad" | "" {
  return words.includes("HREF") ? "rad" : words.includes("PUPIL") ? "" : "px";
}

/** Turns a printed position into its unit. */
export function positionScale(unit: string, prescaler: number, href: HrefAngle): (printed: number) => number {
  const toAngle = href === "arcsine" ? Math.asin : Math.atan;
  return unit === "rad"
    ? (printed) => toAngle(printed / prescaler / HREF_DISTANCE)
    : (printed) => printed / prescaler;
}

/** Brings a block's rows into the channels' units, in place. */
export function convertRows(
  { columns, pieces, sampleWords, prescaler, velocityPrescaler }: Block,
  href: HrefAngle,
): void {
  const unit = positionUnit(sampleWords);
  const width = (columns?.length ?? 0) + 1;
  for (const [column, name] of columns?.entries() ?? []) {
    const isPosition = /^[xy]pos/.test(name);
    const divisor = /^[xy]vel/.test(name) ? velocityPrescaler : /^[xy](?:pos|res)/.test(name) ? prescaler : 1;
    const scale = isPosition && unit === "rad" ? positionScale(unit, prescaler, href) : null;
    const isPupil = name.startsWith("pupil");
    const missing = name === "DIN" ? 0 : Number.NaN;
    for (const values of pieces) {
      for (let i = column + 1; i < values.length; i += width) {
        const value = values[i];
        if (!(Math.abs(value) < MISSING_VALUE) || (isPupil && value === 0)) values[i] = missing;
        else if (scale) values[i] = scale(value);
        else if (divisor !== 1) values[i] = value / divisor;
      }
    }
  }
}

/** The one value that all blocks have for something that a recording has only one of. */
export function sharedSetting<Value>(
  blocks: readonly Block[],
  what: string,
  of: (block: Block) => Value,
): Value {
  const first = of(blocks[0]);
  const other = blocks.find((block) => of(block) !== first);
  if (!other) return first;
  throw new EpochalError(
    "unsupported",
    `The ${what} changes from ${first || "none"} to ${of(other) || "none"} in this block.`,
    { line: other.line, remedies: [{ goal: "read the blocks of one kind at a time", option: "blocks" }] },
  );
}
