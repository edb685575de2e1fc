import { type NoticeOptions, Spectrum } from "@epochal/core-spec";
import { toComposition } from "@epochal/core-spec/analysis";
import { checkChoice } from "@epochal/core-spec/plugin";
import { ExactReader } from "../exact.js";
import type { Field } from "../h5io/field.js";
import { checkedDims } from "./axes.js";
import { decodeInfo } from "./info.js";
import { decodeTrials } from "./trials.js";

const AXES = /^(epoch )?channel (taper )?freq( segment)?$/;

function taperWeights(state: Field, count: number, { onNotice }: NoticeOptions): ArrayLike<number> {
  const weights = state.find("weights")?.numbers();
  if (weights) return weights;
  onNotice?.({
    code: "weights-assumed",
    message: "The file has no weights for its tapers. They are taken as equal.",
  });
  return new Array(count).fill(1);
}

export function decodeSpectrum(state: Field, options: NoticeOptions): Spectrum {
  const exact = new ExactReader(state, options);
  const data = state.get("data").source();
  const dims = checkedDims(state.get("dims"), data, AXES);
  if (data.shape.slice(1).includes(0)) throw state.get("data").invalid("an array with values");
  const method = state.find("method")?.text();
  return new Spectrum({
    info: decodeInfo(state.get("info"), exact, options),
    data,
    freqs: state.get("freqs").numbers(),
    method,
    trials: dims[0] === "epoch" ? decodeTrials(state, data.shape[0], exact, options) : null,
    weights: dims.includes("taper") ? taperWeights(state, data.shape[dims.indexOf("taper")], options) : null,
    nave: state.find("nave")?.number(),
    comment: exact.use("comment", data.shape, String),
    composition: exact.use("composition", data.shape, toComposition),
    nWindows: exact.use("n_windows", data.shape, Number),
    normalization: exact.use("normalization", method ?? null, (name: "length") =>
      checkChoice(name, ["length"], "normalization"),
    ),
  });
}
