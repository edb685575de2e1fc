// MNE's names, which writing and reading share.
import type { AxisName, Channel, Events, Json, Subject, TfrOutput } from "@epochal/core-spec";

/** The group at the top of MNE's files, and of our files of annotations and of tests. */
export const MNE_TITLE = "mnepython";
export const ANNOTATIONS_TITLE = "epochal";
export const COMPARISON_TITLE = "epochal_comparison";

/** The values that the layout of TFRs holds. */
export const TFR_TYPES = ["average_tfr", "epochs_tfr", "raw_tfr"] as const;

export const dimOf = (axis: AxisName): string => (axis === "frequency" ? "freq" : axis);

/** A TFR's `data_type`. MNE only shows it, and has none of its own for amplitudes. */
export const DATA_TYPES: Readonly<Record<TfrOutput, string>> = {
  power: "Power Estimates",
  amplitude: "Amplitude",
  complex: "Complex Amplitude",
  phase: "Phase",
  itc: "Inter-trial coherence",
};

/** The whole numbers of a channel. */
export const CHANNEL_INTEGERS = {
  kind: "kind",
  coil_type: "coilType",
  coord_frame: "coordFrame",
  unit: "unitCode",
  unit_mul: "unitMul",
  scanno: "scanNo",
  logno: "logNo",
} as const satisfies Record<string, keyof Channel>;

export const SUBJECT_TEXTS = {
  his_id: "hisId",
  first_name: "firstName",
  middle_name: "middleName",
  last_name: "lastName",
} as const satisfies Record<string, keyof Subject>;

export const INFO_TEXTS = {
  description: "description",
  experimenter: "experimenter",
  proj_name: "projName",
  utc_offset: "utcOffset",
} as const;
export const INFO_TRANSFORMS = {
  dev_head_t: "devHeadT",
  ctf_head_t: "ctfHeadT",
  dev_ctf_t: "devCtfT",
} as const;

/** An object with the same keys as a table of names, and what `value` gives for each of our names. */
export function underMneNames<Ours extends string, Value>(
  names: Readonly<Record<string, Ours>>,
  value: (ours: Ours) => Value,
): Record<string, Value> {
  return Object.fromEntries(Object.entries(names).map(([theirs, ours]) => [theirs, value(ours)]));
}

/** An object with our names as keys, and what `value` gives for each of MNE's, where that is defined. */
export function underOurNames<Ours extends string, Value>(
  names: Readonly<Record<string, Ours>>,
  value: (theirs: string) => Value | undefined,
): Partial<Record<Ours, Value>> {
  const values: Partial<Record<Ours, Value>> = {};
  for (const theirs in names) {
    const found = value(theirs);
    if (found !== undefined) values[names[theirs]] = found;
  }
  return values;
}

/** The usual values that the exact types and units of channels depend on. */
export function usualChannels(channels: readonly Channel[]): Json {
  return channels.map(({ name, kind, coilType, unitCode }) => [name, kind, coilType, unitCode]);
}

/** The usual values that exact events depend on. A file does not keep the order of the code map. */
export function usualEvents(events: Events): Json {
  return [events.toRows(), Object.entries(events.eventId).sort(([a], [b]) => (a < b ? -1 : 1))];
}
