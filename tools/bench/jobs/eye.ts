import { appendFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Annotations } from "@epochal/core-spec";
import { seededRandom } from "@epochal/core-spec/testing";
import {
  type DetectEyeEventsOptions,
  detectEyeEvents,
  measureEyeEvents,
  readGazeTable,
  readRawEyelink,
  saccadesOf,
  simulateGaze,
} from "@epochal/eyetracking";
import { ASC_PREAMBLE, ascBlock } from "../../test-support/asc.js";
import {
  CODERS,
  type CodedTrial,
  hitsOf,
  isHeldOut,
  kappasOf,
  readCodedTrials,
  thinned,
} from "../../test-support/coded-gaze.js";
import { corpusPath } from "../../test-support/corpus.js";
import { type Bench, type BenchJob, runScript } from "../harness.js";

/** The kinds of event to score, with the least kappa where there is one. */
type Targets = { readonly [Kind in "saccade" | "fixation" | "pursuit"]?: number };
const KAPPA_TARGETS: Targets = { saccade: 0.85, fixation: 0.8 };
const PURSUIT_TARGETS: Targets = { saccade: 0.8, fixation: 0.55, pursuit: 0.55 };
const NOISE_SEEDS = 20;
/** The settings that leave-one-trial-out chooses among. */
const GRID: DetectEyeEventsOptions[] = [0.0015, 0.0025, 0.004].flatMap((smoothing) =>
  [4, 6, 9].flatMap((noiseFactor) =>
    [20, 30, 45].map((minVelocity) => ({ smoothing, noiseFactor, minVelocity })),
  ),
);

/** Writes blocks of a minute of two eyes at 1000 Hz, 3.8 MB each, with a second between them. */
async function writeAsc(path: string, blocks: number): Promise<void> {
  const minute = await measureEyeEvents(simulateGaze({ sfreq: 1000, eyes: ["left", "right"] }));
  writeFileSync(path, ASC_PREAMBLE);
  for (let k = 0; k < blocks; k++) appendFileSync(path, await ascBlock(minute, 1_000_000 + 61_000 * k));
}

function compareReading(bench: Bench, path: string, rounds: number): Promise<unknown> {
  return bench.compare({
    ours: async () => (await readRawEyelink(path)).getData(),
    args: path,
    peer: "mne.io.read_raw_eyelink(args)",
    // MNE leaves a lost pupil at 0.
    peerValues:
      "result.copy().apply_function(lambda x: np.where(x == 0, np.nan, x), picks='pupil').get_data()",
    atLeast: 8,
    rounds,
  });
}

function detectAll(trials: readonly CodedTrial[], options: DetectEyeEventsOptions): Promise<Annotations[]> {
  return Promise.all(trials.map(({ raw }) => detectEyeEvents(raw, options)));
}

function reportKappas(
  bench: Bench,
  label: string,
  trials: readonly CodedTrial[],
  found: readonly Annotations[],
  targets: Targets,
): void {
  for (const kind of Object.keys(targets) as (keyof Targets)[]) {
    const kappas = kappasOf(trials, found, kind);
    const note = CODERS.map((coder, i) => `${coder.toUpperCase()} ${kappas[i].toFixed(3)}`).join(", ");
    const singles = trials.flatMap((trial, k) => kappasOf([trial], [found[k]], kind));
    bench.report(`${label}, ${kind}s`, Math.min(...kappas), {
      atLeast: targets[kind],
      note: `${note}; single trials ${Math.min(...singles).toFixed(2)} to ${Math.max(...singles).toFixed(2)}`,
    });
  }
}

/** Each trial's events under the setting that does best on the other trials. */
async function leaveOneOut(trials: readonly CodedTrial[]): Promise<Annotations[]> {
  const results: Annotations[][] = [];
  for (const options of GRID) results.push(await detectAll(trials, options));
  return trials.map((_, held) => {
    const scores = results.map((found) =>
      (["saccade", "fixation"] as const)
        .flatMap((kind) => kappasOf(trials.toSpliced(held, 1), found.toSpliced(held, 1), kind))
        .reduce((sum, kappa) => sum + kappa),
    );
    return results[scores.indexOf(Math.max(...scores))][held];
  });
}

