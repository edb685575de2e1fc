import type { DataSource } from "../arrays/source.js";
import { AverageTFR } from "../containers/average-tfr.js";
import { describeContainer } from "../describe/containers.js";
import { AVERAGE_TFR_FIELDS } from "../generated/fields.js";
import { averageTfr } from "../generated/validators.js";
import type { AverageTfrJson } from "../generated/wire-types.js";
import { checkTfr, headerCheck } from "../validation/headers.js";
import { tfrInit } from "../wire/containers.js";

export const check = /* @__PURE__ */ headerCheck(
  averageTfr,
  AVERAGE_TFR_FIELDS,
  ["channel", "(taper)", "frequency", "time"],
  checkTfr,
);

export function build(header: AverageTfrJson, data: DataSource): AverageTFR {
  const { nave, comment, composition } = header;
  return new AverageTFR({ ...tfrInit(header, data), nave, comment, composition });
}

export const description = /* @__PURE__ */ describeContainer<AverageTFR>();
