// EEGLAB's events count in samples from 1, through all epochs, and may lie between two samples.
import {
  type Annotation,
  type AnnotationInit,
  Annotations,
  annotationsFromJson,
  type NoticeOptions,
  Rational,
  type Scalar,
} from "@epochal/core-spec";
import {
  counted,
  evidentFraction,
  isCut,
  patchFields,
  quoteList,
  reportExactIgnored,
  trustExact,
} from "@epochal/core-spec/plugin";
import { tableOf, toScalar } from "../mat/tables.js";
import { fieldOf, isKind, type MatStructs, type MatValue, numberIn } from "../mat/values.js";
import { EXACT_FIELD } from "./fields.js";

/** The fields of an event that are no extras. */
export const OWN_FIELDS = ["type", "latency", "duration", "HED", EXACT_FIELD];
/** The extra for a boundary's duration, which is the number of samples that were cut out there. */
export const REMOVED = "removed_samples";

/** The type of a boundary where types are numbers, in ERPLAB and since EEGLAB 2022. */
const BOUNDARY_CODE = "-99";

/** Far past any recording, and still a number that can be counted with. */
const MOST_SAMPLES = 2 ** 50;

export function eventsOf(set: MatStructs): MatStructs {
  return tableOf(fieldOf(set, "event"), "latency");
}

function samplesIn(value: MatValue): number | null {
  const samples = numberIn(value);
  return samples !== null && Math.abs(samples) < MOST_SAMPLES ? samples : null;
}

function toFraction(samples: number): Rational {
  return Number.isInteger(samples) || Math.abs(samples) < 1e-12
    ? Rational.of(Math.round(samples))
    : evidentFraction(samples);
}

/** An annotation for each event, or null for one without a latency. */
export function decodeEvents(
  events: MatStructs,
  sfreq: Rational,
  { onNotice }: NoticeOptions,
): (AnnotationInit | null)[] {
  const [types, latencies, durations, patches] = ["type", "latency", "duration", EXACT_FIELD].map((name) =>
    events.columns.get(name),
  );
  const hedField = ["HED", "hed"].find((name) => events.columns.has(name)) ?? "HED";
  const heds = events.columns.get(hedField);
  const others = [...events.columns].filter(
    ([name]) => name !== hedField && name !== "__proto__" && !OWN_FIELDS.includes(name),
  );
  const period = Rational.of(1).div(sfreq);
  let coded = 0;
  const items = Array.from({ length: events.length }, (_, row) => {
    const latency = samplesIn(latencies?.[row] ?? null);
    if (latency === null) return null;
    const type = String(toScalar(types?.[row] ?? null) ?? "");
    const description = type === BOUNDARY_CODE ? "boundary" : type;
    if (description !== type && !patches?.[row]) coded++;
    const length = durations ? samplesIn(durations[row]) : 0;
    const extras: Record<string, Scalar> = {};
    for (let i = 0; i < others.length; i++) {
      const value = toScalar(others[i][1][row]);
      if (value !== null) extras[others[i][0]] = value;
    }
    const isJoint = isCut(description);
    if (isJoint && length) extras[REMOVED] = length;
    // A cut before the first sample lies at 0.5, or near there after resampling. From 0.5 on, EEGLAB rounds to that sample.
    const position = latency >= (isJoint ? 0 : 0.5) ? Math.max(1, latency) : latency;
    const hed = heds ? toScalar(heds[row]) : null;
    return {
      onset: (Number.isInteger(position) ? Rational.of(position - 1) : toFraction(position).sub(1)).mul(
        period,
      ),
      duration:
        isJoint || length === 0
          ? Rational.ZERO
          : length !== null && length > 0
            ? toFraction(length).mul(period)
            : null,
      description,
      extras,
      hed: hed === null || hed === "n/a" ? null : String(hed),
    };
  });
  if (coded > 0) {
    const message = `Took ${counted(coded, "event")} of the type ${BOUNDARY_CODE} for "boundary", as ERPLAB does. No filter or epoch crosses one.`;
    onNotice?.({ code: "boundary-assumed", message, facts: { count: coded }, place: { field: "event" } });
  }
  reportLeftOut(events, items, { onNotice });
  return items;
}

function reportLeftOut(
  events: MatStructs,
  items: readonly (AnnotationInit | null)[],
  { onNotice }: NoticeOptions,
): void {
  const place = { field: "event" };
  const count = items.filter((item) => item === null).length;
  if (count > 0) {
    const message = `Left out ${counted(count, "event")} without a latency, the first being number ${items.indexOf(null) + 1}.`;
    onNotice?.({ code: "annotations-skipped", message, facts: { count }, place });
  }
  const isUnfit = (name: string, value: MatValue): boolean =>
    isKind(value, "opaque") ||
    (name === "duration" && value !== null && !Number.isNaN(value) && (samplesIn(value) ?? -1) < 0);
  const unfit = [...events.columns].filter(([name, column]) => column.some((value) => isUnfit(name, value)));
  if (unfit.length === 0) return;
  const message = `Left out values of ${quoteList(unfit.map(([name]) => name))} that cannot be used, such as MATLAB's objects and its strings in double quotes, or a duration below 0.`;
  onNotice?.({ code: "field-dropped", message, place });
}

export function toAnnotation(item: AnnotationInit): Annotation {
  return new Annotations({ items: [item] }).items[0];
}

/** Each annotation with the exact values in its own event, so that these follow it when EEGLAB sorts or deletes events. */
export function withExactValues(
  items: readonly (AnnotationInit | null)[],
  events: MatStructs,
  { onNotice }: NoticeOptions,
): readonly (AnnotationInit | null)[] {
  const patches = events.columns.get(EXACT_FIELD);
  if (!patches) return items;
  let edited = 0;
  const exact = items.map((usual, row) => {
    const patch = patches[row];
    if (!usual || typeof patch !== "string") return usual;
    const restore = (onEdited: () => void): Annotation => {
      const stored = JSON.parse(patch);
      const { item } = patchFields({ item: toAnnotation(usual) }, stored, onEdited);
      return annotationsFromJson({ spec: stored.spec, type: "annotations", items: [item] }).at(0);
    };
    return trustExact(restore, { onNotice: () => edited++ }) ?? usual;
  });
  // EEGLAB can copy an event, and its id with it.
  const ids = new Set<string>();
  const distinct = exact.map((item) => {
    if (!item?.id || ids.size < ids.add(item.id).size) return item;
    edited++;
    return { ...item, id: null };
  });
  if (edited > 0)
    reportExactIgnored("edited", { onNotice, extent: counted(edited, "event"), place: { field: "event" } });
  return distinct;
}
