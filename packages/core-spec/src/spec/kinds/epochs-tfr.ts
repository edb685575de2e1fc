import type { DataSource } from "../arrays/source.js";
import { EpochsTFR } from "../containers/epochs-tfr.js";
import { describeContainer } from "../describe/containers.js";
import { EPOCHS_TFR_FIELDS } from "../generated/fields.js";
import { epochsTfr } from "../generated/validators.js";
import type { EpochsTfrJson } from "../generated/wire-types.js";
import { checkTfr, headerCheck } from "../validation/headers.js";
import { annotationsIn, tfrInit, trialsInit } from "../wire/containers.js";

export const check = /* @__PURE__ */ headerCheck(
  epochsTfr,
  EPOCHS_TFR_FIELDS,
  ["epoch", "channel", "(taper)", "frequency", "time"],
  checkTfr,
);

export function build(header: EpochsTfrJson, data: DataSource): EpochsTFR {
  return new EpochsTFR({
    ...tfrInit(header, data),
    trials: trialsInit(header.trials),
    annotations: annotationsIn(header),
    comment: header.comment,
  });
}

export const description = /* @__PURE__ */ describeContainer<EpochsTFR>();
