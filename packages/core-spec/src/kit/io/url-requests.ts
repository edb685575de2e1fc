// One request for a file behind a URL, tried again after a fault that may pass.
import { EpochalError, isEpochalError } from "../../diagnostics/errors.js";
import { throwIfAborted } from "../../diagnostics/tasks.js";

/** Milliseconds before each further try. A server may ask for more, up to the limit. */
const WAITS = [100, 400, 1200];
const LONGEST_WAIT = 10_000;
const PASSING = [408, 429, 500, 502, 503, 504];
const GONE = [404, 410];
export const OUT_OF_RANGE = 416;

/** The URL without its query, which may hold a secret that has no place in a message. */
export function publicName(url: URL): string {
  return url.origin + url.pathname;
}

/** Lets go of the connection. A body that fails meanwhile was not wanted anyway. */
export async function discard(response: Response): Promise<void> {
  await response.body?.cancel().catch(() => undefined);
}

function wait(milliseconds: number, signal: AbortSignal | null | undefined): Promise<void> {
  return new Promise((resolve) => {
    const end = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener("abort", end);
      resolve();
    };
    const timer = setTimeout(end, milliseconds);
    signal?.addEventListener("abort", end);
  });
}

function askedWait({ headers }: Response): number {
  const text = headers.get("Retry-After") ?? "";
  return Math.min(
    LONGEST_WAIT,
    (/^\d+$/.test(text) ? 1000 * Number(text) : Date.parse(text) - Date.now()) || 0,
  );
}

/** What `take` makes of a good answer, or of one that says the range is past the end. It reads or discards the body. */
export async function request<Result>(
  url: URL,
  init: RequestInit,
  take: (response: Response) => Promise<Result>,
): Promise<Result> {
  const [file, signal] = [publicName(url), init.signal ?? undefined];
  for (let tries = 0; ; tries++) {
    let [failure, asked]: [EpochalError | null, number] = [null, 0];
    try {
      const response = await fetch(url, init);
      const { status, statusText } = response;
      if (response.ok || status === OUT_OF_RANGE) return await take(response);
      await discard(response);
      const problem = `The server answered ${`${status} ${statusText}`.trim()}.`;
      if (GONE.includes(status)) throw new EpochalError("file-not-found", problem, { file });
      failure = new EpochalError("read-failed", problem, { file, facts: { status } });
      if (!PASSING.includes(status)) throw failure;
      asked = askedWait(response);
    } catch (cause) {
      if (isEpochalError(cause)) throw cause;
      failure = new EpochalError("read-failed", "The request failed.", { file, cause });
    }
    throwIfAborted(signal);
    if (tries === WAITS.length) throw failure;
    await wait(Math.max(WAITS[tries], asked), signal);
  }
}
