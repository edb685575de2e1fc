import { setTimeout } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import type { NdArray } from "@epochal/core-spec";
import { relativeError } from "../test-support/numbers.js";
import { Peer, type Timing } from "./peer.js";
import { formatFigure, type Row, type Target } from "./rows.js";

/** What a module in jobs/ exports a list of, as `jobs`. */
export interface BenchJob {
  readonly name: string;
  run(bench: Bench): Promise<void>;
}

/** One call on our side against one on the peer's. The targets are for the peer's time over ours. */
export interface Comparison<Result> extends Pick<Target, "atLeast" | "goal"> {
  /** Added to the job's name, when a job has several rows. */
  readonly label?: string;
  /** Must use one thread, as the peer does. */
  ours(): Result | Promise<Result>;
  /** A Python expression. `mne`, `np`, `args`, the arrays and all that `setup` defines are in scope. */
  readonly peer: string;
  /** The default is "MNE". */
  readonly peerName?: string;
  /** Python statements that run once, untimed. */
  readonly setup?: string;
  readonly args?: unknown;
  readonly arrays?: Record<string, NdArray>;
  /** The numbers of our result that must agree, untimed. The default is its `data`, or else itself. */
  values?(result: Result): ArrayLike<number> | Promise<ArrayLike<number>>;
  /** The peer's numbers, as a Python expression of `result`. The default is `result`. */
  readonly peerValues?: string;
  /** The largest difference, relative to the peer's largest value. The default is 1e-9. */
  readonly tolerance?: number;
  /** Timed rounds after the warm-up. The fastest on each side counts. The default is 10. */
  readonly rounds?: number;
}

export interface BenchSettings {
  readonly clock: keyof Timing;
  /** Overrides the rounds of every job. */
  readonly rounds?: number;
}

/** In numbers. Below this, a forced collection would only undo the warm-up, as it discards compiled code. */
const LARGE_RESULT = 2 ** 22;

/** The peer frees its last result before its clock starts. Without this, ours would be freed within the next call. */
async function freeLastResult(): Promise<void> {
  setFlagsFromString("--expose-gc");
  runInNewContext("gc()");
  // Buffers are handed back on another thread.
  await setTimeout(200);
}

/** Times one call. */
export async function timeCall<Result>(
  call: () => Result | Promise<Result>,
): Promise<Timing & { result: Result }> {
  const [usage, start] = [process.cpuUsage(), performance.now()];
  const result = await call();
  const wall = (performance.now() - start) / 1000;
  const { user, system } = process.cpuUsage(usage);
  return { result, wall, cpu: (user + system) / 1e6 };
}

/** What a job measures and reports with. */
export class Bench {
  /** An empty folder, which is the peer's working folder and is removed after the job. */
  readonly folder: string;
  readonly #name: string;
  readonly #settings: BenchSettings;
  readonly #onRow: (row: Row) => void;
  #peer: Peer | undefined;

  constructor(name: string, folder: string, settings: BenchSettings, onRow: (row: Row) => void) {
    this.folder = folder;
    this.#name = name;
    this.#settings = settings;
    this.#onRow = onRow;
  }

  /** Which time counts. */
  get clock(): keyof Timing {
    return this.#settings.clock;
  }

  /** The job's Python process, for what `compare` does not cover, such as making an input file. */
  get peer(): Peer {
    this.#peer ??= new Peer(this.folder);
    return this.#peer;
  }

  /** Prints a figure: a time, a size, a score. One outside its limits fails the benchmark. */
  report(label: string, value: number, target: Target = {}): void {
    this.#onRow({ ...target, label: label ? `${this.#name}: ${label}` : this.#name, value });
  }

  /** The seconds of the fastest of several calls, after a warm-up. */
  async time(call: () => unknown, { rounds = 5, clock = this.#settings.clock } = {}): Promise<number> {
    await call();
    let best = Infinity;
    for (let i = 0; i < (this.#settings.rounds ?? rounds); i++)
      best = Math.min(best, (await timeCall(call))[clock]);
    return best;
  }

  /** Checks that the warm-up calls agree, times both sides in turn, reports the ratio and returns the seconds. */
  async compare<Result>(comparison: Comparison<Result>): Promise<{ ours: number; peer: number }> {
    const { label = "", peerName = "MNE", tolerance = 1e-9, atLeast, goal } = comparison;
    const { clock, rounds = comparison.rounds ?? 10 } = this.#settings;
    await this.peer.prepare(comparison.setup ?? "", comparison);
    const { difference, count } = await this.#warmUp(comparison);
    if (!(difference <= tolerance)) {
      throw new Error(
        `The result differs from that of ${peerName} by ${difference}, and ${tolerance} is allowed.`,
      );
    }
    const best = { ours: Infinity, peer: Infinity };
    for (let i = 0; i < rounds; i++) {
      if (count > LARGE_RESULT) await freeLastResult();
      best.ours = Math.min(best.ours, (await timeCall(comparison.ours))[clock]);
      best.peer = Math.min(best.peer, (await this.peer.measure(comparison.peer))[clock]);
    }
    const times = [best.ours, best.peer].map((seconds) => formatFigure(seconds, "seconds")).join(" against ");
    const note = `${times}, differing by ${formatFigure(difference)}`;
    this.report(label, best.peer / best.ours, { unit: `x ${peerName}`, atLeast, goal, note });
    return best;
  }

  close(): void {
    this.#peer?.close();
  }

  async #warmUp<Result>({
    ours,
    peer,
    values,
    peerValues = "result",
  }: Comparison<Result>): Promise<{ difference: number; count: number }> {
    const result = await ours();
    const numbers = values ? await values(result) : ((result as NdArray).data ?? result);
    await this.peer.measure(peer);
    return { difference: relativeError(numbers, await this.peer.numbers(peerValues)), count: numbers.length };
  }
}
