// Judging an epoch takes the same reading, mixing and filtering as using it. So the two are done together.
import type { DataSource, Epochs, NdArray, Range, TaskOptions } from "@epochal/core-spec";
import { fillingSource, readInto, withScratch } from "@epochal/core-spec/analysis";
import {
  allocateArray,
  arraySource,
  borrowArray,
  boundsOf,
  byteCount,
  elementCount,
  indicesOf,
  selectAll,
  selectionLength,
} from "@epochal/core-spec/plugin";
import { chunksOf, fitting } from "../kernel/chunks.js";
import { RowKernel } from "../kernel/row-kernel.js";
import { rowsOf } from "../rows/rows.js";
import { type LimitCheck, peakToPeak } from "./rejection.js";

/** A block of epochs stays in the processor's cache from its cutting to its use. */
const BLOCK_BYTES = 2 ** 22;

/** Gives the epochs that remain, and says what became of the others. */
type Conclusion = (all: Epochs, reasons: string[][]) => Epochs;

/** Some epochs of an array, without a copy. */
function partOf({ data, shape, complex }: NdArray, { start, stop }: Range): NdArray {
  const size = data.length / shape[0];
  return { data: data.subarray(start * size, stop * size), shape: shape.with(0, stop - start), complex };
}

/** Each epoch's reasons to go, given the row of each judged channel and the judged samples of a row. */
async function judge(
  check: LimitCheck,
  block: NdArray,
  rows: readonly number[],
  time: Range,
): Promise<string[][]> {
  const [all, kernel] = [rowsOf(block), await RowKernel.for(block)];
  const judged = chunksOf(all.length, block.shape[1]).flatMap(({ start }) =>
    rows.map((row) => all[start + row]),
  );
  const spans = kernel?.spans(judged, time) ?? judged.map((row) => peakToPeak(row, time.start, time.stop));
  return Array.from({ length: block.shape[0] }, (_, epoch) =>
    check.reasonsFor(spans.slice(epoch * rows.length, (epoch + 1) * rows.length)),
  );
}

/**
 * Epochs that amplitude limits have yet to judge. An average asks `keeps` of each before it reads that one from
 * `candidates`, and then gets the samples that were judged. `finish` judges whatever is left.
 */
export class Screening {
  /** All the epochs, those that will go too. */
  readonly candidates: Epochs;
  readonly #epochs: Epochs;
  readonly #checks: readonly LimitCheck[];
  readonly #conclude: Conclusion;
  readonly #options: TaskOptions;
  readonly #reasons: (string[] | undefined)[];
  readonly #blockLength: number;
  /** The epochs before this one have all been judged. */
  #reached = 0;
  #room: NdArray | undefined;
  #held: { range: Range; source: DataSource } | undefined;

  /** An epoch's reasons are those of the first check that has any. */
  constructor(epochs: Epochs, checks: readonly LimitCheck[], conclude: Conclusion, options: TaskOptions) {
    const { source } = epochs;
    this.#epochs = epochs;
    this.#checks = checks;
    this.#conclude = conclude;
    this.#options = options;
    this.#reasons = Array.from({ length: epochs.length });
    const sizes = [source, ...checks.map((check) => check.source)].map((one) =>
      byteCount({ ...one, shape: one.shape.slice(1) }),
    );
    this.#blockLength = fitting(BLOCK_BYTES, Math.max(...sizes));
    const data = fillingSource(source, (selection, target, task) => {
      const { start, stop } = boundsOf(selection[0]);
      const held = this.#held;
      if (!held || start < held.range.start || stop > held.range.stop)
        return readInto(source, selection, target, task);
      const positions = indicesOf(selection[0]).map((position) => position - held.range.start);
      return readInto(held.source, selection.with(0, positions), target, task);
    });
    this.candidates = epochs.with({ data });
  }

  /** Whether there are limits, without which no epoch is read to judge it. */
  get hasLimits(): boolean {
    return this.#checks.length > 0;
  }

