import { quote } from "../../diagnostics/phrases.js";
import { CHANNEL_FIELDS, INFO_FIELDS } from "../generated/fields.js";
import { info as infoSchema } from "../generated/validators.js";
import {
  asList,
  type Check,
  type Context,
  checkDate,
  checkFieldNames,
  checkFraction,
  checkLength,
  documentCheck,
  eachObject,
  lengthOf,
} from "./document.js";

function checkRows(matrix: unknown, names: unknown, path: string, context: Context): void {
  for (const [index, row] of asList(matrix).entries()) {
    checkLength(row, lengthOf(names), "channel name", `${path}/${index}`, context);
  }
}

export const checkInfo: Check = /* @__PURE__ */ documentCheck(
  infoSchema,
  INFO_FIELDS,
  (document, path, context) => {
    const { report } = context;
    checkFraction(document.sfreq, path, "sfreq", context);
    checkDate(document.meas_date, `${path}/meas_date`, context);
    const names = new Set<string>();
    eachObject(document.channels, `${path}/channels`, context, (channel, at) => {
      checkFieldNames(channel, CHANNEL_FIELDS, at, context);
      if (typeof channel.name === "string" && names.size === names.add(channel.name).size) {
        report.error(
          "duplicate-channel",
          `${at}/name`,
          `An earlier channel is named ${quote(channel.name)} too.`,
        );
      }
    });
    for (const [index, name] of asList(document.bads).entries()) {
      if (typeof name !== "string" || names.has(name)) continue;
      report.error(
        "unknown-channel",
        `${path}/bads/${index}`,
        `There is no channel ${quote(name)} to mark as bad.`,
      );
    }
    eachObject(document.projs, `${path}/projs`, context, (projection, at) => {
      checkRows(projection.vectors, projection.ch_names, `${at}/vectors`, context);
    });
    eachObject(document.comps, `${path}/comps`, context, (compensation, at) => {
      checkLength(compensation.matrix, lengthOf(compensation.row_names), "row name", `${at}/matrix`, context);
      checkRows(compensation.matrix, compensation.col_names, `${at}/matrix`, context);
    });
  },
);
