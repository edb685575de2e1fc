import type { DataSource } from "../arrays/source.js";
import { Epochs } from "../containers/epochs.js";
import { describeContainer } from "../describe/containers.js";
import { EPOCHS_FIELDS } from "../generated/fields.js";
import { epochs } from "../generated/validators.js";
import type { EpochsJson } from "../generated/wire-types.js";
import { headerCheck } from "../validation/headers.js";
import { annotationsIn, segmentInit, trialsInit } from "../wire/containers.js";

export const check = /* @__PURE__ */ headerCheck(epochs, EPOCHS_FIELDS, ["epoch", "channel", "time"]);

export function build(header: EpochsJson, data: DataSource): Epochs {
  const trials = trialsInit(header.trials);
  return new Epochs({ ...segmentInit(header, data), trials, annotations: annotationsIn(header) });
}

export const description = /* @__PURE__ */ describeContainer<Epochs>();
