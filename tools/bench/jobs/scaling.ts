// Each command on a usual input and on one ten times as long. Neither time nor memory may grow faster than that.
import { join } from "node:path";
import { Annotations, jsonFormat } from "@epochal/core-spec";
import { simulateGaze } from "@epochal/eyetracking";
import { writeRawFif } from "@epochal/io-fif";
import { simulateRecording } from "@epochal/signal";
import { type BenchJob, type ChildRun, CLI, runChild } from "../harness.js";

/** Ten minutes of 32 channels at 512 Hz, of gaze at 500 Hz, and 20,000 annotations. */
const [SECONDS, ANNOTATIONS] = [600, 20_000];
const GROWTH = 10;
/** Leaves room for noise, and for sorting. */
const MOST_GROWTH = 13;

const EPOCHING = "--events stimulus --tmin -1 --tmax 2";
const COMMANDS = {
  info: "info x_raw.fif",
  validate: "validate notes.json",
  "convert to EDF": "convert x_raw.fif x.edf",
  "convert annotations": "convert notes.json notes.tsv",
  epochs: `epochs x_raw.fif ${EPOCHING} --filter 0.5:40 --reject eeg=400e-6 --metadata 0: -o x-epo.fif`,
  average: "average x-epo.fif -o x-ave.fif",
  tfr: `tfr x_raw.fif ${EPOCHING} --freqs 4:40:2 --n-cycles f/2 --decim 4 -o x-tfr.h5`,
  psd: "psd x_raw.fif -o x.h5",
  gaze: "gaze gaze_raw.fif --detect -o eye.json",
  clean: "clean x_raw.fif --bads auto --filter 0.5:40 --ica auto --interpolate -o clean_raw.fif",
  ica: "ica x_raw.fif --filter 1: --n-components 10 -o x-ica.fif",
  measure: "measure x-epo.fif --window 0.3:0.5 --stat mean,peak -o x.csv",
  compare: "compare x-epo.fif --conditions left,right --window 0:0.5 --decim 4 -o x.json",
  regress: "regress x_raw.fif --events stimulus --formula side --deconvolve -o terms-ave.fif",
  align: "align x_raw.fif gaze_raw.fif --match SYNC --match-eeg stimulus -o joined_raw.fif",
  bids: "bids x_raw.fif --root bids --subject 01 --task x --line-freq 50",
  "convert to EEGLAB": "convert x_raw.fif x.set",
  plot: `plot epochs-image x_raw.fif ${EPOCHING} -o x.png`,
  report: `report x_raw.fif ${EPOCHING} -o x.html`,
  view: "view x_raw.fif --filter 0.5:40 --no-open",
};

async function runAll(folder: string, scale: number): Promise<ChildRun[]> {
  const options = { overwrite: true };
  const duration = SECONDS * scale;
  const raw = simulateRecording({ duration, blinks: true });
  await writeRawFif(join(folder, "x_raw.fif"), raw, { ...options, fmt: "single", onNotice() {} });
  const gaze = simulateGaze({ duration });
  const syncs = raw.annotations.items
    .filter(({ description }) => description.startsWith("stimulus"))
    .map(({ onset }) => ({ onset, description: "SYNC" }));
  await writeRawFif(
    join(folder, "gaze_raw.fif"),
    gaze.setAnnotations(gaze.annotations.append(syncs)),
    options,
  );
  const items = Array.from({ length: ANNOTATIONS * scale }, (_, i) => ({
    onset: i / 300,
    description: `kind ${i % 9}`,
    extras: { trial: i },
  }));
  await jsonFormat.write?.(join(folder, "notes.json"), [new Annotations({ items })], options);
  const runs: ChildRun[] = [];
  for (const line of Object.values(COMMANDS)) {
    const writes = !/^(info|validate|view)/.test(line);
    runs.push(
      await runChild(CLI, [...line.split(" "), ...(writes ? ["--overwrite"] : [])], {
        cwd: folder,
        isServer: line.startsWith("view"),
      }),
    );
  }
  return runs;
}

export const jobs: BenchJob[] = [
  {
    name: "Tenfold input",
    async run(bench) {
      const [usual, large] = [await runAll(bench.folder, 1), await runAll(bench.folder, GROWTH)];
      for (const [i, name] of Object.keys(COMMANDS).entries()) {
        const megabytes = [usual[i], large[i]].map(({ peakBytes }) => Math.round(peakBytes / 1e6));
        const seconds = [usual[i], large[i]].map((run) => run.seconds.toFixed(2));
        const target = { unit: "x as much", atMost: MOST_GROWTH };
        bench.report(`${name}, time`, large[i].seconds / usual[i].seconds, {
          ...target,
          note: `${seconds.join(" to ")} s`,
        });
        bench.report(`${name}, memory`, large[i].peakBytes / usual[i].peakBytes, {
          ...target,
          note: `${megabytes.join(" to ")} MB`,
        });
      }
    },
  },
];
