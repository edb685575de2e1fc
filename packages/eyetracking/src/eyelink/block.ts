import type { Eye } from "../gaze/channels.js";

/** Numbers in one allocation, which the blocks of a file share. */
const SLAB_LENGTH = 2 ** 17;

/** All from a `START` line to its `END`. Times are the tracker's milliseconds. */
export interface Block {
  readonly line: number;
  readonly start: number;
  end: number | null;
  eyes: Eye[];
  /** The words of its `SAMPLES` and `EVENTS` lines. */
  sampleWords: string[];
  eventWords: string[];
  rate: number | null;
  pupilMeasure: string | null;
  /** What positions and velocities were multiplied by to be printed. */
  prescaler: number;
  velocityPrescaler: number;
  /** The mean pixels per degree, from the `END` line. */
  resolution: [number, number] | null;
  /** The names of the values in a row after its time. Null until the first sample. */
  columns: string[] | null;
  hasStatus: boolean;
  hasFractions: boolean;
  lastStamp: number;
  /** Its rows, each led by its time stamp. */
  readonly pieces: Float64Array[];
}

export function openBlock(line: number, start: number, eyes: Eye[]): Block {
  return {
    line,
    start,
    end: null,
    eyes,
    sampleWords: [],
    eventWords: [],
    rate: null,
    pupilMeasure: null,
    prescaler: 1,
    velocityPrescaler: 1,
    resolution: null,
    columns: null,
    hasStatus: false,
    hasFractions: false,
    lastStamp: Number.NEGATIVE_INFINITY,
    pieces: [],
  };
}

/** Collects rows without ever moving them, so that memory stays at the size of the samples. */
export class RowStore {
  #slab = new Float64Array(SLAB_LENGTH);
  #from = 0;
  #to = 0;

  add(block: Block, row: Float64Array, width: number): void {
    if (this.#to + width > SLAB_LENGTH) {
      this.flush(block);
      this.#slab = new Float64Array(SLAB_LENGTH);
      this.#from = this.#to = 0;
    }
    const slab = this.#slab;
    const to = this.#to;
    for (let i = 0; i < width; i++) slab[to + i] = row[i];
    this.#to = to + width;
  }

  /** Hands the rows that were added since the last call to their block. */
  flush(block: Block): void {
    if (this.#to > this.#from) block.pieces.push(this.#slab.subarray(this.#from, this.#to));
    this.#from = this.#to;
  }
}
