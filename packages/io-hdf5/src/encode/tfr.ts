import type { AnyTFR, NoticeOptions } from "@epochal/core-spec";
import { EXACT_KEY, ExactWriter } from "../exact.js";
import { dict, type Item, int, matrix, tuple, vector } from "../h5io/items.js";
import { DATA_TYPES, dimOf } from "../vocabulary.js";
import { encodeInfo } from "./info.js";
import { encodeMetadata, encodeTrials } from "./trials.js";

function ownFields(
  tfr: AnyTFR,
  times: Item,
  exact: ExactWriter,
  options: NoticeOptions,
): Record<string, Item | undefined> {
  if (tfr.type === "raw_tfr") return { inst_type_str: "Raw" };
  if (tfr.type === "average_tfr") {
    if (tfr.composition) exact.add("composition", tfr.comment, tfr.composition);
    return {
      inst_type_str: tfr.nave > 1 ? "Epochs" : "Evoked",
      nave: int(tfr.nave),
      comment: tfr.comment,
      ...(tfr.output === "power" && { data_type: `Average ${DATA_TYPES.power}` }),
    };
  }
  return {
    inst_type_str: "Epochs",
    raw_times: times,
    comment: tfr.comment || undefined,
    ...encodeTrials(tfr.trials, exact),
    metadata: encodeMetadata(tfr.trials, exact, options),
  };
}

function encodeTfr(tfr: AnyTFR, options: NoticeOptions): Item {
  const exact = new ExactWriter();
  const { freqs, baseline, edgeFree, weights } = tfr;
  const times = vector(tfr.times);
  const window = baseline?.window?.map((time) => time.toNumber()) ?? null;
  exact.add("tmin", tfr.tmin.toNumber(), tfr.tmin.toString());
  if (baseline)
    exact.add("baseline", window, { mode: baseline.mode, window: baseline.window?.map(String) ?? null });
  if (edgeFree)
    exact.add(
      "edge_free",
      [tfr.tmin.toNumber(), freqs],
      edgeFree.map((span) => span?.map(String) ?? null),
    );
  if (tfr.type !== "average_tfr" && (tfr.annotations.length > 0 || tfr.annotations.offset))
    exact.add("annotations", tfr.tmin.toNumber(), tfr.annotations.toJSON());
  const fields = {
    method: tfr.method,
    data_type: DATA_TYPES[tfr.output],
    dims: tuple(tfr.axes.map(dimOf)),
    info: encodeInfo(tfr.info, exact, options),
    sfreq: tfr.sfreq.toNumber(),
    freqs: vector(freqs),
    times,
    baseline: window && tuple(window),
    decim: 1n,
    weights: weights && matrix(weights, freqs.length),
    ...ownFields(tfr, times, exact, options),
  };
  return dict({ ...fields, [EXACT_KEY]: exact.toString(), data: { kind: "data", source: tfr.source } });
}

/** Why MNE would refuse a file with this TFR, if it would. */
function obstacle(tfr: AnyTFR, several: boolean): string | undefined {
  if (tfr.shape[0] === 0) return "it has no epochs";
  if (!tfr.axes.includes("taper")) return undefined;
  if (!tfr.weights) return "it has tapers but no weights";
  return several ? "it has tapers and is not alone in the file" : undefined;
}

/** One TFR as MNE's `save` stores it, or several as its `write_tfrs` does: a list of (name, TFR). */
export function encodeTfrs(tfrs: readonly AnyTFR[], options: NoticeOptions): Item {
  for (const [index, tfr] of tfrs.entries()) {
    const why = obstacle(tfr, tfrs.length > 1);
    if (why)
      options.onNotice?.({ code: "unreadable-by-mne", message: `MNE cannot open TFR ${index}, as ${why}.` });
  }
  if (tfrs.length === 1) return encodeTfr(tfrs[0], options);
  return tfrs.map((tfr, index) =>
    tuple([("comment" in tfr && tfr.comment) || BigInt(index), encodeTfr(tfr, options)]),
  );
}
