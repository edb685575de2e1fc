import type { Annotations, AnyContainer, Events, Value } from "@epochal/core-spec";

/** What `info` says of a value, under wire names. Times and rates are exact fractions. */
export type Facts = Record<string, unknown>;

export function tally(names: Iterable<string>): Record<string, number> {
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return Object.fromEntries(counts);
}

function annotationFacts(annotations: Annotations): Facts {
  return {
    n_annotations: annotations.length,
    descriptions: Object.fromEntries(annotations.count()),
    hed_version: annotations.hedVersion,
  };
}

function eventFacts(events: Events): Facts {
  return {
    event_id: events.eventId,
    event_counts: tally(events.items.map(({ code }) => events.nameOf(code))),
  };
}

function containerFacts(value: AnyContainer): Facts {
  const { info } = value;
  const trials = "trials" in value ? value.trials : null;
  return {
    sfreq: info.sfreq,
    axes: value.axes,
    shape: value.shape,
    ...("nTimes" in value && { n_times: value.nTimes, tmin: value.tmin, tmax: value.tmax }),
    ...(value.type === "raw" && { first_sample: value.firstSample, duration: value.duration }),
    ...("baseline" in value && { baseline: value.baseline }),
    ...("freqs" in value && {
      freqs: value.freqs,
      method: value.method,
      unit: value.unit(),
      complex: value.source.complex,
    }),
    ...("output" in value && { output: value.output }),
    ...(value.type === "evoked" && { kind: value.kind }),
    ...("nave" in value && { nave: value.nave }),
    ...("comment" in value && { comment: value.comment }),
    ...(trials && {
      n_epochs: trials.length,
      ...eventFacts(trials.events),
      dropped: tally(trials.dropLog.flat().filter((reason) => reason !== "IGNORED")),
      metadata_columns: trials.metadata?.names ?? [],
    }),
    ch_names: info.chNames,
    ch_types: info.chTypes,
    bads: info.bads,
    meas_date: info.measDate,
    highpass: info.highpass,
    lowpass: info.lowpass,
    n_projections: info.projs.length,
    n_dig_points: info.dig.length,
    ...("annotations" in value && annotationFacts(value.annotations)),
  };
}

export function factsOf(value: Value): Facts {
  const { type } = value;
  if (value.type === "annotations")
    return { type, orig_time: value.origTime, offset: value.offset, ...annotationFacts(value) };
  if (value.type === "events")
    return { type, n_events: value.length, sfreq: value.sfreq, ...eventFacts(value) };
  return { type, ...containerFacts(value) };
}
