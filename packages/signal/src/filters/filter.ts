import {
  type DataSource,
  EpochalError,
  type Epochs,
  type Evoked,
  expectValue,
  type Info,
  type Picks,
  type Range,
  type Raw,
} from "@epochal/core-spec";
import { withScratch } from "@epochal/core-spec/analysis";
import { takeOptions } from "@epochal/core-spec/diagnostics";
import { borrowArray, mapSource, quoteList, selectionLength } from "@epochal/core-spec/plugin";
import { freeRunsByChannel, startingWith, UNFILTERED } from "../continuous/spans.js";
import { lazyHandler } from "../lazy-notices.js";
import { changedChannels, indexOfRow, rowsOf } from "../rows/rows.js";
import { overlappingReader } from "./margins.js";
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

/** What a tile of all channels may take. One of data that are in memory needs no room for its input. */
const TILE_BYTES = { lazy: 2 ** 26, inMemory: 2 ** 28 };
const SHORT_TILE = 2 ** 15;
/** With fewer channels than this, a tile has two units of work for each, or one lane of the kernel would often be idle. */
const FEW_CHANNELS = 8;

/** A tile is several times as long as the filter, as memory allows and fills the blocks of its FFTs. */
function tileLengthFor({ source, shape: [nChannels, nTimes] }: Raw, design: RowFilter): number {
  const taps = 2 * design.reach + 1;
  const affordable = Math.floor(TILE_BYTES[borrowArray(source) ? "inMemory" : "lazy"] / (8 * nChannels));
  const most = Math.max(3 * taps, Math.min(affordable, Math.max(10 * taps, SHORT_TILE)));
  const least = nChannels < FEW_CHANNELS ? 2 : 1;
  const unit = design.cheapestLength(Math.floor(most / least));
  const units = Math.max(least, Math.floor(Math.min(most, SHORT_TILE) / unit));
  // Tiles of one length share one spectrum of the filter.
  return Math.ceil(nTimes / Math.ceil(nTimes / (units * unit))) || 1;
}

function filteredRecording(
  raw: Raw,
  runsOf: readonly (readonly Range[])[],
  design: RowFilter,
  made: Application,
): DataSource {
  const { reach } = design;
  const tileLength = tileLengthFor(raw, design);
  const calls = raw.nTimes / tileLength;
  const withWindow = overlappingReader(raw.source, 2 * reach);
  return tiledSource(raw.shape, tileLength, (channels, tile, targets, options) => {
    const [start, stop] = [Math.max(0, tile.start - reach), Math.min(raw.nTimes, tile.stop + reach)];
    const inRows = (range: Range): Range => ({ start: range.start - start, stop: range.stop - start });
    const settings = { ...options, calls, threads: made.threads, onNotice: lazyHandler(made, options) };
    return withWindow(channels, { start, stop }, options, async (rows) => {
      for (const runs of new Set(channels.map((channel) => runsOf[channel]))) {
        const isMember = (_: unknown, i: number): boolean => runsOf[channels[i]] === runs;
        const stretch = {
          rows: rows.filter(isMember),
          kept: inRows(tile),
          targets: targets.filter(isMember),
        };
        await filterRuns(stretch, runs.map(inRows), (run) => design.apply(run, settings));
      }
    });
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
    await withScratch([rows.length, nTimes], async (filtered) => {
      const targets = rowsOf(filtered);
      await design.apply(
        { rows: rows.map((row) => [row]), kept: { start: 0, stop: nTimes }, targets },
        { threads: made.threads, onNotice: lazyHandler(made, options) },
      );
      for (const [i, row] of rows.entries()) row.set(targets[i]);
    });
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
