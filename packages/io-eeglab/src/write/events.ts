import {
  type Annotation,
  EpochalError,
  type Epochs,
  LIMITS,
  Rational,
  type Raw,
  type Scalar,
  sampleToTime,
} from "@epochal/core-spec";
import { encodePatch, isCut } from "@epochal/core-spec/plugin";
import { asRead, LONGEST_NAME } from "../mat/encode.js";
import { tableOf } from "../mat/tables.js";
import { type MatStructs, type MatValue, structsOf } from "../mat/values.js";
import { decodeEvents, OWN_FIELDS, REMOVED, toAnnotation } from "../set/events.js";
import { EXACT_FIELD } from "../set/fields.js";

type Row = [string, MatValue][];
type Content = Pick<Annotation, "description" | "duration" | "extras" | "hed">;

/** Gives each extra a name that MATLAB takes, and that EEGLAB has no use of its own for. */
function fieldNamer(): (extra: string) => string {
  const fields = new Map<string, string>();
  const taken = new Set([...OWN_FIELDS, "hed", "epoch"]);
  return (extra) => {
    const known = fields.get(extra);
    if (known) return known;
    const [count, limit] = [fields.size + 1, LIMITS.sparseColumns];
    if (count > limit)
      throw new EpochalError("limit-exceeded", `The events have more than ${limit} kinds of extra.`, {
        facts: { count, limit },
      });
    const plain = extra
      .replace(/\W/g, "_")
      .replace(/^(?![a-z])/i, "x")
      .slice(0, LONGEST_NAME);
    let field = plain;
    for (let number = 2; taken.has(field); number++) field = `${plain.slice(0, LONGEST_NAME - 5)}_${number}`;
    taken.add(field);
    fields.set(extra, field);
    return field;
  };
}

/** `position` counts samples from 0. */
function rowOf(item: Content, position: Rational, sfreq: Rational, fieldFor: (extra: string) => string): Row {
  const { description, duration, extras, hed } = item;
  const removed = isCut(description) && typeof extras[REMOVED] === "number" ? extras[REMOVED] : undefined;
  const own: Row = [
    ["type", description],
    ["latency", position.add(1).toNumber()],
    ["duration", removed ?? duration?.mul(sfreq).toNumber() ?? null],
  ];
  if (hed !== null) own.push(["HED", hed]);
  const others = Object.entries(extras).filter(([name]) => name !== REMOVED || removed === undefined);
  return [...own, ...others.map(([name, value]): Row[number] => [fieldFor(name), value])];
}

/** A recording's events. Where one would not be read as it was, it has a field of exact values. */
export function recordingEvents({ annotations, sfreq }: Raw): MatStructs {
  const fieldFor = fieldNamer();
  const events = structsOf(
    annotations.items.map((item) => rowOf(item, item.onset.mul(sfreq), sfreq, fieldFor)),
  );
  const usual = decodeEvents(tableOf(asRead(events), "latency"), sfreq, {});
  const patches = annotations.items.map((item, row) => {
    const found = usual[row] && toAnnotation(usual[row]);
    return found?.equals(item) ? null : encodePatch({ item: found }, { item });
  });
  return patches.some(Boolean)
    ? { ...events, columns: new Map([...events.columns, [EXACT_FIELD, patches]]) }
    : events;
}

/**
 * The events of epochs, and the list of those. MNE names an epoch after all events that the list gives it, and takes
 * them to be the first in order. So it has only each epoch's own event, and the other annotations come after all of those.
 */
export function epochEvents(epochs: Epochs): { event: MatStructs; epoch: MatStructs } {
  const { trials, annotations, events, sfreq, tmin, nTimes } = epochs;
  const fieldFor = fieldNamer();
  const inEpoch = (
    { extras: { epoch: _, ...extras }, description, duration, hed }: Content,
    index: number,
    time: Rational,
  ): Row => [
    ...rowOf(
      { description, duration, hed, extras },
      time
        .sub(tmin)
        .mul(sfreq)
        .add(index * nTimes),
      sfreq,
      fieldFor,
    ),
    ["epoch", index + 1],
  ];
  // EEGLAB has no place for an event outside its epoch.
  const zero = Rational.min(Rational.max(0, tmin), epochs.tmax);
  const [labels, others, list]: Row[][] = [[], [], []];
  for (let index = 0; index < trials.length; index++) {
    const { name, sample, annotation, metadata } = trials.at(index);
    const { hed, ...columns }: Record<string, Scalar> = { ...annotation?.extras, ...metadata };
    const label = {
      description: name,
      duration: annotation?.duration ?? Rational.ZERO,
      extras: columns,
      hed: hed ? String(hed) : (annotation?.hed ?? null),
    };
    labels.push(inEpoch(label, index, zero));
    list.push(Object.entries({ event: index + 1, eventtype: name, eventlatency: 1000 * zero.toNumber() }));

    const origin = sampleToTime(sample, events.sfreq ?? sfreq).sub(annotations.offset ?? 0);
    const near = annotations.overlapping(origin.add(tmin), origin.add(epochs.timeAt(nTimes)));
    const twin = near.findIndex((item) =>
      annotation
        ? item.equals(annotation)
        : item.description === name && item.onset.sub(origin).mul(sfreq).abs().lt(1),
    );
    for (const item of near.filter((_, i) => i !== twin)) {
      const start = Rational.max(item.onset, origin.add(tmin));
      const duration = item.duration && item.end.sub(start);
      others.push(inEpoch({ ...item, duration }, index, start.sub(origin)));
    }
  }
  return { event: structsOf([...labels, ...others]), epoch: structsOf(list) };
}
