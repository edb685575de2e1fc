import {
  type AverageTFR,
  EpochalError,
  type Epochs,
  type EpochsTFR,
  type Evoked,
  isValue,
  type NoticeOptions,
  type Spectrum,
} from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { badArgument, quoteList } from "@epochal/core-spec/plugin";
import { alignChannels, checkSame, expectList, mismatch } from "../channels/matching.js";

/** What can be combined: data without an axis of epochs. */
export type Average = Evoked | AverageTFR | Spectrum;

/** Averages, or single trials. */
export type Alignable = Average | Epochs | EpochsTFR;

export interface AlignDataOptions extends NoticeOptions {
  /** True also leaves out a channel that is bad in any input. The default is false. */
  readonly dropBads?: boolean;
}

const ALIGN_DATA: Declared<AlignDataOptions> = { of: "alignData", keys: { dropBads: true } };

/** FIF keeps rates and start times as float32, so axes that agree this closely are the same. */
const AXIS_TOLERANCE = 1e-6;

function checkAxis(
  values: readonly Alignable[],
  what: string,
  unit: string,
  pointsOf: (value: Alignable) => ArrayLike<number>,
): void {
  const axes = values.map((value) => Array.from(pointsOf(value)));
  const describe = (axis: number[]): string => `${axis.length} from ${axis[0]} to ${axis.at(-1)} ${unit}`;
  const tolerance = AXIS_TOLERANCE * axes[0].reduce((most, point) => Math.max(most, Math.abs(point)), 0);
  for (const [index, axis] of axes.entries()) {
    if (axis.length !== axes[0].length) throw mismatch(index, what, describe(axis), describe(axes[0]));
    const at = axis.findIndex((point, i) => Math.abs(point - axes[0][i]) > tolerance);
    if (at >= 0) throw mismatch(index, what, `${axis[at]} ${unit}`, `${axes[0][at]} ${unit}`);
  }
}

function checkAverages(values: readonly Average[]): void {
  if (
    Array.isArray(values) &&
    values.some(
      (value: unknown) =>
        isValue(value, "epochs", "epochs_tfr") || (isValue(value, "spectrum") && value.trials),
    )
  )
    throw badArgument("Single epochs cannot be combined. Average each set first.");
  expectList(values, "evoked", "average_tfr", "spectrum");
  if (values.every((value) => "output" in value && value.output === "phase"))
    throw badArgument(
      "Phases are angles, so their weighted sum means nothing. Combine complex values or ITC.",
    );
}

function checkKinds(values: readonly Alignable[]): void {
  expectList(values, "evoked", "average_tfr", "spectrum", "epochs", "epochs_tfr");
  checkSame(values, "type", ({ type }) => type);
  checkSame(values, "axes", ({ axes }) => axes.join(" x "));
  checkSame(values, "values", (value) =>
    "output" in value
      ? value.output
      : "kind" in value
        ? value.kind
        : value.source.complex
          ? "complex"
          : "power",
  );
  checkSame(values, "normalization", (value) => "normalization" in value && value.normalization);
  checkSame(
    values,
    "baseline mode",
    (value) => ("baseline" in value && value.baseline?.mode) || (value.type === "evoked" ? "mean" : "none"),
  );
  checkAxis(values, "times", "s", (value) => ("times" in value ? value.times : []));
  checkAxis(values, "frequencies", "Hz", (value) => ("freqs" in value ? value.freqs : []));
  checkSame(values, "shape", ({ axes, shape }) => shape.slice(axes.indexOf("channel") + 1).join(" x "));
}

/**
 * Averages or sets of trials, checked to hold the same kind of values on the same times and frequencies, with the
 * channels that all have, in the first one's order. A notice names the channels that are left out.
 */
export function alignData<Value extends Alignable>(
  values: readonly Value[],
  options: AlignDataOptions = {},
): Value[] {
  const { dropBads, onNotice } = takeOptions(options, ALIGN_DATA);
  checkKinds(values);
  const all = [...new Set(values.flatMap(({ chNames }) => chNames))];
  const missing = new Set(all.filter((name) => values.some(({ info }) => info.indexOf(name) < 0)));
  const bad = new Set(
    dropBads ? values.flatMap(({ info }) => info.bads).filter((name) => !missing.has(name)) : [],
  );
  const names = all.filter((name) => !missing.has(name) && !bad.has(name));
  if (names.length === 0)
    throw new EpochalError(
      "no-channels",
      `The inputs have no ${bad.size > 0 ? "good " : ""}channel in common.`,
    );
  for (const [gone, why] of [
    [missing, "missing from"],
    [bad, "bad in"],
  ] as const) {
    if (gone.size > 0)
      onNotice({
        code: "channels-dropped",
        message: `Left out, as ${why} some inputs: ${quoteList(gone)}.`,
        facts: { channels: [...gone] },
      });
  }
  return alignChannels(values, names);
}

/** `alignData` for values that are to be added up. */
export function alignAverages<Value extends Average>(
  values: readonly Value[],
  { dropBads, onNotice }: AlignDataOptions,
): Value[] {
  checkAverages(values);
  return alignData(values, { dropBads, onNotice });
}
