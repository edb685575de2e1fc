// Follows the tutorial in a project that has installed Epochal, as a reader without Python would.
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { corpusPath } from "test-support";
import { expect } from "vitest";
import { ROOT } from "../../workspace/packages.js";
import { sh } from "../consumers.js";
import { readPage } from "../manual.js";
import { TUTORIAL_PROGRAM, tutorialCommands } from "../tutorial.js";

/** An environment whose PATH has only Node, a shell and what the tutorial calls. */
async function withoutPython(bin) {
  mkdirSync(bin);
  for (const name of ["node", "npx", "sh", "cp"])
    symlinkSync((await sh(bin, "sh", ["-c", `command -v ${name}`])).trim(), join(bin, name));
  const env = { PATH: bin };
  await expect(sh(bin, "sh", ["-c", "command -v python3 || command -v python"], env)).rejects.toThrow();
  return env;
}

/** Runs the commands in a new folder, checks the figure and the table, and gives the smallest p-value. */
async function follow(folder, commands, env, nTrials) {
  for (const [program, ...args] of commands) await sh(folder, program, args, env);
  expect(readFileSync(join(folder, "alpha.png")).toString("latin1", 1, 4)).toBe("PNG");
  expect(existsSync(join(folder, "cleaning.html"))).toBe(true);
  const [header, ...rows] = readFileSync(join(folder, "amplitudes.csv"), "utf8").trim().split(/\r?\n/);
  const column = header.split(",").indexOf("mean");
  const sizes = rows.map((row) => Math.abs(Number(row.split(",")[column])));
  expect(sizes.filter((volts) => volts > 0 && volts < 100e-6)).toHaveLength(nTrials);
  return JSON.parse(readFileSync(join(folder, "alpha.json"), "utf8")).clusters[0].p;
}

export async function expectTutorialWorks(project) {
  const env = await withoutPython(join(project, "bin"));
  const [demo, attention] = [join(project, "demo"), join(project, "attention")];
  for (const folder of [demo, attention]) mkdirSync(folder);

  const p = await follow(demo, tutorialCommands("demo"), env, 42);
  expect(p).toBeLessThan(0.05);
  writeFileSync(join(demo, "analyse.mjs"), readPage(ROOT, TUTORIAL_PROGRAM).blocks[0].code);
  expect(await sh(demo, "node", ["analyse.mjs"], env)).toContain(p.toFixed(4));

  const commands = tutorialCommands("attention");
  expect(commands.map((words) => words[2])).toEqual(["clean", "epochs", "compare", "measure"]);
  cpSync(corpusPath("fif/attention_raw.fif"), join(attention, "attention_raw.fif"));
  expect(await follow(attention, commands, env, 80)).toBeCloseTo(0.01, 2);
}
