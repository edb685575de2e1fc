#!/usr/bin/env node
import { constants } from "node:os";
import { run } from "./run.js";

// The first signal lets the work remove its temporary files. A second one ends the process at once.
const controller = new AbortController();
for (const name of ["SIGINT", "SIGTERM"] as const) {
  process.once(name, () => controller.abort(128 + constants.signals[name]));
}
// A reader such as `head` may close the pipe early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

const code = await run(process.argv.slice(2), { signal: controller.signal });
process.exitCode = code !== 0 && controller.signal.aborted ? controller.signal.reason : code;
