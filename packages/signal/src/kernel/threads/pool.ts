import { platform } from "#threads";
import { WORKER_SCRIPT } from "../generated/worker.js";
import type { Call, Program } from "../machine.js";
import type { Thread } from "./platform.js";
import type { Reply } from "./worker.js";

/** An idle worker is stopped after this long, which returns its memory. */
const IDLE_MILLISECONDS = 3000;

/** Gets the buffer back with the output in it, or nothing if the worker failed. */
type Done = (buffer: ArrayBuffer | undefined) => void;

const idle: PooledWorker[] = [];
let leased = 0;

/** A worker that serves one piece of work at a time. */
export class PooledWorker {
  ready = false;
  /** Why it is of no more use. */
  failure: string | undefined;
  #thread: Thread | undefined;
  readonly #waiting: Done[] = [];
  #program: Pick<Program, "id" | "dtype"> | undefined;
  #cancelStop: (() => void) | undefined;

  private constructor() {
    try {
      this.#thread = platform.spawn(WORKER_SCRIPT, (reply) => this.#receive(reply));
    } catch (error) {
      this.failure = String(error);
    }
  }

  /** Up to `wanted` workers. Those that other work holds count against the number. */
  static lease(wanted: number): PooledWorker[] {
    const allowed = Math.min(wanted, Math.max(wanted, platform.cores() - 1) - leased);
    return Array.from({ length: Math.max(0, allowed) }, () => {
      const worker = idle.pop() ?? new PooledWorker();
      worker.#cancelStop?.();
      leased++;
      return worker;
    });
  }

  /** The tasks that it has been sent and has not answered. */
  get load(): number {
    return this.#waiting.length;
  }

  send(program: Program, module: WebAssembly.Module, call: Call, buffer: ArrayBuffer, done: Done): void {
    this.#waiting.push(done);
    try {
      this.#thread?.holdProcess(true);
      this.#thread?.post({
        call: { counts: call.counts, inputLength: call.inputLength, outputLength: call.outputLength },
        buffer,
        program: this.#program?.id === program.id ? undefined : program,
        module: this.#program?.dtype === program.dtype ? undefined : module,
      });
      this.#program = { id: program.id, dtype: program.dtype };
    } catch (error) {
      this.#stop(String(error));
    }
  }

  /** Returns it to the pool. If tasks are still open, the work was cancelled, and it is stopped at once. */
  release(): void {
    leased--;
    if (this.load > 0) this.#stop("it was cancelled");
    if (this.failure !== undefined) return;
    idle.push(this);
    this.#cancelStop = platform.later(() => this.#stop("it was idle"), IDLE_MILLISECONDS);
  }

  #receive(reply: Reply): void {
    if (this.failure !== undefined) return;
    if (reply === "ready") this.ready = true;
    else if ("failure" in reply) this.#stop(reply.failure);
    else {
      if (this.load === 1) this.#thread?.holdProcess(false);
      this.#waiting.shift()?.(reply.buffer);
    }
  }

  #stop(reason: string): void {
    this.failure ??= reason;
    this.ready = false;
    this.#thread?.stop();
    if (idle.includes(this)) idle.splice(idle.indexOf(this), 1);
    for (const done of this.#waiting.splice(0)) done(undefined);
  }
}
