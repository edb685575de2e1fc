import type { Annotation, ComponentChoice, RejectedEpoch } from "@epochal/core-spec";

/** The decisions that are no edits of annotations. It never changes: a step of the history replaces it. */
export interface Choices {
  /** Whether each channel that was decided on is bad. */
  readonly channels: ReadonlyMap<string, boolean>;
  readonly epochs: readonly RejectedEpoch[];
  readonly components: ComponentChoice | null;
  /** The keys of the proposed spans that were accepted. */
  readonly accepted: ReadonlySet<string>;
}

export const NO_CHOICES: Choices = { channels: new Map(), epochs: [], components: null, accepted: new Set() };

/** The same for two annotations that say the same about the same data. */
export function keyOf({ onset, duration, description, chNames }: Annotation): string {
  return JSON.stringify([String(onset), String(duration), description, chNames]);
}
