import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { Worker } from "node:worker_threads";
import { averageBank, bankSource, convolveRows, periodograms, signalsOf } from "@epochal/signal/kernel";
import { build } from "esbuild";
import { collectNotices, failure, scratchFolder } from "test-support";
import { afterEach, expect, test, vi } from "vitest";
import { noise, randomBank, sameBits } from "./reference.js";

const scratch = scratchFolder();
const array = noise([24, 8, 4000]);
const bank = randomBank(12, 200, { start: 0, step: 4, count: 1000 });
const average = (options) => averageBank(signalsOf(array), bank, { output: "both", ...options });

const JOBS = {
  average,
  "average in float32": (options) => average({ ...options, dtype: "float32" }),
  "single trials": (options) => bankSource(signalsOf(array), bank, { ...options, output: "complex" }).read(),
  convolution: (options) => convolveRows(array, noise([301]).data, options),
  async "sum of periodograms"(options) {
    const data = new Float64Array(33);
    const definition = {
      windows: [noise([64]).data],
      fftLength: 64,
      hop: 32,
      removeMean: true,
      output: "sum",
    };
    const where = { spans: [{ start: 0, stop: array.data.length }], bins: { start: 0, stop: 33 } };
    const add = (_, __, values) => data.set(data.map((sum, i) => sum + values[i]));
    await periodograms(
      signalsOf({ ...array, shape: [array.data.length] }),
      { ...definition, ...where },
      add,
      options,
    );
    return { data };
  },
};

/** The calling thread never waits for a worker to start, so a job is repeated until one has taken part. */
async function untilWorkersTakePart(run: () => Promise<void>): Promise<void> {
  const posts = vi.spyOn(Worker.prototype, "postMessage");
  posts.mockClear();
  for (const deadline = Date.now() + 60_000; posts.mock.calls.length === 0 && Date.now() < deadline; )
    await run();
  expect(posts).toHaveBeenCalled();
}

afterEach(() => vi.restoreAllMocks());

test.each(Object.entries(JOBS))("%s: the same bits with any number of threads", async (_, job) => {
  const expected = await job({ threads: 1 });
  for (const threads of [2, 3]) {
    await untilWorkersTakePart(async () => expect(sameBits(await job({ threads }), expected)).toBe(true));
  }
});

test("jobs that run at the same time do not disturb each other", async () => {
  const jobs = Object.values(JOBS);
  const together = await Promise.all(jobs.map((job) => job({ threads: 2 })));
  for (const [i, job] of jobs.entries()) expect(sameBits(together[i], await job({ threads: 1 }))).toBe(true);
});

test.each([1, 2])("progress rises to its total on %i threads", async (threads) => {
  const seen = [];
  await average({ threads, onProgress: (progress) => seen.push(progress) });
  expect(seen.length).toBeGreaterThan(2);
  expect(seen.map(({ done }) => done)).toEqual(seen.map(({ done }) => done).toSorted((a, b) => a - b));
  expect(seen.at(-1).done).toBe(seen.at(-1).total);
});

test("a timer can cancel work on the calling thread", async () => {
  const controller = new AbortController();
  let share = 0;
  const onProgress = ({ done, total }) => {
    if (share === 0) setTimeout(() => controller.abort());
    share = done / total;
  };
  const long = randomBank(200, 200, bank.outputs);
  const options = { output: "both", threads: 1, signal: controller.signal, onProgress };
  expect((await failure(() => averageBank(signalsOf(array), long, options))).code).toBe("aborted");
  expect(share).toBeLessThan(1);
});

test("cancelling stops a busy worker, and later work is unharmed", async () => {
  const expected = await average({ threads: 1 });
  const stops = vi.spyOn(Worker.prototype, "terminate");
  await untilWorkersTakePart(async () => {
    const controller = new AbortController();
    const onProgress = () => Worker.prototype.postMessage.mock.calls.length > 0 && controller.abort();
    const outcome = await average({ threads: 2, signal: controller.signal, onProgress }).catch(
      (error) => error,
    );
    expect(outcome.code).toBe(controller.signal.aborted ? "aborted" : undefined);
  });
  expect(stops).toHaveBeenCalled();
  expect(sameBits(await average({ threads: 2 }), expected)).toBe(true);
});

test("the calling thread does the tasks of a worker that dies", async () => {
  const expected = await average({ threads: 1 });
  const { codes, onNotice } = collectNotices();
  vi.spyOn(Worker.prototype, "postMessage").mockImplementation(function () {
    this.terminate();
  });
  await untilWorkersTakePart(async () =>
    expect(sameBits(await average({ threads: 2, onNotice }), expected)).toBe(true),
  );
  expect(codes).toEqual(["worker-failed"]);
});

test("a minified bundle uses workers, and exits without closing them", async () => {
  const outfile = scratch("script.mjs");
  const contents = `
    import { Worker } from "node:worker_threads";
    import { fft } from "./src/kernel/index.js";
    let posts = 0;
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (...args) { posts++; post.apply(this, args); };
    let result;
    while (posts === 0) result = await fft({ data: new Float64Array(2 ** 20).fill(1), shape: [1024, 1024] }, { threads: 2 });
    console.log(result.data.at(-2048), process.getActiveResourcesInfo().filter((kind) => /Timeout|Message/.test(kind)).length);`;
  await build({
    stdin: { contents, resolveDir: join(import.meta.dirname, "../..") },
    ...{
      bundle: true,
      minify: true,
      format: "esm",
      platform: "node",
      conditions: ["@epochal/source"],
      outfile,
    },
  });
  const { stdout } = await promisify(execFile)(process.execPath, [outfile], { timeout: 60_000 });
  expect(stdout).toBe("1024 0\n");
});
