import { join } from "node:path";
import { type FitIcaOptions, fitIca } from "@epochal/clean";
import { Info, type Matrix, Raw } from "@epochal/core-spec";
import { multiply, transpose } from "@epochal/core-spec/analysis";
import { rowSource } from "@epochal/core-spec/plugin";
import { seededRandom } from "@epochal/core-spec/testing";
import { readRawFif, writeRawFif } from "@epochal/io-fif";
import { filter } from "@epochal/signal";
import { amariError } from "../../test-support/amari.js";
import { corpusPath } from "../../test-support/corpus.js";
import { type Bench, type BenchJob, runScript, timeCall } from "../harness.js";
import type { Target } from "../rows.js";

const [CHANNELS, SAMPLES] = [64, 150_000];
const PEERS = {
  picard: 'mne.preprocessing.ICA(method="picard", rng=0).fit(raw, verbose=False)',
  infomax:
    'mne.preprocessing.ICA(method="infomax", fit_params=dict(extended=True), rng=0).fit(raw, verbose=False)',
};

const CLEAN = `
  import { autoIca } from "@epochal/clean";
  import { readRawFif, writeRawFif } from "@epochal/io-fif";
  import { filter } from "@epochal/signal";
  const [input, output] = process.argv.slice(1);
  const { cleaned, ica } = await autoIca(filter(await readRawFif(input), { lFreq: 0.1, hFreq: 40 }), { onNotice() {} });
  if (ica.exclude.length !== 1) throw new Error("The blinks were not removed.");
  await writeRawFif(output, cleaned, { fmt: "single", onNotice() {} });`;

/** Sources of variance 1, three peaked for each flat-topped one, mixed at random. */
function mixture(): { raw: Raw; mixing: Matrix } {
  const random = seededRandom(1);
  const peaked = (): number => Math.log((1 - random()) / (1 - random())) / Math.SQRT2;
  const flat = (): number => (2 * random() - 1) * Math.sqrt(3);
  const mixing = Array.from({ length: CHANNELS }, () =>
    Array.from({ length: CHANNELS }, () => 1e-6 * flat()),
  );
  const sources = Array.from({ length: SAMPLES }, () =>
    mixing.map((_, k) => (k % 4 === 3 ? flat() : peaked())),
  );
  const data = new Float64Array(CHANNELS * SAMPLES);
  for (const [t, sample] of multiply(sources, transpose(mixing)).entries()) {
    for (let c = 0; c < CHANNELS; c++) data[c * SAMPLES + t] = sample[c];
  }
  const chNames = mixing.map((_, i) => ["Fp1", "Fp2"][i] ?? `E${i}`);
  const info = new Info({ sfreq: 1000, highpass: 1, chNames, chTypes: "eeg" });
  return { raw: new Raw({ info, data: { data, shape: [CHANNELS, SAMPLES] } }), mixing };
}

/** Fits are long, so MNE's is timed once, and ours once after a first one. Returns both unmixing matrices. */
async function race(bench: Bench, raw: Raw, method: keyof typeof PEERS, target: Target): Promise<Matrix[]> {
  await writeRawFif(join(bench.folder, `${method}_raw.fif`), raw);
  await bench.peer.prepare(
    `import picard\nraw = mne.io.read_raw_fif("${method}_raw.fif", preload=True, verbose=False)`,
  );
  const options: FitIcaOptions = { method, threads: 1 };
  const { unmixing, nIter } = await fitIca(raw, options);
  const ours = (await timeCall(() => fitIca(raw, options)))[bench.clock];
  const peer = (await bench.peer.measure(PEERS[method]))[bench.clock];
  const iterations = `${nIter} and ${await bench.peer.evaluate("result.n_iter_")} iterations`;
  const note = `${ours.toFixed(2)} s against ${peer.toFixed(2)} s, ${iterations}`;
  bench.report(method, peer / ours, { unit: "x MNE", ...target, note });
  const theirs =
    "result.unmixing_matrix_ @ result.pca_components_[: result.n_components_] / result.pre_whitener_.T";
  return [unmixing, await bench.peer.evaluate<Matrix>(theirs)];
}

function knownSources(method: keyof typeof PEERS, target: Target): BenchJob {
  return {
    name: `ICA of known sources by ${method}`,
    async run(bench) {
      const { raw, mixing } = mixture();
      const [ours, peer] = (await race(bench, raw, method, target)).map((found) => amariError(found, mixing));
      const note = `${ours.toPrecision(3)} against ${peer.toPrecision(3)}`;
      bench.report("Amari error", ours / peer, { unit: "x MNE", atMost: 1.2, note });
    },
  };
}

/** An hour: the mixture over and over, with a blink every four seconds. */
async function writeHour(path: string): Promise<void> {
  const { raw } = mixture();
  const { data: period } = await raw.getData();
  const blink = new Float64Array(4000).map((_, t) => 2e-4 * Math.exp(-(((t - 2000) / 80) ** 2)));
  const data = rowSource({
    shape: [CHANNELS, 3_600_000],
    fill(out, channels, { start, stop }) {
      let at = 0;
      for (const c of channels) {
        for (let t = start; t < stop; t++)
          out[at++] = period[c * SAMPLES + (t % SAMPLES)] + blink[t % blink.length] / (1 + c / 4);
      }
    },
  });
  await writeRawFif(path, new Raw({ info: raw.info.with({ highpass: 0 }), data }), {
    fmt: "single",
    onNotice() {},
  });
}

export const jobs: BenchJob[] = [
  knownSources("picard", { atLeast: 2, goal: 5 }),
  knownSources("infomax", { atLeast: 4, goal: 15 }),
  {
    name: "ICA of the attention recording",
    async run(bench) {
      const recorded = await readRawFif(corpusPath("fif/attention_raw.fif"));
      const raw = await filter(recorded, { lFreq: 1, hFreq: 40 }).load();
      for (const method of ["picard", "infomax"] as const) await race(bench, raw, method, {});
    },
  },
  {
    name: "ICA on two threads against one",
    async run(bench) {
      const { raw } = mixture();
      const time = (threads: number): Promise<number> =>
        bench.time(() => fitIca(raw, { threads }), { rounds: 2, clock: "wall" });
      const [one, two] = [await time(1), await time(2)];
      bench.report("", one / two, {
        unit: "x one thread",
        atLeast: 1.6,
        note: `${two.toFixed(2)} s against ${one.toFixed(2)} s`,
      });
    },
  },
  {
    name: "ICA of an hour",
    async run(bench) {
      const [input, output] = ["hour_raw.fif", "clean_raw.fif"].map((file) => join(bench.folder, file));
      await writeHour(input);
      const { peakBytes, seconds } = await runScript(CLEAN, [input, output]);
      bench.report("peak memory", peakBytes, {
        unit: "bytes",
        atMost: 1.5e9,
        note: `cleaned in ${seconds.toFixed(0)} s`,
      });
    },
  },
];
