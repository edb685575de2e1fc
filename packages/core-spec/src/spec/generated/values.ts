// Generated from packages/core-spec/src/spec/schemas by "npm run generate". Do not edit.
import type { Annotations } from "../annotations/annotations.js";
import type { Events } from "../events/events.js";
import type { Raw } from "../containers/raw.js";
import type { Epochs } from "../containers/epochs.js";
import type { Evoked } from "../containers/evoked.js";
import type { RawTFR } from "../containers/raw-tfr.js";
import type { EpochsTFR } from "../containers/epochs-tfr.js";
import type { AverageTFR } from "../containers/average-tfr.js";
import type { Spectrum } from "../containers/spectrum.js";
import type { ICA } from "../ica/ica.js";
import type { Comparison } from "../comparison/comparison.js";
import type { Decisions } from "../decisions/decisions.js";

/** A value with channels and data. */
export type AnyContainer = Raw | Epochs | Evoked | RawTFR | EpochsTFR | AverageTFR | Spectrum;
/** What a file can hold. */
export type Value = Annotations | Events | ICA | Comparison | Decisions | AnyContainer;
