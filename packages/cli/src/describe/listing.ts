import type { AxisName, Value } from "@epochal/core-spec";
import { factsOf, tally } from "./facts.js";
import { rounded, summarise } from "./summary.js";

const LONGEST_LIST = 12;

function list(items: readonly unknown[] | undefined): string | undefined {
  const more = items && items.length > LONGEST_LIST ? ` and ${items.length - LONGEST_LIST} more` : "";
  return items && items.slice(0, LONGEST_LIST).join(", ") + more;
}

function counts(byName: unknown): string | undefined {
  return list(Object.entries(byName ?? {}).map(([name, count]) => `${name} (${count})`));
}

/** A value's facts as lines for people. */
export function listing(value: Value): string[] {
  const facts = factsOf(value);
  const info = "info" in value ? value.info : undefined;
  const extent = (axis: AxisName): number | false => "axes" in value && value.shape[value.axes.indexOf(axis)];
  const rows: Record<string, unknown> = {
    Comment: facts.comment,
    Values: String(facts.kind ?? facts.output ?? "").replace("_", " "),
    Date: facts.meas_date ?? facts.orig_time,
    Rate: info && `${info.sfreq} Hz${info.sfreq.isInteger ? "" : ` (${rounded(info.sfreq)})`}`,
    Times: "nTimes" in value && `${rounded(value.tmin)} to ${rounded(value.tmax)} s`,
    "First sample": facts.first_sample,
    Frequencies:
      "freqs" in value &&
      `${rounded(value.freqs[0])} to ${rounded(value.freqs[value.freqs.length - 1])} Hz, by ${value.method}, in ${value.unit() || "no unit"}`,
    Tapers: extent("taper"),
    Segments: extent("segment"),
    Baseline:
      "baseline" in value &&
      value.baseline &&
      [value.baseline.mode, value.baseline.window && `${value.baseline.window.map(rounded).join(" to ")} s`]
        .filter(Boolean)
        .join(", "),
    "Channel types": info && counts(tally(info.chTypes)),
    Channels: list(info?.chNames),
    "Bad channels": list(info?.bads),
    Passband: info && `${rounded(info.highpass)} to ${rounded(info.lowpass)} Hz`,
    Projections: facts.n_projections,
    "Digitised points": facts.n_dig_points,
    Events: counts(facts.event_counts),
    Dropped: counts(facts.dropped),
    Metadata: list(facts.metadata_columns as string[] | undefined),
    Annotations: counts(facts.descriptions),
    "HED version": facts.hed_version,
  };
  return [
    summarise(value),
    ...Object.entries(rows).flatMap(([label, text]) => (text ? `  ${label.padEnd(18)}${text}` : [])),
  ];
}
