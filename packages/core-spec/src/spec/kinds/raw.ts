import type { DataSource } from "../arrays/source.js";
import { Raw } from "../containers/raw.js";
import { describeContainer } from "../describe/containers.js";
import { RAW_FIELDS } from "../generated/fields.js";
import { raw } from "../generated/validators.js";
import type { RawJson } from "../generated/wire-types.js";
import type { Context, Unchecked } from "../validation/document.js";
import { headerCheck } from "../validation/headers.js";
import { annotationsIn } from "../wire/containers.js";
import { buildInfo } from "../wire/info.js";

function checkStart({ tmin }: Unchecked, path: string, { report }: Context): void {
  if (tmin === "0") return;
  report.error("bad-value", `${path}/tmin`, 'Times in a recording count from its first sample: write "0".');
}

export const check = /* @__PURE__ */ headerCheck(raw, RAW_FIELDS, ["channel", "time"], checkStart);

export function build(header: RawJson, data: DataSource): Raw {
  const { first_sample: firstSample } = header;
  const info = buildInfo(header.info);
  return new Raw({ info, data, firstSample, annotations: annotationsIn(header), onMissing: "ignore" });
}

export const description = /* @__PURE__ */ describeContainer<Raw>({
  facts: ({ firstSample, duration }) => ({ first_sample: firstSample, duration }),
  rows: ({ firstSample }) => ({ "First sample": firstSample }),
});
