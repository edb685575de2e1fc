// A recording is read in tiles: all channels over a stretch of bounded length, reduced by minimum and maximum.
// Files store the channels side by side, so reading all costs little more than reading those on show, and
// scrolling through channels then reads nothing.
import type { DataSource, NoticeOptions, Range } from "@epochal/core-spec";
import { clamp } from "../../draw/numbers.js";
import { minMax } from "../../traces/min-max.js";

const VALUES_PER_READ = 2 ** 20;
const READS_AT_ONCE = 2;
/** The tiles past the window that are read, one at a time, once it is whole. */
const AHEAD = [1, 2];
/** For the summary of the whole recording, which is kept, and for finer tiles, of which the oldest go. */
const SUMMARY_BYTES = 2 ** 25;
const DETAIL_BYTES = 2 ** 26;
/** A shorter run saves too little to be worth making. */
const SHORTEST_RUN = 8;
/** Reads from memory never yield by themselves, so the page gets a turn after this long. */
const BUSY_MILLISECONDS = 12;

export interface Tile extends Range {
  /** Samples in a run. With 1, a row holds the samples themselves, and otherwise two values for each run. */
  readonly step: number;
  readonly rows: readonly Float64Array[];
}

export interface TileOptions extends NoticeOptions {
  /** Called when a tile has arrived or failed. It is the last when no other is awaited. */
  onChange(isLast: boolean): void;
  onError(error: unknown): void;
}

const powerBelow = (value: number): number => 2 ** Math.floor(Math.log2(Math.max(1, value)));
const bytesOf = ({ rows }: Tile): number => rows.length * rows[0].byteLength;

function coarser(tile: Tile, step: number): Tile {
  if (step === tile.step) return tile;
  const values = tile.step === 1 ? step : (2 * step) / tile.step;
  return { ...tile, step, rows: tile.rows.map((row) => minMax(row, values)) };
}

export class TileStore {
  readonly #source: DataSource;
  readonly #options: TileOptions;
  readonly #length: number;
  readonly #summaryStep: number;
  readonly #summaries = new Map<number, Tile>();
  /** In the order of their last use. */
  readonly #details = new Map<number, Tile>();
  readonly #reading = new Set<number>();
  readonly #failed = new Set<number>();
  readonly #stopped = new AbortController();
  #wanted = { first: 0, last: -1, step: 1, missing: [] as number[] };
  #readers = 0;
  #start = Number.NaN;
  /** The direction of the last scrolling, or nothing before the first. */
  #heading = 0;

  constructor(source: DataSource, options: TileOptions) {
    const [channels, samples] = source.shape;
    this.#source = source;
    this.#options = options;
    this.#length = clamp(powerBelow(VALUES_PER_READ / channels), 2 ** 6, 2 ** 16);
    this.#summaryStep = clamp(2 * powerBelow((16 * channels * samples) / SUMMARY_BYTES), 64, this.#length);
  }

  /** The bytes that are held. */
  get bytes(): number {
    return [...this.#summaries.values(), ...this.#details.values()].reduce(
      (sum, tile) => sum + bytesOf(tile),
      0,
    );
  }

