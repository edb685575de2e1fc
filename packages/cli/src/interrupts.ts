// How the process ends on Ctrl-C. A handler runs only when the event loop has a turn, so there is one only while
// something must be tidied. At any other time the system ends the process at once, whatever it is computing.
import { subscribe } from "node:diagnostics_channel";
import { rmSync } from "node:fs";
import { constants } from "node:os";
import { TEMPORARY_FILES } from "@epochal/core-spec/node";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
/** The time that the work gets to stop by itself. */
const GRACE_MILLISECONDS = 500;
/** One key press can arrive twice, from the terminal and from npx. A signal that comes later is a second press. */
const ECHO_MILLISECONDS = 100;

export interface Interrupts {
  /** Its reason is the exit code. */
  readonly signal: AbortSignal;
  /** From now on, every signal goes through `signal`. */
  hold(): void;
}

export function watchInterrupts(): Interrupts {
  const controller = new AbortController();
  const temporary = new Set<string>();
  let [isHeld, isListening, firstAt] = [false, false, 0];

  function removeTemporary(): void {
    for (const path of temporary) rmSync(path, { force: true });
  }
  function onSignal(name: NodeJS.Signals): void {
    const quit = (): never => process.exit(controller.signal.reason);
    if (controller.signal.aborted) {
      if (performance.now() - firstAt > ECHO_MILLISECONDS) quit();
      return;
    }
    firstAt = performance.now();
    setTimeout(quit, GRACE_MILLISECONDS).unref();
    controller.abort(128 + constants.signals[name]);
  }
  function update(): void {
    const isNeeded = isHeld || temporary.size > 0;
    if (isNeeded === isListening) return;
    isListening = isNeeded;
    for (const name of SIGNALS) process[isNeeded ? "on" : "off"](name, onSignal);
  }
  function hold(): void {
    isHeld = true;
    update();
  }

  subscribe(TEMPORARY_FILES, (message) => {
    const { path, exists } = message as { path: string; exists: boolean };
    temporary[exists ? "add" : "delete"](path);
    // A signal may be waiting for its turn, and would be lost with its handler.
    if (exists) update();
    else setImmediate(() => setImmediate(update));
  });
  process.on("exit", removeTemporary);
  controller.signal.addEventListener("abort", hold);
  // The first process of a container is not ended by a signal that it does not handle.
  if (process.pid === 1) hold();
  return { signal: controller.signal, hold };
}
