// What the usual fields cannot hold is a patch in `etc.epochal`. The info is patched part by part. The times and the ICA
// are each kept whole, against a checksum of their usual fields, since EEGLAB may cut samples or epochs out.
import type { Info, JsonObject, NoticeOptions } from "@epochal/core-spec";
import {
  Checksum,
  encodePatch,
  isJsonObject,
  patchFields,
  trustExact,
  type WireFields,
} from "@epochal/core-spec/plugin";
import { plainRow, toScalar } from "../mat/tables.js";
import { fieldOf, listOf, type MatStructs, type MatValue, textIn } from "../mat/values.js";
import { eventsOf } from "./events.js";
import { EXACT_FIELD } from "./fields.js";

/** Each part in its wire form. One that the usual fields say all of, or that no longer holds, is missing. */
export interface ExactParts {
  /** Without its date, which is among the times. */
  readonly info?: JsonObject;
  readonly times?: JsonObject;
  readonly ica?: JsonObject;
}

function checksumOf(values: readonly unknown[]): string {
  return String(new Checksum().add(new TextEncoder().encode(JSON.stringify(values))));
}

/** The events of a recording have their own exact values. Those of epochs say which epochs these are. */
function usualFields(set: MatStructs, info: Info): WireFields {
  const events = eventsOf(set);
  const rows =
    fieldOf(set, "epoch") === null
      ? []
      : Array.from({ length: events.length }, (_, row) => JSON.stringify(plainRow(events, row)));
  const numbers = (value: MatValue): number[] => listOf(value).map(Number);
  const names = info.chNames;
  return {
    info,
    times: checksumOf([
      ...["srate", "pnts", "trials", "xmin"].map((name) => toScalar(fieldOf(set, name))),
      rows.sort(),
    ]),
    ica: checksumOf([
      ...["icaweights", "icasphere"].map((name) => numbers(fieldOf(set, name))),
      numbers(fieldOf(set, "icachansind")).map((number) => names[number - 1]),
      numbers(fieldOf(fieldOf(set, "reject"), "gcompreject")),
    ]),
  };
}

export function encodeExact(set: MatStructs, usual: Info, { info, times, ica }: ExactParts): string | null {
  const fields = usualFields(set, usual);
  return encodePatch(fields, { info, times: times ?? fields.times, ica: ica ?? fields.ica });
}

/** Whether we wrote the set, whatever happened to it since. */
export function isOurs(set: MatStructs): boolean {
  return fieldOf(fieldOf(set, "etc"), EXACT_FIELD) !== null;
}

/** What `build` makes of the exact parts that still hold, or undefined when there are none that can be used. */
export function restoreExact<Result>(
  set: MatStructs,
  usual: Info,
  build: (parts: ExactParts) => Result,
  { onNotice }: NoticeOptions,
): Result | undefined {
  if (!isOurs(set)) return undefined;
  const restore = (onEdited: () => void): Result => {
    const stored = JSON.parse(textIn(fieldOf(fieldOf(set, "etc"), EXACT_FIELD)));
    const parts = Object.entries(patchFields(usualFields(set, usual), stored, onEdited));
    return build(Object.fromEntries(parts.filter(([, part]) => isJsonObject(part))));
  };
  return trustExact(restore, { onNotice, place: { field: `etc.${EXACT_FIELD}` } });
}
