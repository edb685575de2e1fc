// One call of each figure, on values that a test may first change.
import * as viz from "@epochal/viz";
import {
  burst,
  eegInfo,
  epochsOf,
  evokedOf,
  gazeOf,
  LOG_RATIO,
  rawOf,
  spectrumOf,
  tfrOf,
} from "./samples.js";

export const HOSTILE = `<script>alert("x")</script> & 'it' ]]></svg><img src=x onerror=alert(1)>`;

const wave = (name, time) => name.length * Math.sin(12 * time + name.charCodeAt(0));

export function valuesOf({ info = eegInfo, count = 6, change = (_name, value) => value, word = "cue" } = {}) {
  const dropLog = [...Array.from({ length: count }, () => []), [word], [word, "Cz"], ["IGNORED"]];
  const epochs = epochsOf((e, name, time) => change(name, wave(name, time) + e), {
    info: info(),
    count,
    dropLog,
  });
  const items = [
    { onset: 1, description: word },
    { onset: 2, duration: 0.5, description: `BAD_${word}` },
  ];
  return {
    tfr: tfrOf((name, ...at) => change(name, burst(name, ...at)), { info: info(20) }),
    evoked: evokedOf((name, time) => change(name, wave(name, time)), { info: info(), comment: word }),
    epochs: epochs.with({ trials: epochs.trials.with({ eventId: { [word]: 1, b: 2 } }) }),
    spectrum: spectrumOf((name, freq) => change(name, name.length / (1 + freq)), info()),
    raw: rawOf((name, sample) => change(name, wave(name, sample / 100)), { info: info(), items }),
  };
}

export const FIGURES = {
  tfr: ({ tfr }, options) => viz.plotTfr(tfr, { ...LOG_RATIO, picks: [0], ...options }),
  joint: ({ tfr }, options) => viz.plotTfrJoint(tfr, { ...LOG_RATIO, ...options }),
  topo: ({ tfr }, options) => viz.plotTfrTopo(tfr, { ...LOG_RATIO, ...options }),
  "tfr-map": ({ tfr }, options) => viz.plotTopomap(tfr, { showNames: true, ...options }),
  "evoked-maps": ({ evoked }, options) => viz.plotTopomap(evoked, { times: [0.1, 0.3], ...options }),
  "band-maps": ({ spectrum }, options) => viz.plotTopomap(spectrum, options),
  "epochs-image": ({ epochs }, options) =>
    viz.plotEpochsImage(epochs, { picks: [0], overlayTimes: "rt", ...options }),
  "drop-log": ({ epochs }, options) => viz.plotDropLog(epochs, options),
  evoked: ({ evoked }, options) => viz.plotEvoked(evoked, { gfp: true, ...options }),
  "evoked-joint": ({ evoked }, options) => viz.plotEvokedJoint(evoked, options),
  "evoked-topo": ({ epochs }, options) => viz.plotEvokedTopo(epochs, options),
  compare: ({ epochs }, options) => viz.plotCompareEvokeds(epochs, { picks: [0], ...options }),
  spectrum: ({ spectrum }, options) => viz.plotSpectrum(spectrum, { picks: [0, 1, 2], ...options }),
  raw: ({ raw }, options) => viz.plotRaw(raw, options),
  events: ({ raw }, options) => viz.plotEvents(raw, options),
  sensors: ({ raw }, options) => viz.plotSensors(raw, options),
  alignment: (_, options) =>
    viz.plotAlignment(
      {
        drift: 1e-4,
        residual: 0.001,
        pairs: [1, 5, 20].map((eye) => ({ eye, eeg: eye + 2, residual: (eye % 2) / 1000 })),
        parts: [{ start: 0, stop: 30, offset: 2 }],
      },
      options,
    ),
  gaze: (_, options) => viz.plotGaze(gazeOf(), options),
};

/** Values in which the first channel, a condition, an annotation and a reason all have this name. */
export function valuesNamed(word) {
  return valuesOf({ word, info: (sfreq) => eegInfo(sfreq).renameChannels(new Map([["Cz", word]])) });
}
