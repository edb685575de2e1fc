// A signal can only fire, and a page can only draw, while the event loop has a turn. Awaiting data that are in
// memory gives it none, so long work on the calling thread makes way by itself.
import { throwIfAborted } from "./tasks.js";

const SLICE_MILLISECONDS = 15;

/** Work that yields wherever it may be interrupted, and returns its result. */
export type Steps<Result = void> = Generator<void, Result, void>;

let lastTurn = 0;

/** Resolves once the event loop has had a turn. A timer would wait 4 ms in a page, and a second in a hidden tab. */
function nextTurn(): Promise<void> {
  const { setImmediate } = globalThis as { setImmediate?: (action: () => void) => unknown };
  return new Promise((resolve) => {
    if (setImmediate) return void setImmediate(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.addEventListener("message", () => resolve(port1.close()));
    port1.start();
    port2.postMessage(null);
  });
}

/** Lets the event loop run if it has waited longer than `patience` milliseconds. */
export async function giveTurn(patience: number = SLICE_MILLISECONDS): Promise<void> {
  if (performance.now() - lastTurn < patience) return;
  await nextTurn();
  lastTurn = performance.now();
}

/** Await this between the parts of long work. It gives the signal a chance to fire, and throws `aborted` if it has. */
export async function checkpoint(signal: AbortSignal | undefined): Promise<void> {
  if (signal) await giveTurn();
  throwIfAborted(signal);
}

/** The result of work that a signal can stop at each of its steps. */
export async function runSteps<Result>(
  steps: Steps<Result>,
  signal: AbortSignal | undefined,
): Promise<Result> {
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    if (signal) await checkpoint(signal);
  }
}

/** The result of the same work, without a pause. */
export function finishSteps<Result>(steps: Steps<Result>): Result {
  for (let step = steps.next(); ; step = steps.next()) if (step.done) return step.value;
}
