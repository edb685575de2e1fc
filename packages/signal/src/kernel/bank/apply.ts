import type { AxisSelection, DataSource, FloatArray, NdArray, Range, TaskOptions } from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import {
  allocateArray,
  boundsOf,
  defineSource,
  gather,
  indicesOf,
  selectAll,
  selectionLength,
} from "@epochal/core-spec/plugin";
import { lazyHandler } from "../../lazy-notices.js";
import { chunksOf, fitting } from "../chunks.js";
import { lanesOf, VECTOR_BYTES } from "../program.js";
import { withReadAhead } from "../read-ahead.js";
import { placeRow, READ_BYTES, type Signals } from "../signals.js";
import { checkKernelOptions, Job, KERNEL, type KernelOptions, TASK_COST, type Task } from "../threads/job.js";
import type { BankDefinition } from "./definition.js";
import { type Pass, runPasses, usableTolerance } from "./passes.js";
import { BankPrograms } from "./programs.js";
import { chooseTiling, fillSegment, type RowPart, samplesOfTiles, tileHasOffset } from "./tiling.js";

/** The prepared segments of a task stay in the second cache. */
const PREPARED_BYTES = 2 ** 19;

export interface BankOptions extends Pick<KernelOptions, "threads" | "dtype" | "onNotice"> {
  /** Power is added over the filters of a band. The others keep each filter apart. */
  readonly output: "complex" | "power" | "phase";
}

const BANK_SOURCE: Declared<BankOptions> = { of: "bankSource", keys: { output: true, ...KERNEL } };

/** One tile of one row, and that row's index in the result. */
interface Segment {
  readonly row: RowPart;
  readonly tile: number;
  readonly index: number;
}

/**
 * A bank of filters on every row, as a source of (trials, channels, filters, bands, outputs) that computes
 * what is read from it. For power the filter axis has length 1. Complex values and phases are as they come
 * from the filters. A value does not depend on the selection that it is read in.
 */
