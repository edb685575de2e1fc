import { spawn } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import type { NdArray } from "@epochal/core-spec";
import { layoutOf } from "@epochal/core-spec/plugin";
import { pythonEnvironment, venvProgram } from "../interop/environment.js";

const ONE_THREAD = {
  OMP_NUM_THREADS: "1",
  OPENBLAS_NUM_THREADS: "1",
  MKL_NUM_THREADS: "1",
  VECLIB_MAXIMUM_THREADS: "1",
};
const COMPLEX_TYPES = { float32: "complex64", float64: "complex128" };

/** Seconds on the clock, and of the processor in all threads. */
export interface Timing {
  readonly wall: number;
  readonly cpu: number;
}

/** One Python process with `mne` and `np` imported. It waits while our side runs. */
export class Peer {
  readonly #child;
  readonly #answers: AsyncIterator<string>;
  readonly #folder: string;

  constructor(folder: string) {
    // These two pin OpenBLAS to an older processor, which would slow the peer.
    const { OPENBLAS_CORETYPE: _core, OPENBLAS_L2_SIZE: _cache, ...env } = pythonEnvironment();
    this.#child = spawn(venvProgram("python"), [fileURLToPath(new URL("peer.py", import.meta.url))], {
      env: { ...env, ...ONE_THREAD },
      cwd: folder,
      stdio: ["pipe", "pipe", "inherit"],
    });
    this.#answers = createInterface({ input: this.#child.stdout })[Symbol.asyncIterator]();
    this.#folder = folder;
  }

  /** Starts a fresh scope that holds `args` and the arrays by name, and runs statements in it. */
  async prepare(
    source: string,
    { args = null, arrays = {} }: { args?: unknown; arrays?: Record<string, NdArray> } = {},
  ): Promise<void> {
    const files = Object.entries(arrays).map(([name, array]) => {
      const { shape, dtype, complex } = layoutOf(array);
      const path = join(this.#folder, `${name}.input`);
      writeFileSync(path, array.data);
      return [name, { path, shape, dtype: complex ? COMPLEX_TYPES[dtype] : dtype }] as const;
    });
    await this.#ask({ action: "prepare", source, args, arrays: Object.fromEntries(files) });
    for (const [, { path }] of files) rmSync(path);
  }

  /** Times an expression, and keeps its value as `result`. */
  measure(source: string): Promise<Timing> {
    return this.#ask({ action: "measure", source });
  }

  /** The value of an expression, through JSON. */
  evaluate<Value>(source: string): Promise<Value> {
    return this.#ask({ action: "evaluate", source });
  }

  /** The numbers of an array expression, row-major, with complex ones interleaved. */
  async numbers(source: string): Promise<Float64Array> {
    const path = join(this.#folder, "peer.output");
    await this.#ask({ action: "save", source, path });
    const { buffer, byteOffset, length } = readFileSync(path);
    rmSync(path);
    return new Float64Array(buffer, byteOffset, length / 8);
  }

  close(): void {
    this.#child.stdin.end();
  }

  async #ask<Value>(request: object): Promise<Value> {
    this.#child.stdin.write(`${JSON.stringify(request)}\n`);
    const line = await this.#answers.next();
    const { value, failure } = line.done
      ? { value: undefined, failure: "It ended." }
      : JSON.parse(line.value);
    if (failure) throw new Error(`Python failed. ${failure}`);
    return value;
  }
}
