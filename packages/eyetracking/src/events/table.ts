import { type Annotation, type Annotations, type Row, Table } from "@epochal/core-spec";
import {
  type Annotated,
  annotationsIn,
  EYE_DESCRIPTIONS,
  type EyeOptions,
  eyeEventsOf,
  incomingSaccade,
  takeEye,
} from "./eye-event.js";

/** These columns are there even when no event has a saccade, so that queries need not check. */
const ALWAYS: Row = {
  saccade_duration: null,
  saccade_amplitude_deg: null,
  saccade_angle_deg: null,
  saccade_peak_velocity_deg_s: null,
};

/** A row for each event, with the duration and the extras of its incoming saccade under names that start with `saccade_`. */
export function incomingColumns(
  annotations: Annotations,
  events: readonly Pick<Annotation, "extras">[],
): Table {
  return Table.fromRows(
    events.map((event) => {
      const saccade = incomingSaccade(annotations, event);
      if (!saccade) return ALWAYS;
      const { eye: _eye, source: _source, ...measurements } = saccade.extras;
      const prefixed = Object.entries(measurements).map(([name, value]) => [`saccade_${name}`, value]);
      return { ...ALWAYS, ...Object.fromEntries(prefixed), saccade_duration: saccade.duration?.toNumber() };
    }),
  );
}

/** Each fixation gains the extras that `addIncomingSaccades` gives its epoch: `saccade_amplitude_deg` and so on. */
export function withIncomingSaccades(annotations: Annotations): Annotations {
  const fixations = eyeEventsOf(annotations, ["fixation"]);
  const incoming = incomingColumns(annotations, fixations);
  const rows = new Map(fixations.map((fixation, i) => [fixation, incoming.row(i)]));
  const items = annotations.items.map((item) =>
    rows.has(item) ? { ...item, extras: { ...item.extras, ...rows.get(item) } } : item,
  );
  return annotations.with({ items });
}

/**
 * A row for each eye event and a column for each measurement, with `onset` and `duration` in seconds.
 * A fixation's row also holds its incoming saccade, in columns such as `saccade_amplitude_deg`. Those are
 * null, as `saccade_ref` is, when the saccade was cropped away.
 */
export function eyeEventTable(value: Annotated, options: EyeOptions = {}): Table {
  options = takeEye(options, "eyeEventTable");
  const annotations = annotationsIn(value);
  const events = eyeEventsOf(annotations, EYE_DESCRIPTIONS, options);
  const own = new Table({
    onset: events.map(({ onset }) => onset.toNumber()),
    duration: events.map(({ duration }) => duration?.toNumber()),
    description: events.map(({ description }) => description),
    id: events.map(({ id }) => id),
  });
  const extras = Table.fromRows(
    events.map((event) => ({ ...event.extras, saccade_ref: incomingSaccade(annotations, event)?.id })),
  );
  // The second `own` wins over an extra that has the name of one of its columns.
  return own.withColumns(extras).withColumns(incomingColumns(annotations, events)).withColumns(own);
}
