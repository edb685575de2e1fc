import { EpochalError } from "./errors.js";
import type { NoticeOptions } from "./notices.js";

/** How far a task is, in units of its own. */
export interface Progress {
  readonly done: number;
  readonly total: number;
}

/** The options of all long work. */
export interface TaskOptions extends NoticeOptions {
  /** Called as the work advances. */
  readonly onProgress?: (progress: Progress) => void;
  /** Stops the work with an error whose code is `aborted`. */
  readonly signal?: AbortSignal;
}

/** Throws the error `aborted`, with the signal's reason as its cause, once the signal has fired. */
export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw new EpochalError("aborted", "The work was cancelled.", { cause: signal.reason });
}
