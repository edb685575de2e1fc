// Trigger codes are whole numbers. Other values show a wrong scale, or a channel that holds no triggers.
import type { NoticeOptions } from "../../diagnostics/notices.js";
import { takeOptions } from "../../diagnostics/options/take.js";
import { quote } from "../../diagnostics/phrases.js";
import type { TaskOptions } from "../../diagnostics/tasks.js";
import type { Raw } from "../../spec/containers/raw.js";

/** A code that was stored with a calibration comes back within this of itself. */
const TOLERANCE = 0.1;
const VALUES_PER_READ = 2 ** 20;

/** Says when a trigger channel has one of these values and it is no code. Returns whether it did. */
export function reportFractionalTriggers(
  channel: string,
  values: ArrayLike<number>,
  options: NoticeOptions,
): boolean {
  const { onNotice } = takeOptions(options, {
    of: "reportFractionalTriggers",
    keys: {},
    servesPlugins: true,
  });
  let [least, most, odd] = [Number.POSITIVE_INFINITY, 0, 0];
  for (let i = 0; i < values.length && odd === 0; i++) {
    if (Math.abs(values[i] - Math.round(values[i])) > TOLERANCE) odd = values[i];
    least = Math.min(least, Math.abs(values[i]));
    most = Math.max(most, Math.abs(values[i]));
  }
  // Codes under the scale of the EEG are all close to 0.
  const value = odd || (least < most && most <= TOLERANCE ? most : 0);
  if (value === 0) return false;
  onNotice({
    code: "fractional-trigger",
    message: `The trigger channel ${quote(channel)} has values that are not whole numbers, such as ${Number(value.toPrecision(6))}. Rounded, they may give wrong events or none.`,
    facts: { channel, value },
  });
  return true;
}

/** Reads the trigger channels of a recording to their end, and checks their values. */
export async function scanTriggers(raw: Raw, { signal, onNotice }: TaskOptions): Promise<void> {
  let picks = raw.info.channels.flatMap(({ type }, index) => (type === "stim" ? index : []));
  for (let start = 0; start < raw.nTimes && picks.length > 0; ) {
    const stop = Math.min(raw.nTimes, start + Math.ceil(VALUES_PER_READ / picks.length));
    const { data } = await raw.getData({ picks, start, stop, signal, onNotice });
    const length = stop - start;
    picks = picks.filter((index, row) => {
      const values = data.subarray(row * length, (row + 1) * length);
      return !reportFractionalTriggers(raw.chNames[index], values, { onNotice });
    });
    start = stop;
  }
}
