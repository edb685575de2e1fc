// The codes that annotations bring with them in the extra `value`, which is a column of a BIDS events table.
import {
  type Annotation,
  type Annotations,
  Events,
  type NoticeOptions,
  type Raw,
  timeToSample,
} from "@epochal/core-spec";
import { advised } from "@epochal/core-spec/diagnostics";
import { quote } from "@epochal/core-spec/plugin";

function statedCode({ extras: { value } }: Annotation): number | null {
  return Number.isSafeInteger(value) ? (value as number) : null;
}

/**
 * The code that the annotations state for each of these descriptions. There are none, with a notice, unless
 * descriptions and codes go together one to one: a shared code would merge two conditions.
 */
export function statedCodes(
  annotations: Annotations,
  descriptions: ReadonlySet<string>,
  { onNotice }: NoticeOptions,
): Map<string, number> {
  const [codes, names] = [new Map<string, number>(), new Map<number, string>()];
  for (const annotation of annotations) {
    const [name, code] = [annotation.description, statedCode(annotation)];
    if (code === null || !descriptions.has(name)) continue;
    const [knownCode, knownName] = [codes.get(name) ?? code, names.get(code) ?? name];
    if (knownCode !== code || knownName !== name) {
      const clash =
        knownCode !== code
          ? `${quote(name)} has both ${knownCode} and ${code}`
          : `${quote(knownName)} and ${quote(name)} share ${code}`;
      const problem = `The events' codes are not those of the column "value", as ${clash}.`;
      const step = 'read the table with "value" as its label column';
      onNotice?.({ code: "stated-codes-unused", ...advised(problem, { goal: "get those codes", step }) });
      return new Map();
    }
    codes.set(name, code);
    names.set(code, name);
  }
  return codes;
}

/** An event without a name for each annotation that states a code. */
export function statedEvents({ annotations, sfreq, firstSample }: Raw): Events {
  const items = annotations.items.flatMap((annotation) => {
    const code = statedCode(annotation);
    return code === null
      ? []
      : { sample: firstSample + timeToSample(annotation.onset, sfreq), code, annotation };
  });
  return new Events({ items, sfreq });
}
