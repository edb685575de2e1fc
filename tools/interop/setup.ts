// Makes the pinned Python environment that the interop tests and the benchmark run in.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { INTEROP_FOLDER, VENV_FOLDER, venvProgram } from "./environment.js";

const systemPython = process.env.PYTHON ?? "python3";
try {
  execFileSync(systemPython, ["-m", "venv", VENV_FOLDER], { stdio: "inherit" });
} catch {
  console.error(`${systemPython} could not make a virtual environment. Install Python 3.11 or later.`);
  process.exit(1);
}
const requirements = join(INTEROP_FOLDER, "requirements.txt");
execFileSync(venvProgram("python"), ["-m", "pip", "install", "--quiet", "--requirement", requirements], {
  stdio: "inherit",
});
