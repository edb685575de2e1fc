// From the options of a filter to the design that they ask for.
import type { Epochs, Evoked, Raw } from "@epochal/core-spec";
import { badArgument, checkChoice } from "@epochal/core-spec/plugin";
import { bandTaps, edgesOf, inPhase, notchSlopes, notchTaps } from "./design.js";
import { firFilter } from "./fir.js";
import { iirFilter } from "./iir.js";
import type { Application, FilterOptions, Method, NotchFilterOptions } from "./options.js";
import type { RowFilter } from "./stretch.js";

type Series = Raw | Epochs | Evoked;

function isIir({ method = "fir", iirParams, phase }: Method): boolean {
  if (checkChoice(method, ["fir", "iir"], "method") === "iir") return true;
  if (iirParams === undefined && phase !== "forward") return false;
  throw badArgument(
    "This belongs to a Butterworth filter, and the filter is FIR.",
    iirParams ? "iirParams" : "phase",
    {
      goal: "use a Butterworth filter",
      option: "method",
      value: "iir",
    },
  );
}

function withTaps({ type }: Series, symmetric: Float64Array, options: Method & Application): RowFilter {
  const { pad = type === "raw" ? "reflect_limited" : "edge", phase } = options;
  checkChoice(pad, ["reflect_limited", "edge"], "pad");
  const taps = inPhase(symmetric, phase);
  return firFilter({ taps, centre: phase === "minimum" ? 0 : taps.length >> 1, pad });
}

export function bandFilter(value: Series, options: FilterOptions): RowFilter {
  const rate = value.sfreq.toNumber();
  if (!isIir(options)) return withTaps(value, bandTaps(rate, options), options);
  const [low, high] = edgesOf(rate, options).map((edge) => edge && edge / rate);
  return iirFilter([{ low, high }], options);
}

export function notchesFilter(value: Series, options: NotchFilterOptions): RowFilter {
  const rate = value.sfreq.toNumber();
  if (!isIir(options)) return withTaps(value, notchTaps(rate, options), options);
  const bands = notchSlopes(rate, options).map(([{ low: first }, { high: last }]) => {
    if (first > 0 && last < rate / 2) return { low: last / rate, high: first / rate };
    throw badArgument(
      `The notch from ${first} to ${last} Hz must lie between 0 and the Nyquist frequency, ${rate / 2} Hz.`,
    );
  });
  return iirFilter(bands, options);
}
