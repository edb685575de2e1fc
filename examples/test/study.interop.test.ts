import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Decisions } from "@epochal/core-spec";
import { readTfr } from "@epochal/io-hdf5";
import { compare, load, save } from "@epochal/pipeline";
import { relativeError, scratchFolder } from "test-support";
import { expect, test } from "vitest";
import { pythonEnvironment, venvProgram } from "../../tools/interop/environment.js";
import { filesUnder, ROOT } from "../../tools/workspace/packages.js";

const scratch = scratchFolder();
const STUDY = join(ROOT, "examples/study");
// With fewer than six, no p-value can fall below 0.05.
const SUBJECTS = [1, 2, 3, 4, 5, 6].map((number) => `sub-0${number}`);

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
      .filter((file) => /\.(fif|h5|html|csv)$|^test-/.test(file))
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
  ...["_raw.fif", "-cleaning.html", "-epo.fif", "-tfr.h5"].map(
    (ending) => `runs/${subject}_task-reaction${ending}`,
  ),
  `subjects/${subject}-ave.fif`,
  `subjects/${subject}-tfr.h5`,
];
const GROUP = [
  "group-ave.fif",
  "group-tfr.h5",
  "measures.csv",
  "report.html",
  "test-evoked.json",
  "test-power.json",
];
const derived = (name) => scratch("derivatives", name);
const leftTfr = (name) => readTfr(derived(name), { condition: "left" });
const epochsFile = (subject) => derived(`runs/${subject}_task-reaction-epo.fif`);
const report = () => readFileSync(derived("report.html"), "utf8");
const rowOf = (subject) => new RegExp(`<td>${subject}_.*?</tr>`, "s").exec(report())[0];

test("after a job was killed, a rerun does only what is missing, and the grand average is right", async () => {
  expect(spawnSync(process.execPath, [join(STUDY, "simulate.js"), scratch("bids"), "6"]).status).toBe(0);
  expect(existsSync(scratch("bids/sub-02/eeg/sub-02_task-reaction_eeg.set"))).toBe(true);
  writeFileSync(scratch("kill"), "sub-02_task-reaction-tfr.h5");
  const killed = snakemake();
  expect([killed.status, existsSync(scratch("kill"))], killed.stderr).toEqual([1, false]);
  const missing = [
    "group-tfr.h5",
    "report.html",
    "runs/sub-02_task-reaction-tfr.h5",
    "subjects/sub-02-tfr.h5",
    "test-power.json",
  ];
  expect([...killed.written, ...missing].sort()).toEqual([...GROUP, ...SUBJECTS.flatMap(ofSubject)].sort());
  expect(snakemake()).toMatchObject({ status: 0, written: missing });

  const each = await Promise.all(
    SUBJECTS.map(
      async (subject) => (await (await leftTfr(`runs/${subject}_task-reaction-tfr.h5`)).getData()).data,
    ),
  );
  const group = await leftTfr("group-tfr.h5");
  const mean = each[0].map((_, i) => each.reduce((sum, own) => sum + own[i], 0) / 6);
  expect(group.nave).toBe(6);
  expect(relativeError((await group.getData()).data, mean)).toBeLessThan(1e-12);
});

test("the effects are found where they were put", async () => {
  const passing = async (name) => (await load(derived(name))).clusters.filter(({ p }) => p < 0.05);
  const [n1] = await passing("test-evoked.json");
  expect([n1.mass < 0, n1.chNames.includes("PO8"), n1.chNames.includes("PO7")]).toEqual([true, true, false]);
  expect([n1.tmin > 0.08, n1.tmin < 0.17, n1.tmax > 0.17, n1.tmax < 0.28]).not.toContain(false);
  const alpha = await passing("test-power.json");
  expect(
    alpha.map(({ mass, chNames }) => [Math.sign(mass), chNames.filter((name) => /^PO\d/.test(name))]).sort(),
  ).toEqual([
    [-1, ["PO8"]],
    [1, ["PO7"]],
  ]);
  for (const { tmin, tmax, fmin, fmax } of alpha)
    expect([tmin < 0.55, tmax > 0.55, fmin <= 10, fmax >= 10]).not.toContain(false);
});

test.each([
  ["signal", { window: [0, 0.6] }],
  [
    "power",
    {
      window: [0, 1],
      freqs: [8, 10, 12, 16],
      nCycles: 4,
      decim: 4,
      tfrBaseline: [-0.5, -0.2],
      mode: "logratio",
    },
  ],
])("none is found between two halves of one condition, in %s", async (_, options) => {
  const halves = { events: "left", conditions: ["trial <= 27", "trial > 27"], onNotice() {} };
  const { clusters, settings } = await compare(SUBJECTS.map(epochsFile), { ...halves, ...options });
  expect(settings.smallestP).toBeLessThan(0.05);
  expect(clusters.filter(({ p }) => p < 0.05)).toEqual([]);
});

test("the report leads with the subjects, points out the one with four bad channels, and ends in its methods", () => {
  const headings = [...report().matchAll(/<h2>(.*?)<\/h2>/g)].map(([, heading]) => heading);
  expect(headings.slice(0, 4)).toEqual([
    "Subjects",
    "Test: left - right",
    "Test: left - right, time and frequency",
    "Methods",
  ]);
  expect(SUBJECTS.filter((subject) => rowOf(subject).includes("<mark>"))).toEqual(["sub-03"]);
  expect(rowOf("sub-02")).toMatch(/1 \(F8\).*1 \(eye\).*\d+ of 54/s);
  for (const setting of [
    "0.5 to 45 Hz",
    "250 µV",
    "3 to 15 cycles",
    "-0.5 to -0.2 s (logratio)",
    "32 relabellings",
  ])
    expect(report()).toContain(setting);
});

test("the table has a row for each trial and channel, with its subject and metadata", async () => {
  const [head, ...rows] = readFileSync(derived("measures.csv"), "utf8").trim().split("\n");
  const kept = await Promise.all(SUBJECTS.map(async (subject) => (await load(epochsFile(subject))).length));
  expect(head.split(",")).toEqual(expect.arrayContaining(["subject", "condition", "channel", "mean", "rt"]));
  expect(rows).toHaveLength(2 * kept.reduce((a, b) => a + b));
});

test("with nothing changed, nothing runs", () => {
  expect(snakemake()).toMatchObject({ status: 0, written: [] });
});

test("after one subject's events and another's review changed, only those two and the group are done again", async () => {
  const before = await Promise.all(["sub-03", "sub-04"].map((subject) => load(epochsFile(subject))));
  const events = scratch("bids/sub-03/eeg/sub-03_task-reaction_events.tsv");
  writeFileSync(events, readFileSync(events, "utf8").replace("stimulus/", "practice/"));
  const blank = await Decisions.about(await load(derived("runs/sub-04_task-reaction_raw.fif")));
  const decisions = blank.with({
    badChannels: ["Cz"],
    rejectedEpochs: Decisions.epochsOf(before[1].events).slice(0, 2),
  });
  await save(derived("runs/sub-04_task-reaction-decisions.json"), decisions);

  const written = [...GROUP, ...ofSubject("sub-03"), ...ofSubject("sub-04")].sort();
  expect(snakemake()).toMatchObject({ status: 0, written });
  expect(rowOf("sub-03")).toContain(`${before[0].length - 1} of 53`);
  expect(rowOf("sub-04")).toMatch(new RegExp(`2 \\(Cz, T8\\).*${before[1].length - 2} of 54`, "s"));
  expect(report()).toContain("their decisions were applied (in sub-04_task-reaction).");
});
