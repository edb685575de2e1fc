import type { DataSource } from "../arrays/source.js";
import { AverageTFR } from "../containers/average-tfr.js";
import { Epochs } from "../containers/epochs.js";
import { EpochsTFR } from "../containers/epochs-tfr.js";
import { Evoked } from "../containers/evoked.js";
import { Raw } from "../containers/raw.js";
import { RawTFR } from "../containers/raw-tfr.js";
import type { BaselineInit, SegmentInit } from "../containers/segment.js";
import { Spectrum } from "../containers/spectrum.js";
import type { EdgeFree, TfrInit } from "../containers/tfr.js";
import type { TrialsInit } from "../events/trials.js";
import type * as Wire from "../generated/wire-types.js";
import type { AnyContainer } from "../values/value.js";
import { buildAnnotations } from "./annotations.js";
import { buildEvents } from "./events.js";
import { buildInfo } from "./info.js";
import { buildTable } from "./table.js";

export type HeaderJson =
  | Wire.RawJson
  | Wire.EpochsJson
  | Wire.EvokedJson
  | Wire.RawTfrJson
  | Wire.EpochsTfrJson
  | Wire.AverageTfrJson
  | Wire.SpectrumJson;

export function trialsInit({ events, metadata, selection, drop_log: dropLog }: Wire.TrialsJson): TrialsInit {
  return { events: buildEvents(events), metadata: metadata && buildTable(metadata), selection, dropLog };
}

function segmentInit({ info, tmin, baseline }: Wire.SegmentJson, data: DataSource): SegmentInit {
  return { info: buildInfo(info), data, tmin, baseline: baseline as BaselineInit | null };
}

function tfrInit(header: Wire.TfrJson, data: DataSource): TfrInit {
  const { freqs, method, output, weights } = header;
  const edgeFree = header.edge_free as readonly EdgeFree<string>[] | null;
  return { ...segmentInit(header, data), freqs, method, output, weights, edgeFree };
}

/** A container from its header, which must be valid, and its data. */
export function buildContainer(header: HeaderJson, data: DataSource): AnyContainer {
  const annotations =
    "annotations" in header ? header.annotations && buildAnnotations(header.annotations) : undefined;
  switch (header.type) {
    case "raw": {
      const info = buildInfo(header.info);
      return new Raw({ info, data, firstSample: header.first_sample, annotations, onMissing: "keep" });
    }
    case "epochs":
      return new Epochs({ ...segmentInit(header, data), trials: trialsInit(header.trials), annotations });
    case "evoked":
      return new Evoked({
        ...segmentInit(header, data),
        nave: header.nave,
        comment: header.comment,
        kind: header.kind,
      });
    case "raw_tfr":
      return new RawTFR({ ...tfrInit(header, data), annotations });
    case "epochs_tfr":
      return new EpochsTFR({
        ...tfrInit(header, data),
        trials: trialsInit(header.trials),
        annotations,
        comment: header.comment,
      });
    case "average_tfr":
      return new AverageTFR({ ...tfrInit(header, data), nave: header.nave, comment: header.comment });
    case "spectrum": {
      const { freqs, method, weights, nave, n_windows: nWindows, normalization } = header;
      const trials = header.trials && trialsInit(header.trials);
      return new Spectrum({
        info: buildInfo(header.info),
        data,
        freqs,
        method,
        weights,
        nave,
        nWindows,
        normalization,
        trials,
      });
    }
  }
}
