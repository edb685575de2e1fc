import { EpochalError, type Notice, type Range } from "@epochal/core-spec";
import { counted, median } from "@epochal/core-spec/plugin";
import type { SampleRun } from "../gaze/sample-runs.js";
import type { Block } from "./block.js";
import type { EventRecord } from "./records.js";

/** Milliseconds. A longer span comes from a damaged time stamp. */
const LONGEST_RECORDING = 7 * 24 * 3_600_000;
/** The share of a block's samples that may fall on a taken place before its rate is in doubt. */
const MOST_COLLISIONS = 0.05;

/** Where a block lies in the recording, in samples. */
interface PlacedBlock extends Range {
  readonly block: Block;
  readonly runs: readonly SampleRun[];
  /** Milliseconds by which it moved to reach the grid of the first block. Nearly always 0. */
  readonly shift: number;
}

export interface Timeline {
  /** The tracker's milliseconds at the first sample. */
  readonly zero: number;
  readonly nTimes: number;
  readonly placed: readonly PlacedBlock[];
}

function* stampsOf({ pieces, columns }: Block): Generator<number> {
  const width = (columns?.length ?? 0) + 1;
  for (const values of pieces) for (let i = 0; i < values.length; i += width) yield values[i];
}

/** The rate that a block's header states, or else the one that its first stamps show. */
export function rateOf(block: Block): number | null {
  if (block.rate !== null) return block.rate;
  const stamps: number[] = [];
  for (const stamp of stampsOf(block)) if (stamps.push(stamp) > 200) break;
  // Over two steps, since at 2000 Hz whole milliseconds come in pairs.
  const lag = stamps.length > 2 ? 2 : 1;
  const step = median(stamps.slice(lag).map((stamp, i) => stamp - stamps[i])) / lag;
  return step >= 0.01 && step <= 1000 ? 1000 / step : null;
}

/**
 * At 2000 Hz edf2asc prints each whole millisecond twice. The second of a pair is half a millisecond
 * later, and so is a lone one that leads into a pair from the start or from a hole.
 */
function restoreHalves(block: Block): void {
  const width = (block.columns?.length ?? 0) + 1;
  let [last, lastIndex, lastValues] = [Number.NEGATIVE_INFINITY, 0, block.pieces[0]];
  let lastLeads = false;
  for (const values of block.pieces) {
    for (let i = 0; i < values.length; i += width) {
      const stamp = values[i];
      if (stamp === last) values[i] += 0.5;
      else if (lastLeads && stamp === last + 1) lastValues[lastIndex] += 0.5;
      lastLeads = stamp > last + 1;
      last = stamp;
      lastIndex = i;
      lastValues = values;
    }
  }
}

/** Cuts a block's rows into runs of consecutive samples. A row whose place is taken is left out. */
function runsOf(
  { pieces, columns }: Block,
  sampleOf: (stamp: number) => number,
  chNames: readonly string[],
  firstFree: number,
): { runs: SampleRun[]; collisions: number } {
  const names = columns ?? [];
  const width = names.length + 1;
  const layout = { width, columns: chNames.map((name) => names.indexOf(name) + 1 || -1) };
  const runs: SampleRun[] = [];
  let [next, collisions] = [firstFree, 0];
  for (const values of pieces) {
    for (let i = 0; i < values.length; ) {
      const [from, start] = [i, sampleOf(values[i])];
      i += width;
      if (start < next) {
        collisions++;
        continue;
      }
      for (next = start + 1; i < values.length && sampleOf(values[i]) === next; next++) i += width;
      runs.push({ ...layout, start, stop: next, values: values.subarray(from, i) });
    }
  }
  return { runs, collisions };
}

/** Gives each sample the place that its own stamp calls for, so that nothing shifts after a hole. */
export function placeBlocks(
  blocks: readonly Block[],
  { rate, chNames, events }: { rate: number; chNames: readonly string[]; events: readonly EventRecord[] },
  notify: (notice: Notice) => void,
): Timeline {
  const step = 1000 / rate;
  for (const block of blocks) if (rate === 2000 && !block.hasFractions) restoreHalves(block);
  const lastEvents = new Map(events.toSorted((a, b) => a.end - b.end).map(({ block, end }) => [block, end]));
  const firstStamp = (block: Block): number => block.pieces[0]?.[0] ?? block.start;
  const zero = firstStamp(blocks[0]);
  const placed: PlacedBlock[] = [];
  for (const block of blocks) {
    const place = { line: block.line };
    const first = firstStamp(block);
    const last = block.columns
      ? block.lastStamp
      : Math.max(block.end ?? first, lastEvents.get(block) ?? first);
    if (last - zero > LONGEST_RECORDING) {
      throw new EpochalError(
        "limit-exceeded",
        `The time ${last} in this block is over a week after the first, ${zero}.`,
        place,
      );
    }
    const free = placed.at(-1)?.stop ?? 0;
    const start = Math.round((first - zero) / step);
    if (start < free - 1) {
      const reason = `This block starts at ${first}, before the last one ended. If files were joined, read each with the option "blocks".`;
      throw new EpochalError("corrupt-file", reason, place);
    }
    const sampleOf = (stamp: number): number => start + Math.round((stamp - first) / step);
    const { runs, collisions } = runsOf(block, sampleOf, chNames, free);
    const kept = runs.reduce((sum, run) => sum + run.stop - run.start, 0);
    if (collisions > 1 + MOST_COLLISIONS * kept) {
      throw new EpochalError(
        "corrupt-file",
        `This block's samples come faster than its rate of ${rate} Hz.`,
        place,
      );
    }
    if (collisions > 0) {
      notify({
        code: "samples-dropped",
        facts: { count: collisions },
        message: `Left out ${counted(collisions, "sample")} whose time another already had.`,
        place,
      });
    }
    const stop = runs.at(-1)?.stop ?? Math.max(free, sampleOf(last) + 1);
    placed.push({ block, runs, start: Math.max(start, free), stop, shift: zero + start * step - first });
  }
  const moved = placed.filter(({ shift, runs }) => shift !== 0 && runs.length > 0);
  if (moved.length > 0) {
    notify({
      code: "blocks-moved",
      facts: { count: moved.length },
      message: `Moved ${counted(moved.length, "block")}, with their eye events, by up to half a sample onto the first block's grid.`,
      place: { line: moved[0].block.line },
    });
  }
  return { zero, nTimes: placed[placed.length - 1].stop, placed };
}
