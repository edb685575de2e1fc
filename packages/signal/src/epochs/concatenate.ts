import {
  type Annotation,
  type Annotations,
  EpochalError,
  type Epochs,
  type EventId,
  Events,
  type NoticeOptions,
  Rational,
  sampleToTime,
  Table,
  timeToSample,
} from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { concatSources, quote } from "@epochal/core-spec/plugin";
import { alignForJoining, checkSame, expectList } from "../channels/matching.js";

export interface ConcatenateEpochsOptions extends NoticeOptions {
  /**
   * The default, true, moves each set's events and annotations to 10 s after the last epoch of the set before, as
   * MNE does. False keeps them where they are, which suits sets from one recording.
   */
  readonly addOffset?: boolean;
}

const CONCATENATE_EPOCHS: Declared<ConcatenateEpochsOptions> = {
  of: "concatenateEpochs",
  keys: { addOffset: true },
};

const GAP_SECONDS = 10;

function joinCodes(sets: readonly Epochs[]): EventId {
  const codes = new Map<string, number>();
  for (const [index, { events }] of sets.entries()) {
    const earlier = [...codes];
    for (const [name, code] of Object.entries(events.eventId)) {
      const clash =
        codes.get(name) === code
          ? undefined
          : earlier.find((entry) => entry[0] === name || entry[1] === code);
      if (clash) {
        const message = `Input ${index + 1} gives ${quote(name)} the code ${code}, but an earlier one gives ${quote(clash[0])} the code ${clash[1]}.`;
        throw new EpochalError("event-id-conflict", message, {
          facts: { input: index, name, code },
          remedies: [
            { goal: "give each name one code", option: "eventId", step: "make the events with one eventId" },
          ],
        });
      }
      codes.set(name, code);
    }
  }
  return Object.fromEntries(codes);
}

/** Each set's annotations on the joint clock. Where the next set's time starts they end, or its epochs would get them. */
function placeAnnotations(
  sets: readonly Epochs[],
  zeros: readonly Rational[],
  options: NoticeOptions,
): Annotations[] {
  return sets.map(({ annotations }, i) =>
    annotations
      .with({ origTime: null, offset: null })
      .shift(zeros[i].add(annotations.offset ?? 0))
      .crop({ tmin: i > 0 ? zeros[i] : null, tmax: zeros[i + 1], onNotice: options.onNotice })
      .clearDanglingRefs(),
  );
}

/** A set's metadata, with its ids as they are after joining. One that would now name another set's annotation is null. */
function followIds(
  { metadata, length, annotations }: Epochs,
  names: ReadonlyMap<string | null, string | null>,
  joined: Annotations,
): Table {
  if (!metadata || annotations.length === 0) return metadata ?? new Table([], length);
  const follow = (id: string): string | null => names.get(id) ?? (joined.byId(id) ? null : id);
  const columns = metadata.columns.map((column) =>
    column.name === "id" || column.name.endsWith("_ref")
      ? {
          ...column,
          values: column.values.map((value) => (typeof value === "string" ? follow(value) : value)),
        }
      : column,
  );
  return new Table(columns, length);
}

/**
 * Sets of epochs as one, lazily, with their metadata, drop logs and annotations. Channels are matched by name.
 * The sets must agree in their times, their baseline and the meaning of their codes. Nothing is corrected again.
 */
export function concatenateEpochs(list: readonly Epochs[], options: ConcatenateEpochsOptions = {}): Epochs {
  options = takeOptions(options, CONCATENATE_EPOCHS);
  const { parts: sets, info } = alignForJoining(expectList(list, "epochs"), options);
  const { addOffset = true } = options;
  checkSame(sets, "times", ({ tmin, tmax }) => `${tmin.toNumber()} to ${tmax.toNumber()} s`);
  checkSame(sets, "baseline", ({ baseline }) =>
    baseline
      ? `${baseline.mode} of ${baseline.window?.map((time) => `${time.toNumber()} s`).join(" to ") ?? "other data"}`
      : "none",
  );
  const [first] = sets;
  const eventId = joinCodes(sets);
  const sfreq = first.events.sfreq ?? first.sfreq;
  const samples = sets.map(({ events }) =>
    events.items.map(({ sample }) => timeToSample(sampleToTime(sample, events.sfreq ?? sfreq), sfreq)),
  );
  const gap = addOffset ? Math.max(1, first.tmax.add(GAP_SECONDS).mul(sfreq).floor()) : 0;
  const offsets = [0];
  for (const [i, own] of samples.slice(0, -1).entries())
    offsets.push(offsets[i] + (addOffset && own.length > 0 ? own.reduce((a, b) => Math.max(a, b)) + gap : 0));

  const placed = addOffset
    ? placeAnnotations(
        sets,
        offsets.map((offset) => sampleToTime(offset, sfreq)),
        options,
      )
    : sets
        .map(({ annotations }) => annotations)
        .filter((own, i, all) => all.findIndex((other) => other.equals(own)) === i);
  const joined = placed[0].join(placed.slice(1), options);
  // With offsets the sets follow one another, so the joined members stand in the sets' order.
  const members = joined.items.values();
  const names = placed.map(
    ({ items }) => new Map(items.map(({ id }) => [id, (members.next().value as Annotation).id])),
  );

  const items = sets.flatMap(({ events }, i) =>
    events.items.map((event, k) => {
      const renamed = addOffset && event.annotation && names[i].get(event.annotation.id);
      return {
        ...event,
        sample: samples[i][k] + offsets[i],
        annotation: (renamed && joined.byId(renamed)) || event.annotation,
      };
    }),
  );
  const tables = sets.map((set, i) =>
    addOffset ? followIds(set, names[i], joined) : (set.metadata ?? new Table([], set.length)),
  );
  const firstRows = sets.map((_, i) =>
    sets.slice(0, i).reduce((sum, { dropLog }) => sum + dropLog.length, 0),
  );
  return first.with({
    info,
    data: concatSources(
      sets.map(({ source }) => source),
      0,
    ),
    annotations: addOffset
      ? joined.with({ origTime: first.annotations.origTime, offset: Rational.ZERO })
      : joined,
    trials: {
      events: new Events({ items, eventId, sfreq }),
      metadata: sets.some(({ metadata }) => metadata) ? Table.concat(tables) : null,
      selection: sets.flatMap(({ trials }, i) => trials.selection.map((index) => firstRows[i] + index)),
      dropLog: sets.flatMap(({ dropLog }) => dropLog),
    },
  });
}
