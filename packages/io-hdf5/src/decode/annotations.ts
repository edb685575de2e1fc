import { type Annotations, annotationsFromJson, type NoticeOptions, Rational } from "@epochal/core-spec";
import { counted, reportExactIgnored } from "@epochal/core-spec/plugin";
import type { Field } from "../h5io/field.js";

/** A column of JSON, or of h5io's list. */
function column(field: Field, length: number): unknown[] {
  const values = Array.isArray(field.item) ? field.texts() : field.json();
  if (!Array.isArray(values) || values.length !== length)
    throw field.invalid(`a list with an entry for each of ${counted(length, "onset")}`);
  return values;
}

export function decodeAnnotations(root: Field, { onNotice }: NoticeOptions): Annotations {
  const [onsets, durations] = [root.get("onset").numbers(), root.get("duration").numbers()];
  if (durations.length !== onsets.length) throw root.get("duration").invalid("as long as the onsets");
  const descriptions = column(root.get("description"), onsets.length);
  const stored = root.find("details");
  const details = (stored ? column(stored, onsets.length) : []) as ({
    onset?: unknown;
    duration?: unknown;
  } | null)[];
  let edited = 0;
  /** The exact time while it agrees with the double, which another tool may have changed. */
  const time = (seconds: number, exact: unknown): string | null => {
    if (typeof exact === "string" && Rational.from(exact).toNumber() === seconds) return exact;
    if (typeof exact === "string") edited++;
    return Number.isNaN(seconds) ? null : Rational.from(seconds).toString();
  };
  const items = descriptions.map((description, i) => ({
    ...details[i],
    onset: time(onsets[i], details[i]?.onset),
    duration: time(durations[i], details[i]?.duration),
    description,
  }));
  if (edited > 0) reportExactIgnored("edited", { onNotice, extent: counted(edited, "time") });
  return annotationsFromJson({ ...(root.get("header").json() as object), items });
}
