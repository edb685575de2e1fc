// What containers are told of by: their channels, their axes and the fields that several of them have.
import { describeComposition } from "../containers/composition.js";
import type { AxisName } from "../containers/container.js";
import type { Baseline } from "../containers/segment.js";
import type { Trials } from "../events/trials.js";
import type { AnyContainer } from "../values/value.js";
import { summariseContainer } from "./container-summary.js";
import type { Description, Rows, ValueFacts } from "./description.js";
import { annotationFacts, annotationRows, eventFacts, eventRows } from "./marks.js";
import { list, listCounts, rounded, tally } from "./words.js";

function dropped({ dropLog }: Trials): Record<string, number> {
  return tally(dropLog.flat().filter((reason) => reason !== "IGNORED"));
}

function containerFacts(value: AnyContainer, own: ValueFacts | undefined): ValueFacts {
  const { info } = value;
  const trials = "trials" in value ? value.trials : null;
  return {
    sfreq: info.sfreq,
    axes: value.axes,
    shape: value.shape,
    ...("nTimes" in value && { n_times: value.nTimes, tmin: value.tmin, tmax: value.tmax }),
    ...("baseline" in value && { baseline: value.baseline }),
    ...("freqs" in value && { freqs: value.freqs }),
    ...("unit" in value && { method: value.method, unit: value.unit(), complex: value.source.complex }),
    ...("output" in value && { output: value.output }),
    ...own,
    ...("nave" in value && { nave: value.nave }),
    ...("comment" in value && { comment: value.comment }),
    ...("composition" in value && value.composition && { composition: value.composition }),
    ...(trials && {
      n_epochs: trials.length,
      ...eventFacts(trials.events),
      dropped: dropped(trials),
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

function describeBaseline({ mode, window }: Baseline): string {
  return window ? `${mode}, ${window.map(rounded).join(" to ")} s` : mode;
}

function containerRows(value: AnyContainer, own: Rows | undefined): Rows {
  const { info } = value;
  const trials = "trials" in value ? value.trials : null;
  const extent = (axis: AxisName): number | undefined => value.shape[value.axes.indexOf(axis)];
  const method = "unit" in value ? `, by ${value.method}, in ${value.unit() || "no unit"}` : "";
  return {
    Comment: "comment" in value && value.comment,
    "Made as": "composition" in value && value.composition && describeComposition(value.composition),
    Values: "output" in value && value.output,
    Date: info.measDate,
    Rate: `${info.sfreq} Hz${info.sfreq.isInteger ? "" : ` (${rounded(info.sfreq)})`}`,
    Times: "nTimes" in value && `${rounded(value.tmin)} to ${rounded(value.tmax)} s`,
    ...own,
    Frequencies:
      "freqs" in value &&
      `${rounded(value.freqs[0])} to ${rounded(value.freqs[value.freqs.length - 1])} Hz${method}`,
    Tapers: extent("taper"),
    Segments: extent("segment"),
    Baseline: "baseline" in value && value.baseline && describeBaseline(value.baseline),
    "Channel types": listCounts(tally(info.chTypes)),
    Channels: list(info.chNames),
    "Bad channels": list(info.bads),
    Passband: `${rounded(info.highpass)} to ${rounded(info.lowpass)} Hz`,
    Projections: info.projs.length,
    "Digitised points": info.dig.length,
    ...(trials && {
      ...eventRows(trials.events),
      Dropped: listCounts(dropped(trials)),
      Metadata: list(trials.metadata?.names ?? []),
    }),
    ...("annotations" in value && annotationRows(value.annotations)),
  };
}

/** The description of a kind of container, with the facts and rows that only it has. */
export function describeContainer<Kind extends AnyContainer>(
  own: Partial<Omit<Description<Kind>, "summary">> = {},
): Description<Kind> {
  return {
    summary: summariseContainer,
    facts: (value) => containerFacts(value, own.facts?.(value)),
    rows: (value) => containerRows(value, own.rows?.(value)),
  };
}
