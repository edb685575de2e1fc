import type { DataSource } from "../arrays/source.js";
import { Evoked } from "../containers/evoked.js";
import { describeContainer } from "../describe/containers.js";
import { EVOKED_FIELDS } from "../generated/fields.js";
import { evoked } from "../generated/validators.js";
import type { EvokedJson } from "../generated/wire-types.js";
import { headerCheck } from "../validation/headers.js";
import { segmentInit } from "../wire/containers.js";

export const check = /* @__PURE__ */ headerCheck(evoked, EVOKED_FIELDS, ["channel", "time"]);

export function build(header: EvokedJson, data: DataSource): Evoked {
  const { nave, comment, composition, kind } = header;
  return new Evoked({ ...segmentInit(header, data), nave, comment, composition, kind });
}

export const description = /* @__PURE__ */ describeContainer<Evoked>({
  facts: ({ kind }) => ({ kind }),
  rows: ({ kind }) => ({ Values: kind.replace("_", " ") }),
});
