import {
  type Annotation,
  type Events,
  isValue,
  Rational,
  type RationalLike,
  type Raw,
  type TaskOptions,
} from "@epochal/core-spec";
import { checkKeys, type Declared } from "@epochal/core-spec/diagnostics";
import { badArgument } from "@epochal/core-spec/plugin";
import { findEvents } from "@epochal/signal";
import { isEyeEvent } from "../events/eye-event.js";
import { trackerAnnotations } from "../events/outside.js";

/** A moment that both devices logged, in seconds from the first sample of one of them. */
export interface Trigger {
  readonly time: number;
  readonly code: string;
}

/**
 * Where a recording's triggers are: a pattern for the descriptions of annotations, whose first group is the
 * code (without a group, all have one code); events; or a list, with times in seconds from the first sample.
 */
export type TriggerSource =
  RegExp | Events | readonly { readonly time: RationalLike; readonly code?: number | string }[];

/** `012`, ` 12` and 12 are one code. */
function toCode(code: number | string = ""): string {
  return String(code)
    .trim()
    .replace(/^0+(?=\d+$)/, "");
}

function fromAnnotations(
  items: readonly Annotation[],
  codeOf: (description: string) => string | undefined,
): Trigger[] {
  return items.flatMap(({ onset, description }) => {
    const code = codeOf(description);
    return code === undefined ? [] : { time: onset.toNumber(), code: toCode(code) };
  });
}

/** A misspelt `code` would make all triggers alike. Other fields are the caller's own data. */
const TRIGGER: Declared<{ time: unknown; code?: unknown }> = {
  of: "a trigger",
  keys: { time: "nullable", code: "nullable" },
};

export function triggersFrom(raw: Raw, source: TriggerSource): Trigger[] {
  if (source instanceof RegExp) {
    const pattern = new RegExp(source, source.flags.replace(/[gy]/g, ""));
    return fromAnnotations(trackerAnnotations(raw).items, (description) => {
      const found = pattern.exec(description);
      return found ? (found[1] ?? "") : undefined;
    });
  }
  if (!Array.isArray(source) && !isValue(source, "events"))
    throw badArgument("Triggers are a regular expression, an Events value or a list of { time, code }.");
  const rate = "items" in source ? (source.sfreq ?? raw.sfreq).toNumber() : 1;
  const triggers =
    "items" in source
      ? source.items.map(({ sample, code }) => ({
          time: sample / rate - raw.firstTime.toNumber(),
          code: toCode(code),
        }))
      : source
          .map((item) => checkKeys(item, TRIGGER, { onNotice() {} }))
          .map(({ time, code }) => ({ time: Rational.from(time).toNumber(), code: toCode(code) }));
  return triggers.sort((a, b) => a.time - b.time);
}

/** The places where a recording may have its triggers, the most precise first: wires before software. */
export async function likelyTriggers(raw: Raw, { signal }: TaskOptions): Promise<Trigger[][]> {
  // The search has no options that the caller could change, and a trigger that it misses shows as unmatched.
  const wired = raw.hasChannelType("stim")
    ? triggersFrom(raw, await findEvents(raw, { consecutive: true, signal, onNotice() {} }))
    : [];
  const marks = trackerAnnotations(raw).items.filter(
    (item) =>
      !item.isBad &&
      !isEyeEvent(item) &&
      !["tracker", "calibration", "viewer"].includes(`${item.extras.message_kind}`),
  );
  const inputs = fromAnnotations(marks, (description) => /^input\/([1-9]\d*)$/.exec(description)?.[1]);
  const named = fromAnnotations(marks, (description) =>
    description.startsWith("input/") ? undefined : (/(?<!\d)\d+$/.exec(description)?.[0] ?? description),
  );
  return [wired, inputs, named].filter((triggers) => triggers.length > 0);
}
