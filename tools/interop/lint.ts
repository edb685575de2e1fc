// Lints the workspace's Python with the pinned ruff.
import { spawnSync } from "node:child_process";
import { venvProgram } from "./environment.js";

for (const args of [["check"], ["format", "--check"]]) {
  if (spawnSync(venvProgram("ruff"), args, { stdio: "inherit" }).status !== 0) process.exitCode = 1;
}
