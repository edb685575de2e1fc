import type { Code, FactsOf } from "./codes.js";
import { describePlace, type Place } from "./place.js";
import { advised, type Remedy } from "./remedies.js";

/** What an error knows beside its code and its problem. */
export interface ErrorDetails<C extends string = Code> extends Place {
  readonly cause?: unknown;
  readonly facts?: FactsOf<C>;
  readonly remedies?: readonly Remedy[];
}

/** Every failure that Epochal expects. The message is one line: the place, the problem, then the remedies. */
export class EpochalError<C extends string = Code> extends Error {
  override readonly name = "EpochalError";
  readonly type = "error";
  /** Stable, in kebab case: `bad-argument`, `file-not-found`. `hasCode` narrows an error by it. */
  readonly code: C;
  /** The message without the place. */
  readonly reason: string;
  /** The message without the place and the remedies. */
  readonly problem: string;
  /** What the problem states, for a program to use. */
  readonly facts: FactsOf<C>;
  readonly remedies: readonly Remedy[];
  readonly place: Place;

  constructor(code: C, problem: string, { cause, facts, remedies = [], ...place }: ErrorDetails<C> = {}) {
    const [where, reason] = [describePlace(place), advised(problem, ...remedies).message];
    super(where ? `${where}: ${reason}` : reason, cause === undefined ? {} : { cause });
    this.code = code;
    this.reason = reason;
    this.problem = problem;
    this.facts = facts ?? ({} as FactsOf<C>);
    this.remedies = remedies;
    this.place = place;
  }

  /** The same failure, with the parts of its place that an outer layer knows filled in. */
  at(place: Place): EpochalError<C> {
    return this.with({ ...place, ...this.place });
  }

  /** The same failure with some of its details replaced, as by a caller that knows a better remedy. */
  with({ problem = this.problem, ...changes }: ErrorDetails<C> & { problem?: string }): EpochalError<C> {
    const { code, place, cause, facts, remedies } = this;
    return new EpochalError(code, problem, { ...place, cause, facts, remedies, ...changes });
  }
}

/** Recognises an error from any version of this package. */
export function isEpochalError(error: unknown): error is EpochalError {
  return error instanceof Error && error.name === "EpochalError";
}

/** The error for an argument that a caller got wrong. */
export function badArgument(problem: string, field?: string, ...remedies: readonly Remedy[]): EpochalError {
  return new EpochalError("bad-argument", problem, { ...(field !== undefined && { field }), remedies });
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
