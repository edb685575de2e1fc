import { AverageTFR, EpochsTFR, Events, Evoked, Raw, RawTFR, Spectrum, Table } from "@epochal/core-spec";
import { DATE, eegInfo, ramp, spans, threeEpochs } from "./builders.js";

/** A value of each type, with its optional fields in use. */
export function everyValue() {
  const info = eegInfo("1000/3", {
    measDate: DATE,
    bads: ["B"],
    subject: { hisId: "S1", firstName: "É" },
    device: { model: "M" },
    dig: [{ kind: 1, ident: 2, position: [0, 0.1, 0], coordFrame: 4 }],
    devHeadT: { from: 1, to: 4, matrix: [0, 1, 2, 3].map((i) => [0, 1, 2, 3].map((j) => Number(i === j))) },
    projs: [
      { description: "p", kind: 1, active: true, explainedVariance: 0.5, chNames: ["A"], vectors: [[1]] },
    ],
    comps: [{ ctfKind: 1, kind: 1, saveCalibrated: false, rowNames: ["A"], colNames: ["B"], matrix: [[2]] }],
    foreign: { edf: { camelCase: 1, snake_case: 2 } },
  });
  const annotations = spans(["3/1000", "3/500", "BAD"]).append({
    onset: 0,
    duration: null,
    description: "x",
    hed: "Red",
    id: "i",
  });
  const table = new Table({ rt: [0.5, null, 1], hand: ["l", "", null] });
  const baseline = { mode: "ratio", window: ["-1/100", "0"] };
  const epochs = threeEpochs({ annotations, baseline }).setMetadata(table).drop(1);
  const tfr = {
    info,
    freqs: [4, 8],
    tmin: "-1/7",
    method: "multitaper",
    baseline,
    edgeFree: [null, ["0", "1/3"]],
  };
  const complex = (...shape) => ({ data: ramp(2, ...shape).data, shape, complex: true });
  return {
    annotations,
    info,
    table,
    events: new Events({
      items: [[1, 2, 3], { sample: 4, code: 1, annotation: annotations.at(0) }],
      eventId: { go: 1 },
      sfreq: 100,
    }),
    raw: new Raw({
      info,
      data: { data: Float32Array.of(0, -0, Number.NaN, 1 / 0, 0.1, 5, 6, 7), shape: [2, 4] },
      firstSample: 7,
      annotations,
    }),
    epochs,
    evoked: new Evoked({
      info,
      data: ramp(2, 3),
      tmin: "-1/7",
      nave: 2.5,
      comment: "c",
      kind: "standard_error",
    }),
    raw_tfr: new RawTFR({ ...tfr, data: ramp(2, 2, 3), output: "phase" }),
    epochs_tfr: new EpochsTFR({
      ...tfr,
      data: complex(2, 2, 1, 2, 3),
      weights: [[1, 0.5]],
      trials: epochs.trials,
      comment: "c",
    }),
    average_tfr: new AverageTFR({ ...tfr, data: ramp(2, 2, 3), output: "itc", nave: 3, comment: "c" }),
    spectrum: new Spectrum({
      info,
      data: complex(2, 2, 1, 2, 3),
      freqs: [1, 2],
      weights: [1],
      trials: epochs.trials,
      nWindows: 3,
    }),
  };
}
