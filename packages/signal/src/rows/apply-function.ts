import {
  type Channel,
  type Epochs,
  type Evoked,
  expectValue,
  type Picks,
  type Raw,
} from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { badArgument, counted, mapSource, quote } from "@epochal/core-spec/plugin";
import { changedChannels, indexOfRow, rowsOf } from "./rows.js";

/** Gets all the samples of one channel, in one epoch. It returns as many, or changes them in place. */
export type RowFunction = (
  samples: Float64Array,
  place: { readonly channel: Channel; readonly epoch: number | null },
) => unknown;

const APPLY_FUNCTION: Declared<{ readonly picks?: Picks }> = {
  of: "applyFunction",
  keys: { picks: true },
  mne: {
    channelWise: { same: [true], note: "The function gets one channel at a time." },
    dtype: { same: ["float64"] },
  },
};

/**
 * With a function applied to each picked channel (by default the data channels, bad ones too), epoch by epoch.
 * It runs whenever the data are read, on whole channels, so `load()` a recording that is read in parts.
 */
export function applyFunction<Value extends Raw | Epochs | Evoked>(
  value: Value,
  change: RowFunction,
  options: { readonly picks?: Picks } = {},
): Value {
  const { picks } = takeOptions(options, APPLY_FUNCTION);
  const { source, info, axes } = expectValue(value, "raw", "epochs", "evoked");
  if (typeof change !== "function") throw badArgument(`${quote(change)} is not a function.`);
  const changed = changedChannels(info, picks ?? (info.hasChannelType("data") ? undefined : "all"), ["data"]);
  const data = mapSource(source, { wholeAxes: [axes.length - 1], dtype: "float64" }, (block, selection) => {
    const wide =
      block.data instanceof Float64Array ? block : { ...block, data: new Float64Array(block.data) };
    const [channelOf, firstOf] = [indexOfRow(selection, axes.length - 2), indexOfRow(selection, 0)];
    for (const [row, samples] of rowsOf(wide).entries()) {
      if (!changed.has(channelOf(row))) continue;
      const channel = info.channels[channelOf(row)];
      const result = change(samples as Float64Array, {
        channel,
        epoch: axes.length > 2 ? firstOf(row) : null,
      }) as ArrayLike<number> | undefined;
      if (result === undefined) continue;
      if (result?.length !== samples.length) {
        const got = result?.length === undefined ? quote(result) : counted(result.length, "value");
        throw badArgument(
          `The function must return ${samples.length} values, but gave ${got}.`,
          channel.name,
        );
      }
      samples.set(result);
    }
    return wide;
  });
  return value.with({ data }) as Value;
}
