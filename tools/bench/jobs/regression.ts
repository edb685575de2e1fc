import { Events, Info, Raw, Table } from "@epochal/core-spec";
import { arraySource } from "@epochal/core-spec/plugin";
import { seededRandom } from "@epochal/core-spec/testing";
import { linearRegressionRaw } from "@epochal/stats";
import { type BenchJob, noise } from "../harness.js";

const [CHANNELS, RATE, SECONDS, EVENTS] = [64, 250, 3600, 10_000];

export const jobs: BenchJob[] = [
  {
    name: "Deconvolution of an hour",
    async run(bench) {
      const data = noise([CHANNELS, RATE * SECONDS]);
      const chNames = Array.from({ length: CHANNELS }, (_, i) => `E${i}`);
      const raw = new Raw({
        info: new Info({ sfreq: RATE, chNames, chTypes: "eeg" }),
        data: arraySource(data),
      });
      const random = seededRandom(1);
      const rows = Array.from({ length: EVENTS }, (_, i) => [
        RATE + 89 * i + Math.floor(70 * random()),
        0,
        1,
      ]);
      const covariates = Object.fromEntries(
        [..."abcd"].map((name) => [name, rows.map(() => random() - 0.5)]),
      );
      const model = {
        events: new Events({ items: rows }),
        metadata: new Table(covariates),
        formula: "a + b + c + d",
      };
      await bench.compare({
        ours: () => linearRegressionRaw(raw, { ...model, tmin: -0.2, tmax: 0.8 }),
        values: async ({ beta }) =>
          (await Promise.all(beta.map((term) => term.getData()))).flatMap((array) => [...array.data]),
        arrays: { data },
        args: { rows, covariates },
        setup: `
          raw = mne.io.RawArray(data, mne.create_info(len(data), ${RATE}, "eeg"))
          events, covariates = np.array(args["rows"]), {k: np.array(v) for k, v in args["covariates"].items()}`,
        peer: 'mne.stats.linear_regression_raw(raw, events, {"intercept": 1}, -0.2, 0.8, covariates)',
        peerValues: "[evoked.data for evoked in result.values()]",
        rounds: 1,
        atLeast: 8,
        goal: 30,
      });
    },
  },
];
