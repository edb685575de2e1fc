import { readFileSync } from "node:fs";
import { join } from "node:path";
import { AverageTFR, Evoked, Info, type NdArray } from "@epochal/core-spec";
import { writeTfr } from "@epochal/io-hdf5";
import { compareConditions } from "@epochal/stats";
import { relativeError } from "../../test-support/numbers.js";
import { type Bench, type BenchJob, type ChildRun, CLI, noise, runChild, timeCall } from "../harness.js";

const [SUBJECTS, CHANNELS, FREQUENCIES, TIMES] = [20, 64, 30, 100];

/** Sensors on a spiral over the top of the head. */
const POSITIONS = Array.from({ length: CHANNELS }, (_, i) => {
  const z = 1 - (i + 0.5) / CHANNELS;
  return [Math.cos(2.4 * i) * Math.sqrt(1 - z * z), Math.sin(2.4 * i) * Math.sqrt(1 - z * z), z].map(
    (x) => 0.095 * x,
  );
});
const info = new Info({
  sfreq: 100,
  channels: POSITIONS.map((loc, i) => ({ name: `E${i}`, type: "eeg", loc })),
});

const SETUP = `
  from mne._numba import has_numba
  assert has_numba, "MNE must have numba here."
  info = mne.create_info([f"E{i}" for i in range(len(args))], 100, "eeg")
  info.set_montage(mne.channels.make_dig_montage(dict(zip(info.ch_names, args)), coord_frame="head"))
  near = mne.channels.find_ch_adjacency(info, "eeg")[0]
  # MNE is fastest with time first, which it then joins without a matrix.
  data = np.ascontiguousarray(np.moveaxis(a - b, -1, 1))
  others = mne.stats.combine_adjacency(near, *data.shape[3:])
  def run(count, threshold=None):
      return mne.stats.permutation_cluster_1samp_test(data, threshold, count, adjacency=others, rng=0)`;

/** Noise that is smooth in time, as real data are, with an effect in the middle of the first channels. */
function study(shape: readonly number[], seed: number, effect: number): NdArray<Float64Array> {
  const array = noise([SUBJECTS, ...shape], { seed });
  const { data } = array;
  const size = data.length / SUBJECTS;
  for (let i = 1; i < data.length; i++) if (i % TIMES > 0) data[i] += 0.8 * data[i - 1];
  for (let i = 0; i < data.length; i++)
    if (i % size < size / 6 && Math.abs((i % TIMES) - TIMES / 2) < 10) data[i] += effect;
  return array;
}

function subjectOf({ data, shape }: NdArray, index: number): NdArray {
  const size = data.length / SUBJECTS;
  return { data: data.subarray(index * size, (index + 1) * size), shape: shape.slice(1) };
}

/** MNE's time for many permutations, from its times for two and for `some`. */
async function scaledPeer(bench: Bench, some: number, all: number, threshold = "None"): Promise<number> {
  const time = async (count: number): Promise<number> =>
    (await bench.peer.measure(`run(${count}, ${threshold})`))[bench.clock];
  await time(2);
  const [fixed, longer] = [await time(2), Math.min(await time(some), await time(some))];
  return fixed + ((longer - fixed) * (all - 2)) / (some - 2);
}

function checkAgreement(ours: ArrayLike<number>, theirs: ArrayLike<number>): void {
  const error = relativeError(ours, theirs);
  if (!(error < 1e-9)) throw new Error(`The result differs from MNE's by ${error}.`);
}

