#!/usr/bin/env node
import { watchInterrupts } from "./interrupts.js";
import { run } from "./run.js";

const { signal, hold } = watchInterrupts();
// A reader such as `head` may close the pipe early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

const code = await run(process.argv.slice(2), { signal, onNeedsSignal: hold });
process.exitCode = code !== 0 && signal.aborted ? signal.reason : code;
