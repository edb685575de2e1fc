import { cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import { scratchFolder } from "test-support";
import { beforeAll, describe, expect, test } from "vitest";
import { compileAndRun, compilerSpecs, copyCheckout, install, pack, sh } from "../consumers.js";
import { expectTutorialWorks } from "./follow-tutorial.js";

const scratch = scratchFolder();
const clone = scratch("clone");
await copyCheckout(clone);

const MAIN_JOB =
  "tfr epochal-demo/demo_raw.fif --events stimulus --tmin -1 --tmax 2 --freqs 4:40:2 --n-cycles f/2 --decim 4 -o x-tfr.h5 --plot x.png --overwrite".split(
    " ",
  );
const CONSUMER = `
  import { type Annotations, isValue } from "epochal/core-spec";
  import { validateHed } from "epochal/core-spec/hed";
  import { readRawFif } from "epochal/io-fif";
  import { readTfr, writeTfr } from "epochal/io-hdf5";
  import { makeEpochs } from "epochal/signal";
  import { tfrMorlet } from "epochal/tfr";
  import { plotTfr } from "epochal/viz";
  const raw = await readRawFif("epochal-demo/demo_raw.fif");
  const epochs = await makeEpochs(raw, { events: "stimulus", tmin: -1, tmax: 2 });
  const freqs = Array.from({ length: 19 }, (_, i) => 4 + 2 * i);
  const power = await tfrMorlet(epochs, { freqs, nCycles: (f) => f / 2, decim: 4, average: true });
  await writeTfr("y-tfr.h5", power);
  const svg: string = (await plotTfr(power, { picks: "Cz", baseline: [-0.5, 0], mode: "logratio" })).toSvg();
  const tagged: Annotations = raw.annotations.append({ onset: 0, description: "x", hed: "Not-a-tag" });
  // @ts-expect-error The declarations must be real ones.
  raw.firstSample.length;
  console.log(isValue(power, "average_tfr"), await power.equals(await readTfr("x-tfr.h5")), svg.startsWith("<"), (await validateHed(tagged))[0].severity);`;

async function expectItWorks(folder) {
  expect(await sh(folder, "npx", ["epochal", "demo"])).toMatch(/demo-report\.html[^\n]*\n$/);
  expect(await sh(folder, "npx", ["epochal", ...MAIN_JOB])).toContain("Wrote x.png");
  cpSync(join(clone, "examples/audacity-labels/plugin.js"), join(folder, "plugin.js"));
  const labels = ["convert", "epochal-demo/demo_raw.fif", "x-labels.txt", "--plugin", "plugin.js"];
  expect(await sh(folder, "npx", ["epochal", ...labels])).toContain("Wrote x-labels.txt");
  expect(await compileAndRun(folder, CONSUMER)).toBe("true true true error");
}

test("in a fresh clone, npm start ends by naming a report", async () => {
  const [, report] = /Wrote (\S+\.html)[^\n]*\n$/.exec(await sh(clone, "npm", ["start"]));
  expect(existsSync(join(clone, report))).toBe(true);
  expect(await sh(clone, "git", ["status", "--porcelain"])).toBe("");
});

test("the root package passes publint, and works from its tarball", async () => {
  const [path] = await pack(scratch("tarball"), clone);
  const { messages, pkg } = await publint({
    pack: { tarball: new Uint8Array(readFileSync(path)).buffer },
    strict: true,
    level: "warning",
  });
  expect(messages.map((message) => formatMessage(message, pkg))).toEqual([]);
  await install(scratch("from-tarball"), [path, ...compilerSpecs()]);
  await expectItWorks(scratch("from-tarball"));
});

describe("installed from a git URL", () => {
  const project = scratch("from-git");
  beforeAll(() => install(project, [`git+file://${clone}`, ...compilerSpecs()]));

  test("the root package works", () => expectItWorks(project));

  test("the tutorial takes the demo's recording and EEGLAB's to a figure and a table, without Python", () =>
    expectTutorialWorks(project));
});

test("the clone builds, runs and passes its tests on Node 22 too", async () => {
  // The `node` package fetches one of these.
  const binary = `node-${process.platform === "darwin" && process.arch === "arm64" ? "bin-" : ""}${process.platform}-${process.arch}`;
  await install(scratch("node"), [`${binary}@22`]);
  const env = {
    PATH: `${scratch("node", "node_modules", binary, "bin")}:${process.env.PATH}`,
    NX_SKIP_NX_CACHE: "true",
  };
  expect(await sh(clone, "node", ["--version"], env)).toMatch(/^v22\./);
  await sh(clone, "npm", ["run", "build"], env);
  expect(await sh(clone, "npm", ["test"], env)).toMatch(/Tests +\d+ passed/);
  expect(await sh(clone, "npx", ["epochal", "demo", "--overwrite"], env)).toContain("demo-report.html");
});
