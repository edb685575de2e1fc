import type { NoticeOptions, Spectrum } from "@epochal/core-spec";
import { EXACT_KEY, ExactWriter } from "../exact.js";
import { dict, type Item, int, tuple, vector } from "../h5io/items.js";
import { dimOf } from "../vocabulary.js";
import { encodeInfo } from "./info.js";
import { encodeMetadata, encodeTrials } from "./trials.js";

export function encodeSpectrum(spectrum: Spectrum, { onNotice }: NoticeOptions): Item {
  const exact = new ExactWriter();
  const { trials, weights, nave, nWindows, source } = spectrum;
  if (nWindows !== null) exact.add("n_windows", spectrum.shape, nWindows);
  if (spectrum.normalization !== "full") exact.add("normalization", spectrum.method, spectrum.normalization);
  if (spectrum.comment) exact.add("comment", spectrum.shape, spectrum.comment);
  if (spectrum.composition) exact.add("composition", spectrum.shape, spectrum.composition);
  if (trials?.metadata) {
    // MNE would take only a pickled DataFrame here, which h5io refuses to load.
    exact.add("metadata", trials.events.toRows(), encodeMetadata(trials, exact, { onNotice() {} }));
    onNotice?.({
      code: "changed-for-mne",
      message: "The metadata of a spectrum are kept, but MNE does not see them.",
    });
  }
  const fields = {
    method: spectrum.method,
    data_type: source.complex ? "Fourier Coefficients" : "Power Spectrum",
    // MNE's to_data_frame looks for an axis of epochs in whatever says "Epochs".
    inst_type_str: trials ? "Epochs" : nave !== null ? "Evoked" : "Raw",
    dims: tuple(spectrum.axes.map(dimOf)),
    info: encodeInfo(spectrum.info, exact, { onNotice }),
    sfreq: spectrum.info.sfreq.toNumber(),
    freqs: vector(spectrum.freqs),
    nave: int(nave),
    // MNE multiplies channel x taper x frequency by them as they are.
    weights: weights && { ...vector(weights), shape: [1, weights.length, 1] },
    ...(trials && { ...encodeTrials(trials, exact), metadata: null }),
  };
  return dict({ ...fields, [EXACT_KEY]: exact.toString(), data: { kind: "data", source } });
}
