// The one list of the kinds of value. "Adding a kind of value" in docs/architecture.md says what follows from it.
import { annotations } from "./annotations.js";
import { comparison } from "./comparison.js";
import { decisions } from "./decisions.js";
import { events } from "./events.js";
import * as headers from "./headers.js";
import { ica } from "./ica.js";
import type { Schema } from "./schema.js";

/** A kind of value. What it does is in the module of `../kinds` that is named after its type. */
export interface Kind {
  /** Its `type` field gives the kind's type. The kind is a container when this rests on `headers.container`. */
  readonly schema: Schema;
  /** What to call it in a sentence. */
  readonly noun: string;
  /** The version of the specification that introduced it, which its documents are written in. */
  readonly since: string;
  /** The name of its class, and the class's module from `src/spec`. */
  readonly class: readonly [name: string, module: string];
}

export const KINDS: readonly Kind[] = [
  {
    schema: annotations,
    noun: "annotations",
    since: "1.0",
    class: ["Annotations", "annotations/annotations"],
  },
  { schema: events, noun: "an event list", since: "1.0", class: ["Events", "events/events"] },
  { schema: headers.raw, noun: "a recording", since: "1.0", class: ["Raw", "containers/raw"] },
  { schema: headers.epochs, noun: "epochs", since: "1.0", class: ["Epochs", "containers/epochs"] },
  { schema: headers.evoked, noun: "evoked data", since: "1.0", class: ["Evoked", "containers/evoked"] },
  { schema: headers.rawTfr, noun: "a continuous TFR", since: "1.0", class: ["RawTFR", "containers/raw-tfr"] },
  {
    schema: headers.epochsTfr,
    noun: "a single-trial TFR",
    since: "1.0",
    class: ["EpochsTFR", "containers/epochs-tfr"],
  },
  {
    schema: headers.averageTfr,
    noun: "an average TFR",
    since: "1.0",
    class: ["AverageTFR", "containers/average-tfr"],
  },
  { schema: headers.spectrum, noun: "a spectrum", since: "1.0", class: ["Spectrum", "containers/spectrum"] },
  { schema: ica, noun: "a decomposition", since: "1.1", class: ["ICA", "ica/ica"] },
  {
    schema: comparison,
    noun: "a test's result",
    since: "1.1",
    class: ["Comparison", "comparison/comparison"],
  },
  {
    schema: decisions,
    noun: "a reviewer's decisions",
    since: "1.1",
    class: ["Decisions", "decisions/decisions"],
  },
];
