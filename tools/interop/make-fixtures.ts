// Runs the seeded scripts in fixtures/, or those named as arguments, to rewrite the committed fixtures.
import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { INTEROP_FOLDER, pythonEnvironment, venvProgram } from "./environment.js";

const folder = join(INTEROP_FOLDER, "fixtures");
const named = process.argv.slice(2).map((name) => `${name}.py`);
for (const script of named.length > 0 ? named : readdirSync(folder).filter((name) => name.endsWith(".py"))) {
  console.log(script);
  execFileSync(venvProgram("python"), [join(folder, script)], { env: pythonEnvironment(), stdio: "inherit" });
}
