import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Annotations, openInput } from "@epochal/core-spec";
import { readText } from "@epochal/core-spec/plugin";
import { parseDelimited } from "@epochal/core-spec/table";
import {
  readAnnotationsCsv,
  readAnnotationsTxt,
  writeAnnotationsCsv,
  writeAnnotationsTxt,
} from "@epochal/io-text";
import { type BenchJob, type Comparison, noise } from "../harness.js";

const ANNOTATIONS = 100_000;
const GAZE_ROWS = 2_000_000;
const MAKE_ANNOTATIONS = `
count = ${ANNOTATIONS}
made = mne.Annotations(np.arange(count) * 77 / 512, 0.25, [f"stimulus/{i % 9}" for i in range(count)],
                       orig_time=1600000000.5, extras=[{"trial": i} for i in range(count)])
made.save(args, overwrite=True)`;

const onsets = ({ items }: Annotations): number[] => items.map(({ onset }) => onset.toNumber());

function annotationsJob(
  name: string,
  read: typeof readAnnotationsCsv,
  write: typeof writeAnnotationsCsv,
  writeTarget: Pick<Comparison<void>, "atLeast" | "goal"> = {},
): BenchJob {
  return {
    name: `100,000 annotations as ${name}`,
    async run(bench) {
      const [theirs, ours] = ["theirs", "ours"].map((stem) =>
        join(bench.folder, `${stem}.${name.toLowerCase()}`),
      );
      const shared = { setup: MAKE_ANNOTATIONS, args: theirs, rounds: 3 };
      await bench.compare({
        ...shared,
        label: "read",
        ours: () => read(theirs),
        values: onsets,
        peer: "mne.read_annotations(args)",
        peerValues: "result.onset",
      });
      const annotations = await read(theirs);
      await bench.compare({
        ...shared,
        ...writeTarget,
        label: "write",
        ours: () => write(ours, annotations, { overwrite: true }),
        values: async () => onsets(await read(ours)),
        peer: "made.save(args, overwrite=True)",
        peerValues: "made.onset",
      });
    },
  };
}

export const jobs: BenchJob[] = [
  annotationsJob("CSV", readAnnotationsCsv, writeAnnotationsCsv, { atLeast: 1.5, goal: 5 }),
  annotationsJob("TXT", readAnnotationsTxt, writeAnnotationsTxt),
  {
    name: "Table of 2,000,000 x 3 numbers",
    async run(bench) {
      const path = join(bench.folder, "gaze.tsv");
      const { data } = noise([GAZE_ROWS, 2], { scale: 500 });
      const row = (_: unknown, i: number): string =>
        `${2 * i}\t${data[2 * i].toFixed(2)}\t${data[2 * i + 1].toFixed(2)}\n`;
      writeFileSync(path, `time\tx\ty\n${Array.from({ length: GAZE_ROWS }, row).join("")}`);
      await bench.compare({
        async ours() {
          const table = parseDelimited(await readText(await openInput(path)));
          return table.names.map((_, column) => table.numbers(column));
        },
        values: (columns) => columns[2],
        setup: "import pandas as pd",
        args: path,
        peer: "pd.read_csv(args, sep='\\t')",
        peerName: "pandas",
        peerValues: "result.y.to_numpy()",
        rounds: 3,
      });
    },
  },
];
