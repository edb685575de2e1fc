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

/**
 * The events with the code that each one's annotation states. A description with several is named `description/code`.
 * Those that state none count on from `firstOther`.
 */
export function withStatedCodes(events: Events, firstOther: number): Events {
  const stated = events.items.map(({ annotation }) => annotation && statedCode(annotation));
  const taken = new Set(stated);
  const others = new Map<number, number>();
  let next = firstOther;
  for (const { code } of events.items.filter((_, i) => stated[i] === null)) {
    while (taken.has(next)) next++;
    if (!others.has(code)) others.set(code, next++);
  }
  const items = events.items.map((event, i) => ({
    ...event,
    code: stated[i] ?? others.get(event.code) ?? 0,
  }));
  const byName = new Map<string, Set<number>>();
  for (const { annotation, code } of items) {
    const name = annotation?.description ?? "";
    byName.set(name, (byName.get(name) ?? new Set<number>()).add(code));
  }
  const names = [...byName].flatMap(([name, codes]) =>
    [...codes].map((code) => [codes.size > 1 ? `${name}/${code}` : name, code]),
  );
  return new Events({ items, eventId: Object.fromEntries(names), sfreq: events.sfreq });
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
