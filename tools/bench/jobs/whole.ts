// Whole commands, from the start of our process to its exit, against the same steps in a Python that is running already.
import { rmSync } from "node:fs";
import { join } from "node:path";
import type { FloatArray } from "@epochal/core-spec";
import { load } from "@epochal/pipeline";
import { relativeError } from "../../test-support/numbers.js";
import { type Bench, type BenchJob, type ChildRun, CLI, runChild } from "../harness.js";
import { formatFigure, type Target } from "../rows.js";

const EPOCHING =
  "--events stim --tmin -1 --tmax 1.5 --reference average --filter 0.5:45 --reject eeg=150e-6 --quiet";
const TRANSFORM = "--freqs 4:40:1 --n-cycles f/2 --decim 8";
const ROUNDS = 3;

const SETUP = `
  def record(name, minutes):
      rng = np.random.default_rng(0)
      data = rng.standard_normal((64, minutes * 60_000))
      data *= 1e-5
      onsets = np.arange(1, 20 * minutes - 2) * 3000
      onsets += rng.integers(0, 400, len(onsets))
      for onset in onsets[::20]:
          data[3, onset : onset + 200] += 3e-4
      raw = mne.io.RawArray(data, mne.create_info(64, 1000, "eeg"))
      raw.set_annotations(mne.Annotations(onsets / 1000, 0, "stim")).save(name)
  def cut():
      raw = mne.io.read_raw_fif("big_raw.fif", preload=True)
      raw.set_eeg_reference("average").filter(0.5, 45)
      events, _ = mne.events_from_annotations(raw)
      return mne.Epochs(raw, events, tmin=-1, tmax=1.5, reject={"eeg": 150e-6}, preload=True)
  def saved(value, name):
      value.save(name, overwrite=True)
      return value
  def transform(epochs):
      freqs = np.arange(4.0, 41)
      return epochs.compute_tfr("morlet", freqs, n_cycles=freqs / 2, decim=8, average=True)
  record("big_raw.fif", 30)
  record("short_raw.fif", 10)`;

/** The fastest of a few runs of a command, which leaves its result in `output`. */
async function fastest(bench: Bench, command: string, output: string, rounds = ROUNDS): Promise<ChildRun> {
  const runs: ChildRun[] = [];
  for (let i = 0; i < rounds; i++) {
    rmSync(join(bench.folder, output), { force: true });
    runs.push(await runChild(CLI, [...command.split(" "), "-o", output], { cwd: bench.folder }));
  }
  return runs.reduce((best, run) => (secondsOf(bench, run) < secondsOf(bench, best) ? run : best));
}

function secondsOf({ clock }: Bench, run: ChildRun): number {
  return clock === "cpu" ? run.cpuSeconds : run.seconds;
}

async function valuesIn({ folder }: Bench, name: string): Promise<FloatArray> {
  const value = await load(join(folder, name), { type: ["epochs", "average_tfr"] });
  return (await value.getData()).data;
}

function against(ours: number, theirs: number): string {
  return `${formatFigure(ours, "seconds")} against ${formatFigure(theirs, "seconds")}`;
}

async function wholeJobs(bench: Bench): Promise<void> {
  const { peer, clock } = bench;
  await peer.prepare(SETUP);
  /** Reports a command's speed, once its file has been held against the peer's last result. */
  const report = async (
    label: string,
    command: string,
    output: string,
    theirs: number,
    target: Target,
    tolerance = 1e-9,
  ): Promise<ChildRun> => {
    const run = await fastest(bench, `${command} --threads 1`, output);
    const difference = relativeError(await valuesIn(bench, output), await peer.numbers("result.get_data()"));
    if (!(difference <= tolerance))
      throw new Error(
        `The result of ${label} differs from MNE's by ${difference}, and ${tolerance} is allowed.`,
      );
    const note = `${against(secondsOf(bench, run), theirs)}, differing by ${formatFigure(difference)}`;
    bench.report(label, theirs / secondsOf(bench, run), { ...target, unit: "x MNE", note });
    bench.report(`${label}, peak memory`, run.peakBytes, { unit: "bytes", atMost: 5e8 });
    return run;
  };

  const cutting = 'saved(cut(), "mne-epo.fif")';
  const forEpochs = Math.min((await peer.measure(cutting))[clock], (await peer.measure(cutting))[clock]);
  await report("epochs", `epochs big_raw.fif ${EPOCHING}`, "big-epo.fif", forEpochs, {
    atLeast: 1.5,
    goal: 4,
  });

  // It takes a minute or so, and is timed once.
  const forTfr = (await peer.measure('saved(transform(cut()), "mne-tfr.h5")'))[clock];
  const tfr = `tfr big_raw.fif ${EPOCHING} ${TRANSFORM}`;
  const one = await report("tfr", tfr, "one-tfr.h5", forTfr, { atLeast: 10, goal: 16 });
  const narrow = `${tfr} --tolerance 1e-6`;
  await report("tfr with a tolerance", narrow, "narrow-tfr.h5", forTfr, { atLeast: 20, goal: 40 }, 1e-6);

  const two = await fastest(bench, `${tfr} --threads 2`, "two-tfr.h5");
  const [first, second] = [await valuesIn(bench, "one-tfr.h5"), await valuesIn(bench, "two-tfr.h5")];
  if (first.some((value, i) => value !== second[i]))
    throw new Error("Two threads give another result than one.");
  const note = `${against(two.seconds, one.seconds)}, identical results`;
  bench.report("tfr on two threads", one.seconds / two.seconds, {
    unit: "x one thread",
    atLeast: 1.6,
    goal: 1.9,
    note,
  });
  bench.report("tfr on two threads, peak memory", two.peakBytes, { unit: "bytes", atMost: 5e8 });

  const short = await fastest(bench, `${tfr.replace("big", "short")} --threads 1`, "short-tfr.h5", 1);
  bench.report("memory of 30 minutes over 10", one.peakBytes / short.peakBytes, { atMost: 1.25 });
}

export const jobs: BenchJob[] = [{ name: "Whole job", run: wholeJobs }];
