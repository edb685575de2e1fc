import type { DataSource } from "../arrays/source.js";
import { Spectrum } from "../containers/spectrum.js";
import { describeContainer } from "../describe/containers.js";
import { SPECTRUM_FIELDS } from "../generated/fields.js";
import { spectrum } from "../generated/validators.js";
import type { SpectrumJson } from "../generated/wire-types.js";
import type { Unchecked } from "../validation/document.js";
import { headerCheck } from "../validation/headers.js";
import { trialsInit } from "../wire/containers.js";
import { buildInfo } from "../wire/info.js";

function axesOf({ trials, weights }: Unchecked): string[] {
  return [...(trials ? ["epoch"] : []), "channel", ...(weights ? ["taper"] : []), "frequency", "(segment)"];
}

export const check = /* @__PURE__ */ headerCheck(spectrum, SPECTRUM_FIELDS, axesOf);

export function build(header: SpectrumJson, data: DataSource): Spectrum {
  const { freqs, method, weights, nave, n_windows: nWindows, normalization } = header;
  const average = { nave, comment: header.comment, composition: header.composition };
  const info = buildInfo(header.info);
  const trials = header.trials && trialsInit(header.trials);
  return new Spectrum({ info, data, freqs, method, weights, ...average, nWindows, normalization, trials });
}

export const description = /* @__PURE__ */ describeContainer<Spectrum>();
