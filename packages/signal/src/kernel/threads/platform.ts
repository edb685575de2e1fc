import type { Reply, Request } from "./worker.js";

/** A worker, as Node and browsers both provide it. */
export interface Thread {
  post(request: Request): void;
  /** Whether the process must wait for this thread. A new one does not hold it. */
  holdProcess(hold: boolean): void;
  stop(): void;
}

/** What `#threads` exports as `platform`. */
export interface Platform {
  cores(): number;
  /** `script` defines `worker.serve`. A thread that fails or ends replies with a failure. */
  spawn(script: string, onReply: (reply: Reply) => void): Thread;
  /** Calls `action` later without holding the process, and returns the function that cancels this. */
  later(action: () => void, milliseconds: number): () => void;
}
