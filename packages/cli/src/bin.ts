#!/usr/bin/env node
import { constants } from "node:os";
import { run } from "./run.js";

const GRACE_MILLISECONDS = 5000;

// A signal lets the work remove its temporary files. One Ctrl-C can arrive twice, from the terminal and from
// npx, so a further signal ends the process only once the work has had time to stop.
const controller = new AbortController();
for (const name of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
  process.on(name, () => {
    controller.abort(128 + constants.signals[name]);
    setTimeout(() => process.removeAllListeners(name), GRACE_MILLISECONDS).unref();
  });
}
// A reader such as `head` may close the pipe early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

const code = await run(process.argv.slice(2), { signal: controller.signal });
process.exitCode = code !== 0 && controller.signal.aborted ? controller.signal.reason : code;
