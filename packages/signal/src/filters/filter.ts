import {
  type DataSource,
  EpochalError,
  type Epochs,
  type Evoked,
  expectValue,
  type FloatArray,
  type Info,
  type Picks,
  type Range,
  type Raw,
} from "@epochal/core-spec";
import { takeOptions } from "@epochal/core-spec/diagnostics";
import { borrowArray, mapSource, quoteList, selectionLength } from "@epochal/core-spec/plugin";
import { freeRunsByChannel, startingWith, UNFILTERED } from "../continuous/spans.js";
import { lazyHandler } from "../lazy-notices.js";
import { changedChannels, indexOfRow, rowsOf } from "../rows/rows.js";
import { bandFilter, notchesFilter } from "./methods.js";
import {
  type Application,
  FILTER,
  type FilterOptions,
  NOTCH_FILTER,
  type NotchFilterOptions,
} from "./options.js";
import { filterRuns, type RowFilter } from "./stretch.js";
import { tiledSource } from "./tiles.js";

const TILE_BYTES = 2 ** 26;

/** Each tile also reads a filter's length around it, so it should be several of those long, as memory allows. */
function tileLengthFor([nChannels, nTimes]: readonly number[], taps: number): number {
  const affordable = Math.floor(TILE_BYTES / (8 * nChannels));
  const wanted = Math.max(3 * taps, Math.min(affordable, Math.max(16 * taps, 2 ** 15)));
  return Math.ceil(nTimes / Math.ceil(nTimes / wanted)) || 1;
}

function filteredRecording(
  raw: Raw,
  runsOf: readonly (readonly Range[])[],
  design: RowFilter,
  made: Application,
): DataSource {
  const { reach } = design;
  // Data that are in memory already go through whole and uncopied: fresh memory costs as much as the FFTs do.
  const array = borrowArray(raw.source);
  const inMemory = array && rowsOf(array);
  const tileLength = inMemory ? raw.nTimes : tileLengthFor(raw.shape, 2 * reach + 1);
  return tiledSource(raw.shape, tileLength, async (channels, tile, options) => {
    const [start, stop] = [Math.max(0, tile.start - reach), Math.min(raw.nTimes, tile.stop + reach)];
    const rows = inMemory
      ? channels.map((channel) => inMemory[channel])
      : rowsOf(await raw.source.read([channels, { start, stop }], options));
    const inRows = (range: Range): Range => ({ start: range.start - start, stop: range.stop - start });
    const results: FloatArray[] = [];
    for (const runs of new Set(channels.map((channel) => runsOf[channel]))) {
      const members = [...channels.keys()].filter((i) => runsOf[channels[i]] === runs);
      const filtered = await filterRuns(
        members.map((i) => rows[i]),
        runs.map(inRows),
        inRows(tile),
        (part, kept) =>
          design.apply(part, kept, {
            ...options,
            threads: made.threads,
            onNotice: lazyHandler(made, options),
          }),
      );
      for (const [k, i] of members.entries()) results[i] = filtered[k];
    }
    return results;
  });
}

function filteredSegments(
  { source, axes, nTimes }: Epochs | Evoked,
  channels: ReadonlySet<number>,
  design: RowFilter,
  made: Application,
): DataSource {
  return mapSource(source, { wholeAxes: [axes.length - 1] }, async (block, selection, options) => {
    const channelOf = indexOfRow(selection, axes.length - 2);
    const rows = rowsOf(block).filter((_, row) => channels.has(channelOf(row)));
    const filtered = await design.apply(
      rows,
      { start: 0, stop: nTimes },
      {
        threads: made.threads,
        onNotice: lazyHandler(made, options),
      },
    );
    for (const [i, row] of rows.entries()) row.set(filtered[i]);
    return block;
  });
}

function filteredChannels(info: Info, picks: Picks | undefined): Set<number> {
  const channels = changedChannels(info, picks, ["data", "ref_meg"]);
  if (channels.size > 0) return channels;
  const message = `There is no MEG, EEG or other data channel. The types are: ${quoteList(new Set(info.chTypes))}.`;
  throw new EpochalError("no-channels", message, {
    remedies: [{ goal: "pick the channels to filter", option: "picks" }],
  });
}

function filteredSource(value: Raw | Epochs | Evoked, design: RowFilter, options: Application): DataSource {
  const { skipByAnnotation = UNFILTERED, onNotice } = options;
  const channels = filteredChannels(value.info, options.picks);
  const warnIfShort = (longest: number): void => {
    if (design.length <= longest) return;
    const seconds = (samples: number): number => Number((samples / value.sfreq.toNumber()).toPrecision(3));
    const message = `The filter lasts ${seconds(design.length)} s and the signal only ${seconds(longest)} s, so distortion is likely. Filter longer data, or widen the slopes.`;
    const facts = { filterSamples: design.length, signalSamples: longest };
    onNotice?.({ code: "filter-too-long", message, facts });
  };
  if (value.type !== "raw") {
    warnIfShort(value.nTimes);
    return filteredSegments(value, channels, design, options);
  }
  const none: Range[] = [];
  const runsOf = freeRunsByChannel(value, startingWith(value.annotations, [skipByAnnotation].flat())).map(
    (runs, i) => (channels.has(i) ? runs : none),
  );
  warnIfShort([...new Set(runsOf)].flat().reduce((most, run) => Math.max(most, selectionLength(run)), 0));
  return filteredRecording(value, runsOf, design, options);
}

/**
 * Low-pass, high-pass, band-pass or band-stop filtered, by default with no delay. The work is done when the data are read,
 * in bounded memory; `load()` does it once. The info's limits follow when every data channel was filtered.
 */
export function filter<Value extends Raw | Epochs | Evoked>(value: Value, options: FilterOptions): Value {
  options = takeOptions(options, FILTER);
  const { info } = expectValue(value, "raw", "epochs", "evoked");
  const data = filteredSource(value, bandFilter(value, options), options);
  const [low, high] = [options.lFreq ?? 0, options.hFreq ?? Number.POSITIVE_INFINITY];
  const [usual, picked] = [changedChannels(info, undefined, ["data"]), filteredChannels(info, options.picks)];
  const limitsFollow = low < high && usual.size > 0 && [...usual].every((channel) => picked.has(channel));
  const limits = { highpass: Math.max(info.highpass, low), lowpass: Math.min(info.lowpass, high) };
  return value.with({ data, info: limitsFollow ? info.with(limits) : info }) as Value;
}

/** With narrow bands taken out, such as the mains and its harmonics. It is applied as `filter` is. */
export function notchFilter<Value extends Raw | Epochs | Evoked>(
  value: Value,
  options: NotchFilterOptions,
): Value {
  options = takeOptions(options, NOTCH_FILTER);
  expectValue(value, "raw", "epochs", "evoked");
  return value.with({
    data: filteredSource(value, notchesFilter(value, options), options),
  }) as Value;
}
