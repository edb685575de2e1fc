// What measures, regression and warping ask of their data.
import type { AnyTFR, Epochs, Evoked, Info, NoticeOptions, Picks, Spectrum } from "@epochal/core-spec";
import { badArgument, quoteList } from "@epochal/core-spec/plugin";

export type Analysed = Epochs | Evoked | AnyTFR | Spectrum;

/** Refuses values whose sums mean nothing, and axes that have no meaning in a result. */
export function checkReal(value: Analysed): void {
  if (value.source.complex || ("output" in value && value.output === "phase"))
    throw badArgument("This needs real values such as power, and not phases or complex values.", undefined, {
      goal: "get their power",
      call: "toPower",
    });
  const axis = value.axes.find((name) => name === "taper" || name === "segment");
  if (axis) throw badArgument(`The data still hold each ${axis}. Compute them as the mean over those.`);
}

/** Names the bad channels that were picked all the same, if there are any. */
export function reportBadsUsed(names: Iterable<string>, { onNotice }: NoticeOptions): void {
  const channels = [...new Set(names)];
  const message = `Used as asked, though marked bad: ${quoteList(channels)}.`;
  if (channels.length > 0) onNotice?.({ code: "bad-channel-used", message, facts: { channels } });
}

/** The picked channels. The default is the good data channels, or all good ones when none is a data channel. */
export function pickedChannels(
  info: Info,
  { picks, onNotice }: NoticeOptions & { readonly picks?: Picks },
): number[] {
  const wanted = picks ?? (info.hasChannelType("data") ? "data" : "all");
  const picked = info.pickIndices(wanted, { exclude: "bads" });
  const channels = info
    .pickIndices(wanted, { exclude: [] })
    .filter((index) => !picked.includes(index))
    .map((index) => info.channels[index].name);
  if (channels.length > 0)
    onNotice?.({
      code: "channels-dropped",
      message: `Left out, as marked bad: ${quoteList(channels)}.`,
      facts: { channels },
    });
  const names = picked.map((index) => info.channels[index].name);
  reportBadsUsed(
    info.bads.filter((name) => names.includes(name)),
    { onNotice },
  );
  return picked;
}

/** Names the channels whose results are missing, if there are any. */
export function reportUndefined(names: Iterable<string>, why: string, { onNotice }: NoticeOptions): void {
  const channels = [...new Set(names)];
  if (channels.length > 0)
    onNotice?.({ code: "result-undefined", message: `${why}: ${quoteList(channels)}.`, facts: { channels } });
}
