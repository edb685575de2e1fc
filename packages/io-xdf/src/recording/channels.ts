import type { ByteSource, ChannelInit, ChannelType, TaskOptions } from "@epochal/core-spec";
import { advised } from "@epochal/core-spec/diagnostics";
import { counted, median, parseUnit } from "@epochal/core-spec/plugin";
import { streamSource } from "../file/rows.js";
import { type Stream, titleOf } from "../file/stream.js";
import { childOf, type Element, numberOf, textOf } from "../file/xml.js";
import { describedChannels, labelOf, typeOf, unitOf } from "./channel-types.js";

export const EEG_UNITS = ["V", "mV", "uV", "nV"] as const;

export interface UnitOptions {
  /** The unit of the electrodes' values, in place of what the file states or what their size suggests. */
  readonly eegUnit?: (typeof EEG_UNITS)[number];
}

/** `cal` is the factor that takes a stored value to the unit. */
export type StreamChannel = ChannelInit & { type: ChannelType; unit: string; cal: number };

const ELECTRODES: readonly ChannelType[] = ["eeg", "eog", "ecg", "emg", "seeg", "ecog", "dbs"];
const ROWS_LOOKED_AT = 1000;
/** EEG that varies by less than this is in volts, and by more in microvolts. */
const VOLTS_BELOW = 0.005;

/** XDF gives millimetres, with x to the right, y to the front and z up. What fits no head is left out. */
function positionOf(channel: Element | undefined): number[] | undefined {
  const position = ["x", "y", "z"].map((axis) => numberOf(childOf(channel, "location"), axis) / 1000);
  const radius = Math.hypot(...position);
  return radius > 0.03 && radius < 0.3 ? position : undefined;
}

/** The usual distance of these channels' values from their middle, and their usual size, halfway through the stream. */
async function sizeOf(
  source: ByteSource,
  stream: Stream,
  picks: number[],
  { signal }: TaskOptions,
): Promise<{ spread: number; level: number }> {
  const start = Math.max(0, (stream.rowCount - ROWS_LOOKED_AT) >> 1);
  const length = Math.min(ROWS_LOOKED_AT, stream.rowCount);
  const some = picks.slice(0, 64);
  const { data } = await streamSource(source, stream).read([some, { start, stop: start + length }], {
    signal,
  });
  const rows = some.map((_, i) =>
    Array.from(data.subarray(i * length, (i + 1) * length)).filter(Number.isFinite),
  );
  const middles = rows.map((row) => median(row));
  const spreads = rows.map((row, i) => median(row.map((value) => Math.abs(value - middles[i]))));
  return { spread: median(spreads.filter(Boolean)), level: median(middles.map(Math.abs).filter(Boolean)) };
}

/** The stream's channels. A unit that is missing is judged by the values, with a notice, and so is one that is absurd. */
export async function channelsOf(
  source: ByteSource,
  stream: Stream,
  options: UnitOptions & TaskOptions,
): Promise<StreamChannel[]> {
  const { eegUnit, onNotice } = options;
  const described = describedChannels(stream);
  if (described.length > 0 && described.length !== stream.channelCount) {
    const message = `The header of ${titleOf(stream)} describes ${counted(described.length, "channel")}, and there are ${stream.channelCount}. The descriptions were taken in order, so check the names.`;
    onNotice?.({ code: "file-repaired", message });
  }
  const drafts = Array.from({ length: stream.channelCount }, (_, index) => {
    const element = described.at(index);
    const { type, loc } = typeOf(stream, element);
    const isElectrode = ELECTRODES.includes(type);
    const stated = isElectrode && eegUnit ? parseUnit(eegUnit) : unitOf(textOf(element, "unit", "units"));
    return { index, element, type, loc: isElectrode ? positionOf(element) : loc, isElectrode, stated };
  });
  const measure = (chosen: typeof drafts): ReturnType<typeof sizeOf> =>
    sizeOf(
      source,
      stream,
      chosen.map(({ index }) => index),
      options,
    );
  const assume = (
    chosen: typeof drafts,
    unit: string,
    ...remedies: Parameters<typeof advised>[1][]
  ): void => {
    for (const draft of chosen) draft.stated = parseUnit(unit);
    const problem = `No unit is stated for ${counted(chosen.length, "channel")} of ${titleOf(stream)}. By the size of the values, it was taken as ${unit}.`;
    onNotice?.({ code: "unit-assumed", ...advised(problem, ...remedies), facts: { unit } });
  };

  const inVolts = drafts.filter(({ type, stated }) => type === "eeg" && stated?.unit === "V" && !eegUnit);
  const spread =
    inVolts.length > 0 ? (await measure(inVolts)).spread * (inVolts[0].stated?.factor ?? 1) : Number.NaN;
  if (spread < 1e-9 || spread > 0.5) {
    const problem = `In the unit that ${titleOf(stream)} states, its EEG varies by ${Number(spread.toPrecision(2))} V, which no EEG does.`;
    const remedy = { goal: "state the true unit", option: "eegUnit", value: spread > 1 ? "uV" : "V" };
    onNotice?.({
      code: "unit-assumed",
      ...advised(problem, remedy),
      facts: { unit: textOf(inVolts[0].element, "unit", "units") },
    });
  }
  const bare = drafts.filter(({ isElectrode, stated }) => isElectrode && !stated);
  if (bare.length > 0) {
    const unit = (await measure(bare)).spread < VOLTS_BELOW ? "V" : "uV";
    assume(bare, unit, { goal: "state it", option: "eegUnit", value: unit });
  }
  // Shares of the screen are below 2.
  const gaze = drafts.filter(({ type, stated }) => type === "eyegaze" && !stated);
  if (gaze.length > 0 && (await measure(gaze)).level > 50) assume(gaze, "px");

  return drafts.map(({ index, element, type, loc, stated }) => {
    const name = labelOf(element) || `${stream.name || "stream"}_${index}`;
    if (type === "stim") return { name, type, unit: "V", cal: 1 };
    // Brain Products' programs can send the amplifier's integers with their step.
    const step = numberOf(element, "scaling_factor");
    const cal = (stated?.factor ?? 1) * (Number.isFinite(step) && step > 0 ? step : 1);
    return { name, type, loc, unit: stated?.unit ?? "", cal };
  });
}
