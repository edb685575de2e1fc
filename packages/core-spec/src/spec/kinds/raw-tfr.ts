import type { DataSource } from "../arrays/source.js";
import { RawTFR } from "../containers/raw-tfr.js";
import { describeContainer } from "../describe/containers.js";
import { RAW_TFR_FIELDS } from "../generated/fields.js";
import { rawTfr } from "../generated/validators.js";
import type { RawTfrJson } from "../generated/wire-types.js";
import { checkTfr, headerCheck } from "../validation/headers.js";
import { annotationsIn, tfrInit } from "../wire/containers.js";

export const check = /* @__PURE__ */ headerCheck(
  rawTfr,
  RAW_TFR_FIELDS,
  ["channel", "(taper)", "frequency", "time"],
  checkTfr,
);

export function build(header: RawTfrJson, data: DataSource): RawTFR {
  return new RawTFR({ ...tfrInit(header, data), annotations: annotationsIn(header) });
}

export const description = /* @__PURE__ */ describeContainer<RawTFR>();
