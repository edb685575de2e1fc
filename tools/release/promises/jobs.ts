// The jobs whose values a release fixes. A record keeps the command lines, so this list may change freely.
import { join } from "node:path";
import type { Container } from "@epochal/core-spec";
import { printedBy } from "./commands.js";
import { type Fingerprint, fingerprint } from "./fingerprint.js";

/** The packages of one version, as one object. */
export type Toolkit = Pick<typeof import("@epochal/cli"), "run"> &
  Pick<typeof import("@epochal/core-spec"), "readValues"> &
  Pick<typeof import("@epochal/io-fif"), "fifFormat" | "readRawFif" | "writeRawFif"> &
  Pick<typeof import("@epochal/io-hdf5"), "hdf5Format"> &
  Pick<typeof import("@epochal/signal"), "makeEpochs" | "simulateRecording"> &
  Pick<typeof import("@epochal/tfr"), "tfrMorlet">;

/** The README's program. */
const PROGRAM = "makeEpochs and tfrMorlet";
const AROUND = "--events stimulus --tmin -1 --tmax 2";

/** In order: a job may read what an earlier one wrote. */
export const JOBS = [
  PROGRAM,
  `tfr a_raw.fif ${AROUND} --freqs 4:40:2 --n-cycles f/2 --decim 4 -o power-tfr.h5`,
  `tfr b_raw.fif ${AROUND} --freqs 4:40:2 --n-cycles f/2 --decim 4 -o other-tfr.h5`,
  "tfr a_raw.fif --events stimulus --tmin -1 --tmax 1 --freqs 8,12,20 --picks Oz,Cz --output avg_power_itc -o itc-tfr.h5",
  `tfr a_raw.fif ${AROUND} --freqs log:6:30:4 --method multitaper --time-bandwidth 3 --n-cycles 4 --picks Oz --output power --tfr-baseline -0.5:0 --mode logratio -o trials-tfr.h5`,
  `tfr a_raw.fif ${AROUND} --freqs 6:14 --method stockwell --width 0.8 --picks Pz --decim 8 -o stockwell-tfr.h5`,
  "tfr a_raw.fif --freqs 10,20 --picks Oz --output complex --decim 16 --filter 1: -o whole-tfr.h5",
  "epochs a_raw.fif --events stimulus -o a-epo.fif",
  "epochs b_raw.fif --events stimulus -o b-epo.fif",
  "epochs a_raw.fif --events stimulus --filter 1:30 --notch 50 --reference average --picks eeg --decim 2 --baseline none -o clean-epo.fif",
  "epochs a_raw.fif --events response --tmin -0.3 --tmax 0.3 --baseline -0.2:0 --baseline-event stimulus --reference Cz --picks Oz,C3,C4 -o response-epo.fif",
  "epochs a_raw.fif --events stimulus --tmax 1.5 --filter :20 --reject eeg=85e-6 --keep-bad-spans --picks eeg -o kept-epo.fif",
  "epochs a_raw.fif --events stimulus --metadata 0:1.5 --keep-first response --where response>0.45 --picks eeg -o slow-epo.fif",
  "psd a_raw.fif -o default.h5",
  "psd a_raw.fif --n-fft 512 --n-per-seg 400 --n-overlap 100 --window tukey,0.25 --average median --fmin 2 --fmax 45 --reference average -o welch.h5",
  "psd a_raw.fif --events stimulus --tmax 1 --picks eeg -o epochs.h5",
  "psd a-epo.fif --method multitaper --bandwidth 6 --adaptive --normalization full --fmax 40 --picks Oz,Fz -o multitaper.h5",
  "average a-epo.fif -o one-ave.fif",
  "average a-epo.fif b-epo.fif --events left,right -o grand-ave.fif",
  "average a-epo.fif b-epo.fif --weights nave -o weighted-ave.fif",
  "average grand-ave.fif --weights 1,-1 -o contrast-ave.fif",
  "average power-tfr.h5 other-tfr.h5 -o grand-tfr.h5",
];

/** Writes the two simulated recordings that the jobs start from. */
export async function writeRecordings(toolkit: Toolkit, folder: string): Promise<void> {
  for (const [seed, name] of ["a_raw.fif", "b_raw.fif"].entries()) {
    await toolkit.writeRawFif(
      join(folder, name),
      toolkit.simulateRecording({ duration: 60, seed: seed + 1 }),
    );
  }
}

async function resultsOf(job: string, toolkit: Toolkit, folder: string): Promise<readonly unknown[]> {
  if (job === PROGRAM) {
    const raw = await toolkit.readRawFif(join(folder, "a_raw.fif"));
    const epochs = await toolkit.makeEpochs(raw, { events: "stimulus", tmin: -1, tmax: 2 });
    const options = { freqs: [8, 10, 12], nCycles: (f: number) => f / 2, decim: 4, average: true };
    return [raw, epochs, await toolkit.tfrMorlet(epochs, options)];
  }
  const args = job.split(" ").map((arg) => (/\.(fif|h5)$/.test(arg) ? join(folder, arg) : arg));
  await printedBy(toolkit.run, args);
  return toolkit.readValues(args[args.indexOf("-o") + 1], {
    plugins: [toolkit.fifFormat, toolkit.hdf5Format],
  });
}

export async function runJob(job: string, toolkit: Toolkit, folder: string): Promise<Fingerprint[]> {
  return Promise.all(((await resultsOf(job, toolkit, folder)) as Container[]).map(fingerprint));
}
