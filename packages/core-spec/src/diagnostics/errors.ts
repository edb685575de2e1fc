/** Where in its input a failure or a notice arose. */
export interface Place {
  readonly file?: string;
  /** Counted from 1. */
  readonly line?: number;
  /** Counted from 0. */
  readonly byte?: number;
  /** A header field, a column, an option or a JSON Pointer. */
  readonly field?: string;
}

/** A place as people read it: `events.tsv, line 4, onset`. Empty when nothing is known. */
export function describePlace({ file, line, byte, field }: Place = {}): string {
  const parts = [file, line !== undefined && `line ${line}`, byte !== undefined && `byte ${byte}`, field];
  return parts.filter(Boolean).join(", ");
}

/** Every failure that Epochal expects. The message is one line: the place, then the cause. */
export class EpochalError extends Error {
  override readonly name = "EpochalError";
  readonly type = "error";
  /** Stable, in kebab case: `bad-argument`, `file-not-found`. */
  readonly code: string;
  /** The message without the place. */
  readonly reason: string;
  readonly place: Place;

  constructor(code: string, reason: string, { cause, ...place }: Place & { cause?: unknown } = {}) {
    const where = describePlace(place);
    super(where ? `${where}: ${reason}` : reason, cause === undefined ? {} : { cause });
    this.code = code;
    this.reason = reason;
    this.place = place;
  }

  /** The same failure, with the parts of its place that an outer layer knows filled in. */
  at(place: Place): EpochalError {
    return new EpochalError(this.code, this.reason, { ...place, ...this.place, cause: this.cause });
  }
}

/** Recognises an error from any version of this package. */
export function isEpochalError(error: unknown): error is EpochalError {
  return error instanceof Error && error.name === "EpochalError";
}

/** The error for an argument that a caller got wrong. */
export function badArgument(reason: string, field?: string): EpochalError {
  return new EpochalError("bad-argument", reason, field === undefined ? {} : { field });
}

/** Runs `action`, and adds `place` to the typed error that it throws or that its promise ends with, if any. */
export function withPlace<Result>(place: Place, action: () => Result): Result {
  const rethrow = (error: unknown): never => {
    throw isEpochalError(error) ? error.at(place) : error;
  };
  try {
    const result = action();
    return result instanceof Promise ? (result.catch(rethrow) as Result) : result;
  } catch (error) {
    return rethrow(error);
  }
}

/** What `action` returns, or null when it ends with a typed error. Any other error is a bug, and passes. */
export function unlessInvalid<Result>(action: () => Result): Result | null {
  try {
    return action();
  } catch (error) {
    if (isEpochalError(error)) return null;
    throw error;
  }
}
