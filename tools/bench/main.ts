// Runs the jobs in jobs/, and fails when one misses its target or disagrees with its peer.
//
//   npm run bench [-- [FILTER...] [--cpu] [--rounds N]]
//
// A filter is the name of a module, or a part of a job's name. --cpu counts processor time in place of time
// on the clock, for a machine that is busy.
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { basename, join } from "node:path";
import { parseArgs } from "node:util";
import { Bench, type BenchJob, type BenchSettings } from "./bench.js";
import { formatRow, meetsTarget } from "./rows.js";

const { values, positionals } = parseArgs({
  options: { cpu: { type: "boolean" }, rounds: { type: "string" } },
  allowPositionals: true,
});
const settings: BenchSettings = {
  clock: values.cpu ? "cpu" : "wall",
  rounds: values.rounds === undefined ? undefined : Number(values.rounds),
};
const filters = positionals.map((filter) => filter.toLowerCase());
const topics = readdirSync(new URL("jobs", import.meta.url))
  .filter((file) => file.endsWith(".ts"))
  .map((file) => basename(file, ".ts"));
const fragments = filters.filter((filter) => !topics.includes(filter));
const tally = { passed: 0, failed: 0 };

function fail(name: string, error: unknown): void {
  tally.failed++;
  console.log(`FAIL ${name}: ${error instanceof Error ? error.message : error}`);
}

async function runJob(job: BenchJob): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "epochal-bench-"));
  const bench = new Bench(job.name, folder, settings, (row) => {
    tally[meetsTarget(row) ? "passed" : "failed"]++;
    console.log(formatRow(row));
  });
  try {
    await job.run(bench);
  } catch (error) {
    fail(job.name, error);
  } finally {
    bench.close();
    rmSync(folder, { recursive: true, force: true });
  }
}

console.log(`${cpus()[0]?.model}, ${cpus().length} cores, Node ${process.version}, ${settings.clock} time`);
for (const topic of topics) {
  const whole = filters.length === 0 || filters.includes(topic);
  if (!whole && fragments.length === 0) continue;
  const { jobs }: { jobs: BenchJob[] } = await import(`./jobs/${topic}.js`).catch((error) => {
    fail(topic, error);
    return { jobs: [] };
  });
  for (const job of jobs) {
    if (whole || fragments.some((fragment) => job.name.toLowerCase().includes(fragment))) await runJob(job);
  }
}
if (tally.passed + tally.failed === 0) console.log(`No job matches. The modules are: ${topics.join(", ")}.`);
console.log(`${tally.passed} passed, ${tally.failed} failed`);
process.exitCode = tally.failed > 0 || tally.passed === 0 ? 1 : 0;
