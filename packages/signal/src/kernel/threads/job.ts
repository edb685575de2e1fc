import type { DataType, FloatArray, TaskOptions } from "@epochal/core-spec";
import { returnScratch, takeScratch } from "@epochal/core-spec/analysis";
import type { Keys } from "@epochal/core-spec/diagnostics";
import { giveTurn } from "@epochal/core-spec/diagnostics";
import { badArgument, quote, throwIfAborted } from "@epochal/core-spec/plugin";
import { platform } from "#threads";
import { type Call, floatView, type Program } from "../machine.js";
import { kernelModule, localMachine, trimLocalMachine } from "../modules.js";
import { checkKernelBytes } from "../program.js";
import { PooledWorker } from "./pool.js";

/** Costs are rough counts of processor cycles. A task of this cost takes a few milliseconds. */
export const TASK_COST = 8e6;
/** Each thread must have this much to do to be worth starting. */
const THREAD_COST = 1.5e8;
const DEFAULT_MAX_THREADS = 16;
const MAX_THREADS = 256;
/** The tasks that a worker holds, so that it has work while the calling thread is in a task of its own. */
const QUEUE_LENGTH = 3;
/** Likewise while the calling thread is at other work, which lets it attend to the workers less often. */
const BACKGROUND_QUEUE_LENGTH = 8;

/** The options of all work on the kernel. */
export interface KernelOptions extends TaskOptions {
  /**
   * How many threads work, the calling one included. The default is 1 for small jobs and up to one per core
   * for large ones. -1 is one per core, -2 one fewer, and so on. Results are the same, bit for bit, with any number.
   */
  readonly threads?: number;
  /** The precision of the result, and of the arithmetic unless a signal has a large offset. The default is "float64". */
  readonly dtype?: DataType;
}

export const KERNEL: Keys<KernelOptions> = { threads: true, dtype: true };

export interface Task extends Call {
  /** Its share of the job's `total`. */
  readonly units: number;
  /** Must write all of `input`, which holds whatever was there before. */
  fill(input: FloatArray): void;
  /** `output` is valid only during the call. */
  collect(output: FloatArray): void;
}

interface RunOptions {
  readonly ordered?: boolean;
  /** Awaited between tasks. It does what is too long for `collect`, which cannot be interrupted. */
  afterTask?(): Promise<void>;
  /** Other work of the calling thread, such as reading the next input. Until it settles, the tasks are left to the workers. */
  readonly meanwhile?: Promise<unknown>;
}

/** Checks the options, and returns the precision. */
export function checkKernelOptions({ threads = 1, dtype = "float64" }: KernelOptions): DataType {
  if (!Number.isInteger(threads) || threads === 0 || Math.abs(threads) > MAX_THREADS) {
    throw badArgument(
      `Give a whole number of threads from 1 to ${MAX_THREADS}, or -1 for one per core, not ${quote(threads)}.`,
      "threads",
    );
  }
  if (dtype !== "float64" && dtype !== "float32") {
    throw badArgument(`The precision is "float64" or "float32", not ${quote(dtype)}.`, "dtype");
  }
  return dtype;
}

/** A negative number counts back from the cores, as in joblib, and leaves at least one thread. */
export function threadCount(wanted: number | undefined, cost: number, cores: number): number {
  if (wanted === undefined)
    return Math.min(cores, DEFAULT_MAX_THREADS, Math.max(1, Math.floor(cost / THREAD_COST)));
  return wanted > 0 ? wanted : Math.max(1, cores + 1 + wanted);
}

/** The runs that keep their workers busy while the calling thread does something else. Other runs take none meanwhile. */
let runsInBackground = 0;

/** One piece of work, with its progress and its threads. It runs any number of lists of tasks in turn. */
export class Job {
  readonly #options: KernelOptions;
  readonly #total: number;
  #threads: number;
  #done = 0;

  /** `total` is the sum of the units of all tasks. `cost` decides the default number of threads. */
  constructor({ total, cost }: { total: number; cost: number }, options: KernelOptions) {
    checkKernelOptions(options);
    this.#options = options;
    this.#total = total;
    this.#threads = threadCount(options.threads, cost, platform.cores());
  }