  /** Whether the epoch at this position stays. Ask in rising order, and when no read of `candidates` is under way. */
  async keeps(position: number): Promise<boolean> {
    const { source, length } = this.#epochs;
    while (this.#reached <= position) {
      const isWanted = this.#reached === position;
      const stop = Math.min(isWanted ? length : position, this.#reached + this.#blockLength);
      const range = { start: this.#reached, stop };
      if (isWanted && !source.loaded) await this.#hold(range);
      else await this.#judge(range);
      this.#reached = stop;
    }
    return this.#reasons[position]?.length === 0;
  }

  /** For each epoch, why it goes. */
  async reasons(): Promise<string[][]> {
    if (this.hasLimits) await this.#judgeFrom(this.#reached);
    return this.#reasons.map((own) => own ?? []);
  }

  /** The epochs that stay. With `preload` they are put into memory as they are judged. */
  async finish(preload = false): Promise<Epochs> {
    [this.#room, this.#held] = [undefined, undefined];
    const epochs = this.#epochs;
    if (!preload || epochs.source.loaded) return this.#conclude(epochs, await this.reasons());
    const array = allocateArray(epochs.source);
    await this.#judgeFrom(0, array);
    this.#reached = epochs.length;
    return this.#conclude(epochs.with({ data: arraySource(array) }), await this.reasons());
  }

  async #hold(range: Range): Promise<void> {
    const { source, length } = this.#epochs;
    this.#held = undefined;
    this.#room ??= allocateArray({
      ...source,
      shape: source.shape.with(0, Math.min(length, this.#blockLength)),
    });
    const block = partOf(this.#room, { start: 0, stop: selectionLength(range) });
    await this.#judge(range, block);
    this.#held = { range, source: arraySource(block) };
  }

  /** Goes through the recording once, forwards, in whatever order the epochs are listed. */
  async #judgeFrom(first: number, array?: NdArray): Promise<void> {
    const { events, length, shape } = this.#epochs;
    const order = indicesOf({ start: first, stop: length }).toSorted(
      (a, b) => events.items[a].sample - events.items[b].sample,
    );
    const values = elementCount(shape.slice(1));
    for (let from = 0, to = 1; from < order.length; from = to++) {
      while (to - from < this.#blockLength && order[to] === order[to - 1] + 1) to++;
      const range = { start: order[from], stop: order[to - 1] + 1 };
      await this.#judge(range, array && partOf(array, range));
      this.#options.onProgress?.({ done: (first + to) * values, total: length * values });
    }
  }

  /** Judges some epochs, and leaves them in `block` if that is given. */
  async #judge(range: Range, block?: NdArray): Promise<void> {
    const { source } = this.#epochs;
    const { signal, onNotice } = this.#options;
    const verdicts: string[][][] = [];
    const isInBlock = (check: LimitCheck): boolean => block !== undefined && check.source === source;
    // Checks on more channels come first, as what they have filtered serves the block too.
    for (const [k, check] of this.#checks.entries())
      if (!isInBlock(check)) verdicts[k] = await this.#readAndJudge(check, range);
    if (block) await readInto(source, selectAll(source.shape).with(0, range), block, { signal, onNotice });
    for (const [k, check] of this.#checks.entries())
      if (block && isInBlock(check)) verdicts[k] = await judge(check, block, check.channels, check.time);
    for (const [i, position] of indicesOf(range).entries())
      this.#reasons[position] = verdicts.find((verdict) => verdict[i].length > 0)?.[i] ?? [];
  }

  async #readAndJudge(check: LimitCheck, range: Range): Promise<string[][]> {
    const { source, channels, time } = check;
    const inMemory = borrowArray(source);
    if (inMemory) return judge(check, partOf(inMemory, range), channels, time);
    const { signal, onNotice } = this.#options;
    const selection = [range, channels, time];
    return withScratch(selection.map(selectionLength), async (block) => {
      await readInto(source, selection, block, { signal, onNotice });
      return judge(check, block, [...channels.keys()], { start: 0, stop: selectionLength(time) });
    });
  }
}
