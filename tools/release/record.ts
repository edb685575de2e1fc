// Records what a release promises, for the tests that hold every later version to it. The argument is a built
// checkout of the release; the default is this one.
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { filesUnder, ROOT, readManifest, workspacePackages } from "../workspace/packages.js";
import { readPage } from "./manual.js";
import { codesOf } from "./promises/codes.js";
import { commandsOf } from "./promises/commands.js";
import { JOBS, runJob, type Toolkit, writeRecordings } from "./promises/jobs.js";
import { entriesOf, namesOf, programOf } from "./promises/names.js";
import { EXAMPLE_PLUGIN, RECORDS, type ReleaseRecord } from "./promises/records.js";

const root = resolve(process.argv[2] ?? ROOT);
const folder = join(RECORDS, readManifest(root).version);
if (existsSync(folder)) throw new Error(`${folder} exists, and a release's record never changes.`);

const packages = workspacePackages(root).map(({ name }) => name);
const toolkit: Toolkit = Object.assign(
  {},
  ...(await Promise.all(
    packages.map((name) => import(pathToFileURL(join(root, `dist/node/${name}.js`)).href)),
  )),
);

async function valuesOf(): Promise<ReleaseRecord["values"]> {
  const scratch = mkdtempSync(join(tmpdir(), "epochal-"));
  try {
    await writeRecordings(toolkit, scratch);
    const values = [];
    for (const job of JOBS) values.push([job, await runJob(job, toolkit, scratch)]);
    return Object.fromEntries(values);
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

const pages = [
  "README.md",
  ...packages.map((name) => `packages/${name}/README.md`),
  ...filesUnder(join(root, "docs"))
    .filter((path) => path.endsWith(".md") && !path.startsWith("api/"))
    .map((path) => `docs/${path}`)
    .sort(),
]
  .map((path) => readPage(root, path))
  .filter(({ blocks }) => blocks.some(({ language }) => language === "ts" || language === "sh"));

const program = programOf(root);
const record: ReleaseRecord = {
  entries: entriesOf(root),
  names: namesOf(root, program),
  commands: await commandsOf(toolkit.run),
  codes: codesOf(program),
  values: await valuesOf(),
  programs: Object.fromEntries(pages.map(({ path, blocks }) => [path, blocks])),
};

/** JSON with a line for each member, so that a search shows a name with what holds it. */
function inLines(part: object): string {
  if (Array.isArray(part)) return JSON.stringify(part, null, 2);
  const lines = Object.entries(part).map(
    ([key, value]) => `  ${JSON.stringify(key)}: ${JSON.stringify(value)}`,
  );
  return `{\n${lines.join(",\n")}\n}`;
}

mkdirSync(folder, { recursive: true });
for (const [name, part] of Object.entries(record))
  writeFileSync(join(folder, `${name}.json`), `${inLines(part)}\n`);
cpSync(join(root, "examples", EXAMPLE_PLUGIN), join(folder, EXAMPLE_PLUGIN), { recursive: true });
console.log(`wrote ${folder}`);