  /** Whether it has workers beside the calling thread. */
  get isShared(): boolean {
    return this.#threads > 1;
  }

  /** Counts units that turned out to need no work as done. */
  skip(units: number): void {
    this.#done += units;
    if (units > 0) this.#options.onProgress?.({ done: this.#done, total: this.#total });
  }

  /**
   * The calling thread works too, so a worker that is slow to start, or cannot, delays nothing. Results are
   * collected as they come, unless `ordered`, which sums need if they are not to depend on the threads.
   */
  async run(
    program: Program,
    tasks: readonly Task[],
    { ordered = false, afterTask, meanwhile }: RunOptions = {},
  ): Promise<void> {
    const { signal, onProgress } = this.#options;
    const { dtype } = program;
    const [module, machine] = [await kernelModule(dtype), await localMachine(dtype)];
    const width = dtype === "float32" ? 4 : 8;
    for (const task of tasks) checkKernelBytes(program.end + width * (task.inputLength + task.outputLength));
    const todo = [...tasks.keys()].reverse();
    const arrived: { index: number; buffer: ArrayBuffer }[] = [];
    const early = new Map<number, FloatArray>();
    let collected = 0;
    let wake = (): void => {};

    const collect = (index: number, output: FloatArray): void => {
      if (ordered && index !== collected) {
        early.set(index, output.slice());
        return;
      }
      for (let next: FloatArray | undefined = output; next; next = early.get(++index)) {
        early.delete(index);
        tasks[index].collect(next);
        collected++;
        this.#done += tasks[index].units;
      }
      onProgress?.({ done: this.#done, total: this.#total });
    };
    const send = (worker: PooledWorker, index: number): void => {
      const task = tasks[index];
      const buffer = takeScratch(Math.max(task.inputLength, task.outputLength) * width);
      task.fill(floatView(dtype, buffer, 0, task.inputLength));
      worker.send(program, module, task, buffer, (reply) => {
        if (reply) arrived.push({ index, buffer: reply });
        else todo.push(index);
        wake();
      });
    };

    throwIfAborted(signal);
    let workers: PooledWorker[] = [];
    let inBackground = meanwhile !== undefined;
    const leaveBackground = (): void => {
      if (inBackground) runsInBackground--;
      inBackground = false;
      wake();
    };
    if (inBackground) runsInBackground++;
    meanwhile?.then(leaveBackground, leaveBackground);
    try {
      while (collected < tasks.length) {
        // Workers that other work held at the start may be free by now.
        if (workers.length === 0 && (inBackground || runsInBackground === 0))
          workers = PooledWorker.lease(Math.min(this.#threads, todo.length) - 1);
        for (const { index, buffer } of arrived.splice(0)) {
          collect(index, floatView(dtype, buffer, 0, tasks[index].outputLength));
          returnScratch(buffer);
        }
        // Queues shorten towards the end, so that all threads finish together.
        for (let load = 0; load < (inBackground ? BACKGROUND_QUEUE_LENGTH : QUEUE_LENGTH); load++) {
          for (const worker of workers) {
            if (worker.ready && worker.load === load && todo.length > load + 1) send(worker, todo.pop() ?? 0);
          }
        }
        const index = inBackground && workers.some(({ load }) => load > 0) ? undefined : todo.pop();
        if (index !== undefined) collect(index, machine.run(program, tasks[index], tasks[index].fill));
        if (index === undefined && collected < tasks.length) {
          await new Promise<void>((resolve) => {
            wake = resolve;
          });
        } else await giveTurn(workers.length + runsInBackground > 0 ? 0 : undefined);
        await afterTask?.();
        throwIfAborted(signal);
      }
      this.#reportFailure(workers);
    } finally {
      leaveBackground();
      for (const worker of workers) worker.release();
      trimLocalMachine(dtype);
    }
  }

  #reportFailure(workers: readonly PooledWorker[]): void {
    const failure = workers.find((worker) => worker.failure !== undefined)?.failure;
    if (failure === undefined) return;
    this.#threads = 1;
    this.#options.onNotice?.({
      code: "worker-failed",
      message: `A worker could not be used (${failure}), so the calling thread did its share.`,
    });
  }
}
