import type { Code, FactsOf } from "./codes.js";
import type { Place } from "./place.js";
import type { Remedy } from "./remedies.js";

/** A repair or a loss that did not stop the work. */
export interface Notice<C extends string = Code> {
  /** Stable, in kebab case: `annotations-dropped`. `hasCode` narrows a notice by it. */
  readonly code: C;
  /** The problem and its remedies, without the place. */
  readonly message: string;
  /** The message without the remedies, where there are some. */
  readonly problem?: string;
  /** What the problem states, for a program to use. */
  readonly facts?: FactsOf<C>;
  readonly remedies?: readonly Remedy[];
  readonly place?: Place;
}

export interface NoticeOptions {
  /** Receives each repair and loss. Without it they go to `console.warn`; an empty function silences them. */
  readonly onNotice?: (notice: Notice) => void;
}
