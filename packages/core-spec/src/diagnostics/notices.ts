import type { Place } from "./errors.js";

/** A repair or a loss that did not stop the work. */
export interface Notice {
  /** Stable, in kebab case: `annotations-dropped`. */
  readonly code: string;
  /** One sentence, without the place. */
  readonly message: string;
  readonly place?: Place;
}

export interface NoticeOptions {
  /** Receives each repair and loss. Libraries never print. */
  readonly onNotice?: (notice: Notice) => void;
}
