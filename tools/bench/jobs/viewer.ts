import { spawn } from "node:child_process";
import { once } from "node:events";
import { statSync } from "node:fs";
import { join } from "node:path";
import { Annotations, Info, Raw } from "@epochal/core-spec";
import { describeBytes, rowSource } from "@epochal/core-spec/plugin";
import { writeRawEdf } from "@epochal/io-edf";
import { writeRawFif } from "@epochal/io-fif";
import type { Page } from "playwright-core";
import { withBrowserPage } from "../../test-support/browser.js";
import { type Bench, type BenchJob, CLI, noise, timeCall } from "../harness.js";

const [CHANNELS, SAMPLES] = [64, 3_600_000];
/** The samples take 1.84 GB as doubles, and 461 MB as EDF stores them. */
const MOST_HEAP = 200e6;

/** An hour of noise at 1000 Hz, made block by block, with evenly spread annotations. */
function hour(annotations: number): Raw {
  const { data: pool } = noise([2 ** 20 + 7]);
  const data = rowSource({
    shape: [CHANNELS, SAMPLES],
    fill(out, channels, { start, stop }) {
      for (const [row, channel] of channels.entries())
        for (let at = start; at < stop; at++)
          out[row * (stop - start) + at - start] = pool[(at + 9973 * channel) % pool.length];
    },
  });
  const chNames = Array.from({ length: CHANNELS }, (_, i) => `E${i}`);
  const items = Array.from({ length: annotations }, (_, i) => ({
    onset: `${Math.floor((i * SAMPLES) / annotations)}/1000`,
    description: `event/${i % 4}`,
  }));
  const info = new Info({ sfreq: 1000, chNames, chTypes: "eeg" });
  return new Raw({ info, data, annotations: new Annotations({ items }) });
}

/** Runs `epochal view` in a process of its own while `use` has its address. */
async function serving(path: string, use: (url: string) => Promise<void>): Promise<void> {
  const fromSource = import.meta.resolve("@epochal/cli").endsWith(".ts");
  const command = fromSource ? [...process.execArgv, join(CLI, "../../src/bin.ts")] : [CLI];
  const child = spawn(process.execPath, [...command, "view", path, "--no-open", "--quiet"], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  const ended = once(child, "exit");
  try {
    const [line] = await Promise.race([once(child.stdout, "data"), ended]);
    await use(String(line).trim());
  } finally {
    child.kill();
    await ended;
  }
}

/** Waits, frame by frame, until all of the window is drawn. The result is the longest wait for a frame, in seconds. */
function drawn(page: Page): Promise<number> {
  return page.evaluate(async () => {
    let [longest, last, frames] = [0, performance.now(), 0];
    for (let busy: string | null | undefined; busy !== "false" || frames < 2; frames++) {
      await new Promise(requestAnimationFrame);
      [longest, last] = [Math.max(longest, performance.now() - last), performance.now()];
      busy = document.querySelector("body > div")?.shadowRoot?.querySelector(".plot")?.ariaBusy;
    }
    return longest / 1000;
  });
}

/** Measures the first window of a file, and then whatever `more` does with its page. */
function viewing(bench: Bench, path: string, more: (page: Page) => Promise<void>): Promise<void> {
  return withBrowserPage(async (page) => {
    let bytes = 0;
    page.on("response", (response) => {
      bytes += Number(response.headers()["content-length"]);
    });
    const started = performance.now();
    await serving(path, async (url) => {
      bench.report("command's start", (performance.now() - started) / 1000, { unit: "seconds" });
      const open = async (): Promise<void> => {
        bytes = 0;
        await page.goto(url);
        await drawn(page);
      };
      bench.report("first window", await bench.time(open, { clock: "wall" }), { unit: "seconds", atMost: 1 });
      const { size } = statSync(path);
      bench.report("sent for it", bytes, {
        unit: "bytes",
        atMost: size / 20,
        note: `of ${describeBytes(size)}`,
      });
      await more(page);
    });
  });
}

const WINDOWS_SCROLLED = 24;

/** Pages on through data that have not been read, at a pace that a reader might keep, and reports the waits. */
async function scrolling(bench: Bench, page: Page, what: string): Promise<number> {
  const waits: number[] = [];
  for (let i = 0; i < WINDOWS_SCROLLED; i++) {
    const { wall } = await timeCall(() => page.keyboard.press("Shift+ArrowRight").then(() => drawn(page)));
    waits.push(wall);
    await page.waitForTimeout(200);
  }
  const mean = waits.reduce((sum, wait) => sum + wait) / waits.length;
  bench.report(`a window later${what}`, mean, { unit: "seconds", atMost: 0.25 });
  bench.report(`the slowest of those${what}`, Math.max(...waits), { unit: "seconds", goal: 0.25 });
  return mean;
}

async function filterTo(page: Page, low: string, high: string): Promise<void> {
  await page.getByLabel("High-pass (Hz)").fill(low);
  await page.getByLabel("Low-pass (Hz)").fill(high);
  await page.keyboard.press("Enter");
  await drawn(page);
}

function hourIn(format: string, file: string, write: (path: string, raw: Raw) => Promise<unknown>): BenchJob {
  return {
    name: `Viewer, an hour of ${format}`,
    async run(bench) {
      const path = join(bench.folder, file);
      await write(path, hour(2000));
      await viewing(bench, path, async (page) => {
        await page.keyboard.press("0");
        const { wall, result } = await timeCall(() => drawn(page));
        bench.report("whole hour", wall, { unit: "seconds" });
        bench.report("longest frame meanwhile", result, { unit: "seconds", goal: 0.1 });
        const session = await page.context().newCDPSession(page);
        await session.send("HeapProfiler.collectGarbage");
        const { usedSize, backingStorageSize } = await session.send("Runtime.getHeapUsage");
        bench.report("held afterwards", usedSize + backingStorageSize, { unit: "bytes", atMost: MOST_HEAP });

        await page.reload();
        await drawn(page);
        const plain = await scrolling(bench, page, "");
        const switched = await timeCall(() => filterTo(page, "1", "40"));
        bench.report("switching on a filter of 1 to 40 Hz", switched.wall, { unit: "seconds", goal: 1 });
        const filtered = await scrolling(bench, page, ", filtered");
        bench.report("filtered over plain", filtered / plain, { unit: "times", atMost: 1.5 });
      });
    },
  };
}

export const jobs: BenchJob[] = [
  hourIn("FIF", "hour_raw.fif", writeRawFif),
  hourIn("EDF", "hour.edf", writeRawEdf),
  {
    name: "Viewer, 100,000 annotations",
    async run(bench) {
      const path = join(bench.folder, "many_raw.fif");
      await writeRawFif(path, hour(100_000).pick(["E0", "E1", "E2", "E3"]));
      await withBrowserPage((page) =>
        serving(path, async (url) => {
          const press = async (key: string): Promise<void> => {
            await page.keyboard.press(key);
            await drawn(page);
          };
          const open = (): Promise<number> => page.goto(url).then(() => drawn(page));
          bench.report("first window", await bench.time(open, { clock: "wall" }), {
            unit: "seconds",
            goal: 1,
          });
          await press("0");
          await press("a");
          const seconds = await bench.time(() => press("k"), { clock: "wall" });
          bench.report("an edit, all in view", seconds, { unit: "seconds", atMost: 0.25 });
        }),
      );
    },
  },
];