export function bankSource(given: Signals, bank: BankDefinition, options: BankOptions): DataSource {
  options = takeOptions(options, BANK_SOURCE);
  const { output, threads } = options;
  const signals = withReadAhead(given);
  const dtype = checkKernelOptions(options);
  const width = output === "complex" ? 2 : 1;
  const planes = output === "power" ? 1 : bank.filtersPerBand;
  const tiling = chooseTiling(bank, signals.samples);
  const lineLength = width * tiling.count;
  const groupCost = tiling.prepareCost + bank.bands * tiling.bandCost;
  const groups = Math.min(
    fitting(TASK_COST, groupCost),
    fitting(PREPARED_BYTES, tiling.length * VECTOR_BYTES),
  );
  const bandsEach = fitting(Math.max(2 * TASK_COST, 16 * tiling.prepareCost), groups * tiling.bandCost);
  const tolerance = usableTolerance(bank, output);
  const programs = new BankPrograms({
    bank,
    tiling,
    entry: "applyBank",
    output,
    tolerance,
    groupsOf: () => groups,
  });
  // The whole result decides the number of threads, since a writer reads it in small blocks.
  const cost =
    (signals.trials * signals.channels * Math.ceil(bank.outputs.count / tiling.count) * groupCost) /
    lanesOf(dtype);

  async function compute(
    trials: AxisSelection,
    channels: AxisSelection,
    bands: Range,
    times: Range,
    task: TaskOptions,
  ): Promise<NdArray> {
    const shape = [trials, channels, { start: 0, stop: planes }, bands, times].map(selectionLength);
    const result = allocateArray({ shape, dtype, complex: output === "complex" });
    const tiles = {
      start: Math.floor(times.start / tiling.count),
      stop: Math.ceil(times.stop / tiling.count),
    };
    const job = new Job(
      { total: shape[0] * shape[1] * shape[3] * selectionLength(tiles), cost },
      { ...task, threads, onNotice: lazyHandler(options, task) },
    );

    const store = (lines: FloatArray, segment: Segment, some: Range, pass: Pass<Segment>): void => {
      const { tile, index } = segment;
      for (let band = some.start; band < some.stop; band++) {
        let from = (band - some.start) * planes * lineLength;
        if (!pass.takes(segment, band, lines[from])) continue;
        for (let plane = 0; plane < planes; plane++, from += lineLength) {
          const to = ((index * planes + plane) * shape[3] + band - bands.start) * shape[4] * width;
          const target = result.data.subarray(to, to + shape[4] * width);
          placeRow(
            lines.subarray(from, from + lineLength),
            target,
            (tile * tiling.count - times.start) * width,
          );
        }
      }
    };
    const taskFor = (segments: Segment[], some: Range, pass: Pass<Segment>): Task => {
      const { first, lanes, share } = pass;
      const used = Math.ceil(segments.length / lanes);
      const resultLength = selectionLength(some) * planes * lineLength;
      return {
        counts: [used, some.start - first, selectionLength(some)],
        inputLength: used * lanes * tiling.length,
        outputLength: used * lanes * resultLength,
        units: share * segments.length * selectionLength(some),
        fill(input) {
          for (const [i, { row, tile }] of segments.entries()) {
            fillSegment(bank, tiling, tile, row, input.subarray(i * tiling.length, (i + 1) * tiling.length));
          }
          input.fill(0, segments.length * tiling.length);
        },
        collect(values) {
          for (const [i, segment] of segments.entries())
            store(values.subarray(i * resultLength), segment, some, pass);
        },
      };
    };

    const hasOffset = ({ row, tile }: Segment): boolean => tileHasOffset(bank, tiling, tile, row);

    const tasksOf = (all: readonly Segment[], pass: Pass<Segment>): Task[] =>
      chunksOf(all.length, groups * pass.lanes).flatMap(({ start, stop }) => {
        const batch = all.slice(start, stop);
        return pass.rangesOf(batch).map((some) => taskFor(batch, some, pass));
      });

    for await (const items of readSegments(trials, channels, tiles, task))
      await runPasses(job, programs, { items, bands, dtype, bandsEach, hasOffset, tasksOf });
    return result;
  }

  /** Reads all channels together, as files store them, and cuts time and trials to bound the memory. */
  async function* readSegments(
    trials: AxisSelection,
    channels: AxisSelection,
    tiles: Range,
    task: TaskOptions,
  ): AsyncGenerator<Segment[]> {
    const tilesEach = fitting(READ_BYTES, 8 * tiling.length * selectionLength(channels));
    for (const chunk of chunksOf(selectionLength(trials), tilesEach / selectionLength(tiles))) {
      for (const some of chunksOf(tiles, tilesEach)) {
        const samples = samplesOfTiles(bank, tiling, some, signals.samples);
        const rows = await signals.read(
          indicesOf(trials).slice(chunk.start, chunk.stop),
          channels,
          samples,
          task,
        );
        const firstRow = chunk.start * selectionLength(channels);
        yield rows.flatMap((values, i) =>
          indicesOf(some).map((tile) => ({
            row: { values, origin: samples.start },
            tile,
            index: firstRow + i,
          })),
        );
      }
    }
  }

  return defineSource({
    shape: [signals.trials, signals.channels, planes, bank.bands, bank.outputs.count],
    dtype,
    complex: output === "complex",
    async read([trials, channels, filters, bands, times], task) {
      const block = await compute(trials, channels, boundsOf(bands), boundsOf(times), task);
      if (![filters, bands, times].some(Array.isArray) && selectionLength(filters) === planes) return block;
      const within = [bands, times].map((part) => {
        const { start } = boundsOf(part);
        return indicesOf(part).map((index) => index - start);
      });
      return gather(block, [...selectAll(block.shape.slice(0, 2)), filters, ...within]);
    },
  });
}