  /**
   * What there is of a range now, and the share of it that is done. The rest is read, in place of whatever an
   * earlier call still waits for; meanwhile a coarser tile may stand in.
   */
  request({ start, stop }: Range, samplesPerColumn: number): { tiles: Tile[]; done: number } {
    const run = powerBelow(samplesPerColumn);
    const step = run < SHORTEST_RUN ? 1 : Math.min(run, this.#summaryStep);
    const first = Math.floor(Math.max(0, start) / this.#length);
    const last = Math.ceil(Math.min(this.#source.shape[1], stop) / this.#length) - 1;
    const [tiles, missing]: [Tile[], number[]] = [[], []];
    for (let index = first; index <= last; index++) {
      const detail = step < this.#summaryStep ? this.#details.get(index) : undefined;
      if (detail && this.#details.delete(index)) this.#details.set(index, detail);
      const tile = detail ?? this.#summaries.get(index);
      if (tile) tiles.push(tile);
      if (!(tile && tile.step <= step) && !this.#failed.has(index)) missing.push(index);
    }
    // A part that failed is tried again when it next comes into view.
    for (const index of this.#failed)
      if (index < first - AHEAD.length || index > last + AHEAD.length) this.#failed.delete(index);
    const done = 1 - missing.length / Math.max(1, last - first + 1);
    // Who scrolls one way mostly goes on, and a filtered tile takes long enough to be noticed.
    if (step === this.#wanted.step && start !== this.#start) this.#heading = Math.sign(start - this.#start);
    this.#start = start;
    const isLacking = (index: number): boolean =>
      index >= 0 &&
      index * this.#length < this.#source.shape[1] &&
      !this.#details.has(index) &&
      !this.#failed.has(index);
    const next = AHEAD.map((by) => (this.#heading > 0 ? last + by : first - by)).find(isLacking);
    if (this.#heading && done === 1 && step < this.#summaryStep && next !== undefined) missing.push(next);
    this.#wanted = { first, last, step, missing: missing.filter((index) => !this.#reading.has(index)) };
    while (this.#readers < READS_AT_ONCE && this.#wanted.missing.length > 0) void this.#readWanted();
    return { tiles, done };
  }

  /** One sample, if it is at hand unreduced. */
  valueAt(channel: number, sample: number): number | undefined {
    const tile = this.#details.get(Math.floor(sample / this.#length));
    return tile?.step === 1 ? tile.rows[channel][sample - tile.start] : undefined;
  }

  close(): void {
    this.#wanted.missing = [];
    this.#stopped.abort();
  }

  async #readWanted(): Promise<void> {
    this.#readers++;
    let rested = performance.now();
    for (
      let index = this.#wanted.missing.shift();
      index !== undefined;
      index = this.#wanted.missing.shift()
    ) {
      this.#reading.add(index);
      try {
        this.#keep(index, await this.#read(index));
      } catch (error) {
        this.#failed.add(index);
        if (!this.#stopped.signal.aborted) this.#options.onError(error);
      }
      this.#reading.delete(index);
      if (this.#stopped.signal.aborted) break;
      this.#options.onChange(this.#reading.size === 0 && this.#wanted.missing.length === 0);
      if (performance.now() - rested < BUSY_MILLISECONDS) continue;
      await new Promise((resolve) => setTimeout(resolve));
      rested = performance.now();
    }
    this.#readers--;
  }

  async #read(index: number): Promise<Tile> {
    const [channels, samples] = this.#source.shape;
    const range = { start: index * this.#length, stop: Math.min(samples, (index + 1) * this.#length) };
    const task = { signal: this.#stopped.signal, onNotice: this.#options.onNotice };
    const { data } = await this.#source.read([{ start: 0, stop: channels }, range], task);
    const real = this.#source.complex ? data.filter((_, i) => i % 2 === 0) : data;
    const values = real instanceof Float64Array ? real : Float64Array.from(real);
    const count = range.stop - range.start;
    const rows = Array.from({ length: channels }, (_, row) =>
      values.subarray(row * count, (row + 1) * count),
    );
    return { ...range, step: 1, rows };
  }

  #keep(index: number, samples: Tile): void {
    const { first, last, step } = this.#wanted;
    const tile = coarser(samples, step);
    if (!this.#summaries.has(index)) this.#summaries.set(index, coarser(tile, this.#summaryStep));
    if (step === this.#summaryStep) return;
    this.#details.delete(index);
    this.#details.set(index, tile);
    let bytes = 0;
    for (const [other, held] of [...this.#details].reverse()) {
      bytes += bytesOf(held);
      if (bytes > DETAIL_BYTES && (other < first || other > last)) this.#details.delete(other);
    }
  }
}
