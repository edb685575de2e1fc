import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { Annotations, Info, Raw, validateAnnotations } from "@epochal/core-spec";
import { allocateArray } from "@epochal/core-spec/plugin";
import { decodeAnnotations, encodeAnnotations } from "@epochal/core-spec/protobuf";
import { seededRandom } from "@epochal/core-spec/testing";
import { build } from "esbuild";
import { type Bench, type BenchJob, runScript } from "../harness.js";

const SFREQ = 512;
const DAY = 86_400;
const LABELS = ["stimulus/left", "stimulus/right", "response/left", "response/right", "BAD_blink"];
const MILLION = 1_000_000;

/** Onsets on random samples, in no order, as doubles. */
function columns(
  count: number,
  seconds: number,
): { onset: Float64Array; duration: number; description: string[] } {
  const random = seededRandom(count);
  return {
    onset: new Float64Array(count).map(() => Math.floor(random() * (seconds - 1) * SFREQ) / SFREQ),
    duration: 0.25,
    description: Array.from({ length: count }, (_, i) => LABELS[i % LABELS.length]),
  };
}

async function operations(bench: Bench, count: number): Promise<Record<string, number>> {
  const set = new Annotations(columns(count, DAY));
  const random = seededRandom(1);
  const shuffled = [...set.items];
  for (let i = count - 1; i > 0; i--) {
    const other = Math.floor(random() * (i + 1));
    [shuffled[i], shuffled[other]] = [shuffled[other], shuffled[i]];
  }
  const bytes = encodeAnnotations(set);
  if (!decodeAnnotations(bytes).equals(set)) throw new Error("Decoding gives other annotations.");
  if (count === MILLION) bench.report("protobuf size", bytes.length, { unit: "bytes" });
  const time = (call: () => unknown): Promise<number> => bench.time(call, { rounds: 3 });
  return {
    sort: await time(() => new Annotations({ items: shuffled })),
    crop: await time(() => set.crop({ tmin: DAY / 10, tmax: DAY - DAY / 10 })),
    encode: await time(() => encodeAnnotations(set)),
    decode: await time(() => decodeAnnotations(bytes)),
  };
}

export const jobs: BenchJob[] = [
  {
    name: "100,000 annotations: build and attach",
    async run(bench) {
      const seconds = 3600;
      const given = columns(100_000, seconds);
      const info = new Info({ sfreq: SFREQ, chNames: ["Cz"], chTypes: "eeg" });
      const raw = new Raw({ info, data: allocateArray({ shape: [1, seconds * SFREQ] }) });
      await bench.compare({
        ours: () => raw.setAnnotations(new Annotations(given)),
        values: ({ annotations }) => annotations.items.map(({ onset }) => onset.toNumber()),
        arrays: { onset: { data: given.onset, shape: [given.onset.length] } },
        args: given.description,
        setup: `raw = mne.io.RawArray(np.zeros((1, ${seconds * SFREQ})), mne.create_info(["Cz"], ${SFREQ}, "eeg"))`,
        peer: `raw.set_annotations(mne.Annotations(onset, ${given.duration}, args))`,
        peerValues: "result.annotations.onset",
        atLeast: 20,
        rounds: 3,
      });
    },
  },
  {
    name: "A million annotations",
    async run(bench) {
      const fewer = MILLION / 4;
      const [small, large] = [await operations(bench, fewer), await operations(bench, MILLION)];
      const nLogN = (MILLION * Math.log(MILLION)) / (fewer * Math.log(fewer));
      for (const [name, seconds] of Object.entries(large)) {
        bench.report(name, seconds, { unit: "seconds", atMost: 1 });
        // The larger set misses the processor's caches more often. Quadratic growth would give 3.6.
        bench.report(`${name}, growth from 250,000`, seconds / small[name] / nLogN, {
          unit: "x n log n",
          atMost: 2,
          goal: 1,
        });
      }
      const document = new Annotations(columns(MILLION, DAY)).toJSON();
      bench.report("validate", await bench.time(() => validateAnnotations(document), { rounds: 1 }), {
        unit: "seconds",
      });
    },
  },
  {
    name: "core-spec",
    async run(bench) {
      const script = `const start = performance.now();
        await import("@epochal/core-spec");
        console.log(performance.now() - start);`;
      let fastest = Number.POSITIVE_INFINITY;
      for (let round = 0; round < 7; round++)
        fastest = Math.min(fastest, Number((await runScript(script)).stdout));
      bench.report("import", fastest / 1000, { unit: "seconds", atMost: 0.05 });
      const { outputFiles } = await build({
        stdin: {
          contents: 'export { validateAnnotations } from "@epochal/core-spec";',
          resolveDir: fileURLToPath(new URL(".", import.meta.url)),
        },
        bundle: true,
        minify: true,
        format: "esm",
        platform: "browser",
        write: false,
        logLevel: "error",
      });
      bench.report("browser bundle that validates, gzipped", gzipSync(outputFiles[0].contents).length, {
        unit: "bytes",
        atMost: 30_000,
      });
    },
  },
];