async function clusters(bench: Bench): Promise<void> {
  const [a, b] = [1e-5, 0].map((effect, i) => study([CHANNELS, FREQUENCIES, TIMES], 1 + i, effect));
  const freqs = Array.from({ length: FREQUENCIES }, (_, i) => 4 + i);
  const files = Array.from({ length: SUBJECTS }, (_, i) => join(bench.folder, `${i}-tfr.h5`));
  const conditions = Object.entries({ a, b }).map(([comment, all]) =>
    files.map((_, i) => new AverageTFR({ info, freqs, comment, data: subjectOf(all, i) })),
  );
  for (const [i, file] of files.entries()) await writeTfr(file, [conditions[0][i], conditions[1][i]]);
  const outputOf = (threads: number): string => join(bench.folder, `${threads}.json`);
  const run = (threads: number, count = 5000): Promise<ChildRun> => {
    const flags = `--conditions a,b --permutations ${count} --threads ${threads} --overwrite`;
    return runChild(CLI, ["compare", ...files, "-o", outputOf(threads), ...flags.split(" ")]);
  };
  const [few, one, two] = [await run(1, 500), await run(1), await run(2)];
  const [text, other] = [1, 2].map((threads) => readFileSync(outputOf(threads), "utf8"));
  if (text !== other) throw new Error("Two threads give another result than one.");
  const call = await timeCall(() =>
    compareConditions(conditions, { paired: true, includeEdges: true, nPermutations: 5000, threads: 1 }),
  );

  await bench.peer.prepare(SETUP, { args: POSITIONS, arrays: { a, b } });
  const reading = await bench.peer.measure(
    `[mne.time_frequency.read_tfrs(f) for f in ${JSON.stringify(files)}]`,
  );
  const peer = await scaledPeer(bench, 200, 5000);
  const masses = Float64Array.from(JSON.parse(text).clusters, ({ mass }: { mass: number }) => mass);
  checkAgreement(masses.sort(), await bench.peer.numbers("np.sort([result[0][c].sum() for c in result[1]])"));
  const report = (label: string, ours: number, theirs: number): void => {
    const note = `${ours.toFixed(2)} s against ${theirs.toFixed(0)} s, scaled from 200 permutations`;
    bench.report(label, theirs / ours, { unit: "x MNE", atLeast: 8, goal: 25, note });
  };
  report("the call", call[bench.clock], peer);
  report(
    "the whole command",
    bench.clock === "cpu" ? one.cpuSeconds : one.seconds,
    peer + reading[bench.clock],
  );
  bench.report("the command on two threads", one.seconds / two.seconds, {
    ...{ unit: "x one thread", atLeast: 1.7, goal: 1.95 },
    note: `${two.seconds.toFixed(2)} s against ${one.seconds.toFixed(2)} s, identical results`,
  });
  // The peak moves by a fifth with the moment at which garbage is collected.
  const growth = { atMost: 1.5, note: `${(one.peakBytes / 1e6).toFixed(0)} MB` };
  bench.report("memory of 5,000 permutations over 500", one.peakBytes / few.peakBytes, growth);
}

async function tfce(bench: Bench): Promise<void> {
  const [a, b] = [1e-5, 0].map((effect, i) => study([CHANNELS, TIMES], 1 + i, effect));
  const conditions = [a, b].map((all) =>
    Array.from({ length: SUBJECTS }, (_, i) => new Evoked({ info, data: subjectOf(all, i) })),
  );
  const run = (): ReturnType<typeof compareConditions> =>
    compareConditions(conditions, { paired: true, threshold: "tfce", nPermutations: 1000, threads: 1 });
  const ours = await bench.time(run, { rounds: 3 });
  await bench.peer.prepare(SETUP, { args: POSITIONS, arrays: { a, b } });
  const peer = await scaledPeer(bench, 100, 1000, "dict(start=0, step=0.2)");
  checkAgreement([(await run()).nullDistribution[0]], await bench.peer.numbers("[abs(result[0]).max()]"));
  const note = `${ours.toFixed(2)} s against ${peer.toFixed(1)} s, scaled from 100 permutations`;
  bench.report("", peer / ours, { unit: "x MNE", atLeast: 15, goal: 50, note });
}

export const jobs: BenchJob[] = [
  { name: "Clusters", run: clusters },
  { name: "TFCE", run: tfce },
];
