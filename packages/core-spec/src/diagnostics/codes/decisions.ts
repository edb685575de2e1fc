import type { NoFacts } from "./no-facts.js";

/** What is said about a reviewer's decisions. */
export interface DecisionCodes {
  /**
   * The decisions were made on another recording than these data come from. The message says what differs.
   *
   * Give the decisions of this recording. If a step has changed its samples past recognition, apply the decisions
   * before that step.
   */
  "other-recording": { readonly name: string | null };
  /**
   * The data have no samples to compare with the reviewed ones, as after averaging or a narrow filter. Their date,
   * channels and events do not speak against them, so the decisions were used.
   *
   * Check that the file of decisions is this recording's.
   */
  "decisions-unconfirmed": NoFacts;
  /**
   * The recording is the reviewed one, but it had other events then. Decisions only hold changes, so those events
   * are not among them.
   *
   * Give the same file of annotations as for the review.
   */
  "decisions-other-events": NoFacts;
  /**
   * Some decisions could not be carried out on these data. The message says which, and why. The others were.
   *
   * Follow the message, or check that the result does not depend on them.
   */
  "decision-not-honoured": {
    readonly about: "spans" | "channels" | "epochs" | "components";
    readonly count: number;
  };
}
