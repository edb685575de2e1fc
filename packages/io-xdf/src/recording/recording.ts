import { Annotations, type DataSource, Info, Raw, type TaskOptions } from "@epochal/core-spec";
import {
  concatSources,
  counted,
  quote,
  type StampGrid,
  stampedSource,
  toDate,
  uniqueNames,
  unlessInvalid,
} from "@epochal/core-spec/plugin";
import type { FileIndex } from "../file/index-file.js";
import { streamSource } from "../file/rows.js";
import { type Stream, titleOf } from "../file/stream.js";
import { fitStream, milliseconds, type TimingOptions } from "../timing/grid.js";
import { offsetScatter } from "../timing/offsets.js";
import { channelsOf, type StreamChannel, type UnitOptions } from "./channels.js";
import { type ChoiceOptions, chooseStreams } from "./choose.js";
import { absenceItems, breakItems, checkOverlap, type Main, markerItems } from "./events.js";

export interface ReadRawXdfOptions extends ChoiceOptions, TimingOptions, UnitOptions, TaskOptions {
  /** Reads the file into memory now, where the samples stay as they are stored. The default is false: they are read when asked for. */
  readonly preload?: boolean;
}

/** Seconds. On a cable, clock offsets are measured ten times better. */
const DOUBTFUL_OFFSETS = 0.002;

interface Part {
  readonly grid: StampGrid;
  readonly channels: readonly StreamChannel[];
  readonly data: DataSource;
  /** Lost gaze is NaN, as in every tracker's file. Other signals have zeros, which a mark keeps out of analyses. */
  readonly isGaze: boolean;
}

async function readPart(
  { source }: FileIndex,
  stream: Stream,
  main: Main,
  options: ReadRawXdfOptions,
): Promise<Part> {
  const isMain = stream === main.stream;
  const { grid } = isMain ? main : fitStream(stream, { ...options, nominalRate: false }, main.setbacks);
  if (!isMain) checkOverlap(main, stream, [0, stream.rowCount - 1].map(grid.stampOfRow), 0, "streams");
  const channels = await channelsOf(source, stream, options);
  const rows = streamSource(
    source,
    stream,
    channels.map(({ cal }) => cal),
  );
  const isGaze =
    channels.some(({ type }) => type === "eyegaze" || type === "pupil") &&
    !channels.some(({ type }) => type === "eeg");
  if (isMain && grid.keepsRows && grid.gaps.length === 0) return { grid, channels, data: rows, isGaze };
  const codes = channels.flatMap(({ type }, i) => (type === "stim" ? i : []));
  const data = stampedSource({ rows, grid, onto: main.grid, codes, fill: isGaze ? Number.NaN : 0 });
  return { grid, channels, data, isGaze };
}

function dateOf({ date }: FileIndex, { onNotice }: TaskOptions): string | null {
  const known = date === "" ? null : unlessInvalid(() => toDate(date));
  if (date !== "" && known === null)
    onNotice?.({ code: "date-ignored", message: `${quote(date)} is not a date.` });
  return known;
}

function reportOffsets(streams: readonly Stream[], { onNotice }: TaskOptions): void {
  for (const stream of streams) {
    const seconds = offsetScatter(stream);
    const message = `The clock offsets of ${titleOf(stream)} lie about ${milliseconds(seconds)} from their line, so its times may be off by as much.`;
    if (seconds > DOUBTFUL_OFFSETS)
      onNotice?.({ code: "clock-unsteady", message, facts: { stream: stream.id, seconds } });
  }
}

export async function toRaw(index: FileIndex, options: ReadRawXdfOptions): Promise<Raw> {
  const { onNotice } = options;
  const { signals, markers } = chooseStreams(index.streams, options);
  const main = { stream: signals[0], ...fitStream(signals[0], options) };
  const { sfreq, gaps, stampOfSample } = main.grid;
  reportOffsets([...signals, ...markers], options);
  const parts: Part[] = [];
  for (const stream of signals) parts.push(await readPart(index, stream, main, options));
  const all = parts.flatMap(({ channels }) => channels);
  const names = uniqueNames(
    all.map(({ name }) => name),
    { onNotice },
  );
  const nameOf = new Map(all.map((channel, i) => [channel, names[i]]));
  const absences = parts.slice(1).flatMap(({ grid, channels, isGaze }) =>
    isGaze
      ? []
      : absenceItems(
          main,
          grid,
          channels.flatMap((one) => nameOf.get(one) ?? []),
        ),
  );
  if (gaps.length > 0 && !parts[0].isGaze) {
    const message = `Filled ${counted(gaps.length, "gap")} with zeros, marked as BAD_ACQ_SKIP.`;
    onNotice?.({ code: "gaps-filled", message, facts: { count: gaps.length } });
  }
  const items = [
    ...(await markerItems(index.source, main, markers, options)),
    ...breakItems(main),
    ...absences,
  ];
  const info = new Info({
    sfreq,
    channels: all.map((channel, i) => ({ ...channel, name: names[i] })),
    measDate: dateOf(index, options),
    foreign: { xdf: { streams: signals.map(({ id }) => id), first_stamp: stampOfSample(0) } },
  });
  const data = concatSources(
    parts.map((part) => part.data),
    0,
  );
  return new Raw({ info, data, annotations: new Annotations({ items }), onNotice });
}
