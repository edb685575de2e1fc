import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readTfr } from "@epochal/io-hdf5";
import { relativeError, scratchFolder } from "test-support";
import { expect, test } from "vitest";
import { pythonEnvironment, venvProgram } from "../../tools/interop/environment.js";
import { filesUnder, ROOT } from "../../tools/workspace/packages.js";

const scratch = scratchFolder();
const STUDY = join(ROOT, "examples/study");
const SUBJECTS = ["sub-01", "sub-02", "sub-03"];

// Loaded into each job. While the file `kill` exists, the job that it names dies just before its output appears.
writeFileSync(
  scratch("killer.mjs"),
  `import fs from "node:fs";
   import { syncBuiltinESMExports } from "node:module";
   if (fs.existsSync("kill") && process.argv.at(-1).endsWith(fs.readFileSync("kill", "utf8"))) {
     fs.rmSync("kill");
     fs.renameSync = fs.promises.rename = () => process.kill(process.pid, "SIGKILL");
     syncBuiltinESMExports();
   }`,
);

function outputs() {
  const files = existsSync(scratch("derivatives")) ? filesUnder(scratch("derivatives")) : [];
  return new Map(
    files
      .filter((file) => /\.(fif|h5|html)$/.test(file))
      .map((file) => [file, statSync(scratch("derivatives", file)).mtimeMs]),
  );
}

/** Runs the real Snakemake, and says which outputs it wrote. */
function snakemake() {
  const before = outputs();
  const epochal = `${process.execPath} --import ${scratch("killer.mjs")} ${join(ROOT, "dist/node/epochal.js")}`;
  const args = [
    "--snakefile",
    join(STUDY, "Snakefile"),
    "--cores",
    "2",
    "--keep-going",
    "--config",
    `epochal=${epochal}`,
  ];
  const { status, stderr } = spawnSync(venvProgram("snakemake"), args, {
    cwd: scratch(),
    env: { ...pythonEnvironment(), XDG_CACHE_HOME: scratch("cache") },
    encoding: "utf8",
  });
  const written = [...outputs()].filter(([file, time]) => before.get(file) !== time).map(([file]) => file);
  return { status, stderr, written: written.sort() };
}

const ofSubject = (subject) => [
  `runs/${subject}_task-reaction-epo.fif`,
  `runs/${subject}_task-reaction-tfr.h5`,
  `subjects/${subject}-ave.fif`,
  `subjects/${subject}-tfr.h5`,
];
const GROUP = ["group-ave.fif", "group-ave.html", "group-tfr.h5", "group-tfr.html"];
const tfrOf = (name) => readTfr(scratch("derivatives", name));

test("after a job was killed, a rerun does only what is missing, and the grand average is right", async () => {
  expect(spawnSync(process.execPath, [join(STUDY, "simulate.js"), scratch("bids"), "3"]).status).toBe(0);
  writeFileSync(scratch("kill"), "sub-02_task-reaction-tfr.h5");
  const killed = snakemake();
  expect([killed.status, existsSync(scratch("kill"))], killed.stderr).toEqual([1, false]);
  const missing = [
    "group-tfr.h5",
    "group-tfr.html",
    "runs/sub-02_task-reaction-tfr.h5",
    "subjects/sub-02-tfr.h5",
  ];
  expect([...killed.written, ...missing].sort()).toEqual([...GROUP, ...SUBJECTS.flatMap(ofSubject)].sort());
  expect(snakemake()).toMatchObject({ status: 0, written: missing });

  const each = await Promise.all(
    SUBJECTS.map(
      async (subject) => (await (await tfrOf(`runs/${subject}_task-reaction-tfr.h5`)).getData()).data,
    ),
  );
  const group = await tfrOf("group-tfr.h5");
  expect(group.nave).toBe(3);
  expect(
    relativeError(
      (await group.getData()).data,
      each[0].map((value, i) => (value + each[1][i] + each[2][i]) / 3),
    ),
  ).toBeLessThan(1e-12);
  expect(readFileSync(scratch("derivatives", "group-tfr.html"), "utf8")).toContain("Frequency (Hz)");
});

test("with nothing changed, nothing runs", () => {
  expect(snakemake()).toMatchObject({ status: 0, written: [] });
});

test("after one subject's events changed, only that subject and the group are done again", async () => {
  const { nave } = await tfrOf("subjects/sub-03-tfr.h5");
  const events = scratch("bids/sub-03/eeg/sub-03_task-reaction_events.tsv");
  writeFileSync(events, readFileSync(events, "utf8").replace("stimulus/", "practice/"));
  expect(snakemake()).toMatchObject({ status: 0, written: [...GROUP, ...ofSubject("sub-03")].sort() });
  expect((await tfrOf("subjects/sub-03-tfr.h5")).nave).toBe(nave - 1);
});