const simulated: BenchJob[] = [
  {
    name: "ASC, 19 MB",
    async run(bench) {
      const path = join(bench.folder, "simulated.asc");
      await writeAsc(path, 5);
      await compareReading(bench, path, 5);
    },
  },
  {
    name: "ASC, 200 MB",
    async run(bench) {
      const [path, blocks] = [join(bench.folder, "large.asc"), 54];
      await writeAsc(path, blocks);
      const script =
        'import { readRawEyelink } from "@epochal/eyetracking"; if (process.argv[1]) await readRawEyelink(process.argv[1]);';
      const [idle, reading] = [await runScript(script), await runScript(script, [path])];
      const [used, samples] = [reading.peakBytes - idle.peakBytes, blocks * 60_000 * 6 * 8];
      const note = `${[used, samples, statSync(path).size].map((bytes) => Math.round(bytes / 1e6)).join(" MB, ")} MB used, of samples, of text`;
      bench.report("memory over that of the samples", used / samples, { atMost: 2.5, note });
      bench.report("time", reading.seconds - idle.seconds, { unit: "seconds" });
    },
  },
  {
    name: "Table of gaze, a million rows",
    async run(bench) {
      const random = seededRandom(1);
      const sample = (digits?: number): string[] =>
        [1920, 1080, 5].map((most) => (digits ? (most * random()).toFixed(digits) : `${most * random()}`));
      const constants = Array.from({ length: 8 }, (_, k) => `Setting ${k}`);
      const tables = {
        "four columns": ["time_ms,x,y,pupil", (i: number) => [2 * i, ...sample(2)].join()],
        "all digits": ["time_ms,x,y,pupil", (i: number) => [2 * i, ...sample()].join()],
        "a tracker's export": [
          [
            "Recording timestamp",
            "Gaze point X",
            "Gaze point Y",
            "Pupil diameter left",
            "Sensor",
            ...constants,
          ].join(),
          (i: number) => [2 * i, ...sample(2), "Eye Tracker", ...constants].join(),
        ],
      } as const;
      for (const [label, [header, row]] of Object.entries(tables)) {
        const path = join(bench.folder, "gaze.csv");
        writeFileSync(path, `${header}\n${Array.from({ length: 1e6 }, (_, i) => row(i)).join("\n")}\n`);
        await bench.compare({
          label,
          ours: async () => (await readGazeTable(path, { onNotice() {} })).getData(),
          values: ({ data }) => data.subarray(0, 2e6),
          args: path,
          setup: "import pandas as pd",
          peer: "pd.read_csv(args)",
          peerName: "pandas",
          peerValues: "result.iloc[:, 1:3].to_numpy().T",
          atLeast: 1,
          rounds: 3,
        });
      }
    },
  },
  {
    name: "Eye events",
    async run(bench) {
      const raw = simulateGaze({ duration: 600, sfreq: 1000 });
      bench.report(
        "detection in 10 minutes at 1000 Hz",
        await bench.time(() => detectEyeEvents(raw), { rounds: 2 }),
        { unit: "seconds" },
      );
    },
  },
];

const real: BenchJob[] = [
  {
    name: "ASC, test_eyelink.asc",
    async run(bench) {
      const path = corpusPath("eyelink/test_eyelink.asc");
      // A small file takes more rounds to warm the compiler up.
      await compareReading(bench, path, 25);
      const raw = await readRawEyelink(path);
      const ours = saccadesOf(await measureEyeEvents(raw, { remeasure: true }));
      for (const [label, name] of [
        ["amplitude", "amplitude_deg"],
        ["peak velocity", "peak_velocity_deg_s"],
      ] as const) {
        const errors = saccadesOf(raw)
          .flatMap(({ extras }, i) =>
            extras.contains_blink
              ? []
              : 100 * Math.abs(Number(ours[i].extras[name]) / Number(extras[name]) - 1),
          )
          .sort((a, b) => a - b);
        const note = `${errors.length} saccades without a blink; the worst ${errors[errors.length - 1].toFixed(1)} %`;
        bench.report(`median error of ${label}`, errors[errors.length >> 1], { unit: "%", atMost: 2, note });
      }
    },
  },
  {
    name: "Kappa",
    async run(bench) {
      const trials = await readCodedTrials();
      reportKappas(bench, "default", trials, await detectAll(trials, {}), KAPPA_TARGETS);
      reportKappas(bench, "leave one trial out", trials, await leaveOneOut(trials), KAPPA_TARGETS);
      for (const method of ["engbert-kliegl", "velocity", "dispersion"] as const) {
        reportKappas(bench, method, trials, await detectAll(trials, { method }), {
          saccade: undefined,
          fixation: undefined,
        });
      }
    },
  },
  {
    name: "Pursuit",
    async run(bench) {
      const all = await readCodedTrials("pursuit");
      const [design, heldOut] = [all.filter((trial) => !isHeldOut(trial)), all.filter(isHeldOut)];
      const unjudged = { saccade: undefined, fixation: undefined, pursuit: undefined };
      reportKappas(bench, "design", design, await detectAll(design, { pursuit: true }), unjudged);
      reportKappas(bench, "held out", heldOut, await detectAll(heldOut, { pursuit: true }), PURSUIT_TARGETS);
    },
  },
  {
    name: "Slow and noisy",
    async run(bench) {
      const trials = await readCodedTrials();
      const repeated = Array.from({ length: NOISE_SEEDS }, () => trials).flat();
      for (const [sfreq, noise, atLeast] of [
        [120, 0.3, 0.85],
        [60, 0.5, 0.7],
      ]) {
        const found: Annotations[] = [];
        for (const [seed, { raw }] of repeated.entries())
          found.push(await detectEyeEvents(await thinned(raw, sfreq, noise, seed + 1), { onNotice() {} }));
        const [hits, label] = [hitsOf(repeated, found), `${sfreq} Hz with ${noise}°`];
        bench.report(`${label}, found`, Math.min(...hits.map(({ recall }) => recall)), { atLeast });
        bench.report(`${label}, true`, Math.min(...hits.map(({ precision }) => precision)), { atLeast: 0.9 });
      }
    },
  },
];

/** The jobs on real recordings fail, and say so, when `EPOCHAL_CORPUS` does not name them. */
export const jobs: BenchJob[] = [...simulated, ...real];
