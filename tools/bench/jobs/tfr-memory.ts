import { statSync } from "node:fs";
import { join } from "node:path";
import { Annotations, Info, Raw } from "@epochal/core-spec";
import { allocateArray, defineSource, indicesOf, selectionLength } from "@epochal/core-spec/plugin";
import { writeRawFif } from "@epochal/io-fif";
import { readTfr } from "@epochal/io-hdf5";
import { tfrArrayMorlet } from "@epochal/tfr";
import { relativeError } from "../../test-support/numbers.js";
import { type Bench, type BenchJob, type ChildRun, CLI, noise, runChild, runScript } from "../harness.js";

const [TRIALS, CHANNELS, SAMPLES] = [200, 60, 6000];
const NOISE = Float32Array.from(noise([100_003]).data);

const SCRIPT = `
  import { readRawFif } from "@epochal/io-fif";
  import { writeTfr } from "@epochal/io-hdf5";
  import { makeEpochs } from "@epochal/signal";
  import { tfrMorlet } from "@epochal/tfr";
  const [input, output, kind] = process.argv.slice(1);
  const epochs = await makeEpochs(await readRawFif(input), { events: "trial", tmin: 0, tmax: 5.999, baseline: null });
  const freqs = Array.from({ length: 50 }, (_, i) => 4 * (150 / 4) ** (i / 49));
  await writeTfr(output, await tfrMorlet(epochs, { freqs, decim: 10, output: kind, preload: false }));`;

function sampleOf(channel: number, time: number): number {
  return NOISE[(channel * 1009 + time) % NOISE.length];
}

/** Trials end to end, made up as they are written. */
async function writeRecording(path: string): Promise<void> {
  const data = defineSource({
    shape: [CHANNELS, TRIALS * SAMPLES],
    read(selection) {
      const block = allocateArray({ shape: selection.map(selectionLength) });
      const times = indicesOf(selection[1]);
      let at = 0;
      for (const channel of indicesOf(selection[0]))
        for (const time of times) block.data[at++] = sampleOf(channel, time);
      return block;
    },
  });
  const info = new Info({
    sfreq: 1000,
    chNames: Array.from({ length: CHANNELS }, (_, i) => `E${i}`),
    chTypes: "eeg",
  });
  const items = Array.from({ length: TRIALS }, (_, i) => ({
    onset: 6 * i,
    duration: 0,
    description: "trial",
  }));
  await writeRawFif(path, new Raw({ info, data, annotations: new Annotations({ items }) }));
}

/** The last row of a file past 4 GB is where a wrong offset would show. */
async function checkLastRow(path: string): Promise<void> {
  const tfr = await readTfr(path);
  if (tfr.type !== "epochs_tfr" || tfr.length !== TRIALS)
    throw new Error(`The file does not hold ${TRIALS} trials.`);
  const data = new Float64Array(SAMPLES).map((_, t) => sampleOf(CHANNELS - 1, (TRIALS - 1) * SAMPLES + t));
  const expected = await tfrArrayMorlet(
    { data, shape: [1, 1, SAMPLES] },
    { sfreq: 1000, freqs: tfr.freqs, decim: 10 },
  );
  const error = relativeError((await tfr.select(-1).getData({ picks: -1 })).data, expected.data);
  if (!(error < 1e-9)) throw new Error(`The last trial differs by ${error}.`);
}

function memoryJob(
  name: string,
  start: (input: string, output: string) => Promise<ChildRun>,
  complex: boolean,
): BenchJob {
  return {
    name,
    async run(bench: Bench) {
      const [input, output] = ["large_raw.fif", "large-tfr.h5"].map((file) => join(bench.folder, file));
      await writeRecording(input);
      const { peakBytes, seconds } = await start(input, output);
      if (complex) await checkLastRow(output);
      const note = `${(statSync(output).size / 1e6).toFixed(0)} MB written in ${seconds.toFixed(1)} s`;
      bench.report("peak memory", peakBytes, { unit: "bytes", atMost: 1e9, note });
    },
  };
}

const ARGUMENTS =
  "--events trial --tmin 0 --tmax 5.999 --baseline none --freqs log:4:150:50 --decim 10 --output complex";

export const jobs: BenchJob[] = [
  memoryJob(
    "Large TFR, command line",
    (input, output) => runChild(CLI, ["tfr", input, "-o", output, ...ARGUMENTS.split(" ")]),
    true,
  ),
  memoryJob("Large TFR, library", (input, output) => runScript(SCRIPT, [input, output, "complex"]), true),
  memoryJob("Large TFR, averaged", (input, output) => runScript(SCRIPT, [input, output, "avg_power"]), false),
];
