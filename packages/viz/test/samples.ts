// Small values whose right picture is known.
import { Annotations, AverageTFR, Epochs, Evoked, Info, Raw, Spectrum, Table } from "@epochal/core-spec";

const onSphere = (x, y) => [0.095 * x, 0.095 * y, 0.095 * Math.sqrt(1 - x * x - y * y)];
const PLACES = {
  Cz: [0, 0],
  Left: [-0.8, 0],
  Right: [0.8, 0],
  Front: [0, 0.8],
  Back: [0, -0.8],
  FL: [-0.6, 0.6],
  FR: [0.6, 0.6],
  BL: [-0.6, -0.6],
  BR: [0.6, -0.6],
};
export const NAMES = Object.keys(PLACES);

export const eegInfo = (sfreq = 100) =>
  new Info({ sfreq, channels: NAMES.map((name) => ({ name, type: "eeg", loc: onSphere(...PLACES[name]) })) });

export const unplacedInfo = (sfreq = 100) => new Info({ sfreq, chNames: NAMES, chTypes: "eeg" });

/** At each of the places, a magnetometer and two gradiometers. */
export const megInfo = (sfreq = 100) =>
  new Info({
    sfreq,
    channels: NAMES.flatMap((name) =>
      ["mag", "grad", "grad"].map((type, i) => ({
        name: `${name}${i + 1}`,
        type,
        loc: onSphere(...PLACES[name]),
      })),
    ),
  });

/** An array whose value at each index is what `value` gives for it. */
export function arrayOf(shape, value) {
  const data = new Float64Array(shape.reduce((a, b) => a * b)).map((_, flat) => {
    const index = [];
    for (let axis = shape.length - 1, rest = flat; axis >= 0; rest = Math.floor(rest / shape[axis--]))
      index[axis] = rest % shape[axis];
    return value(...index);
  });
  return { data, shape };
}

export const FREQS = [5, 10, 15, 20, 25, 30];

/** From -0.5 to 1 s at 20 Hz. `value` gets the channel's name, the frequency and the time, and gives µV². */
export function tfrOf(value, { info = eegInfo(20), freqs = FREQS, ...rest } = {}) {
  const shape = [info.channels.length, freqs.length, 31];
  const data = arrayOf(shape, (c, f, t) => 1e-12 * value(info.chNames[c], freqs[f], (t - 10) / 20));
  return new AverageTFR({ info, data, freqs, tmin: -0.5, nave: 40, ...rest });
}

/** Ten times the baseline on Left at 20 Hz and 0.6 s, and half of it on Right at 10 Hz and 0.3 s. */
export function burst(name, freq, time) {
  if (name === "Left" && freq === 20 && time === 0.6) return 20;
  return name === "Right" && freq === 10 && time === 0.3 ? 1 : 2;
}
export const LOG_RATIO = { baseline: [-0.5, 0], mode: "logratio" };

/** From -0.2 to 0.6 s at 100 Hz, in µV. */
export function evokedOf(value, { info = eegInfo(), ...rest } = {}) {
  const data = arrayOf([info.channels.length, 81], (c, t) => 1e-6 * value(info.chNames[c], (t - 20) / 100));
  return new Evoked({ info, data, tmin: -0.2, nave: 12, ...rest });
}

export const REACTION_TIMES = [0.4, 0.1, 0.5, 0.2, 0.3, null];

/** Alternately `a` and `b`, with the column `rt`. `value` gets the epoch, the channel's name and the time. */
export function epochsOf(value, { info = eegInfo(), count = 6, dropLog } = {}) {
  const data = arrayOf(
    [count, info.channels.length, 81],
    (e, c, t) => 1e-6 * value(e, info.chNames[c], (t - 20) / 100),
  );
  const events = Array.from({ length: count }, (_, i) => [100 * (i + 1), 0, 1 + (i % 2)]);
  const metadata = new Table({ rt: events.map((_, i) => REACTION_TIMES[i % 6]) });
  return new Epochs({
    info,
    data,
    tmin: -0.2,
    trials: { events, eventId: { a: 1, b: 2 }, metadata, dropLog },
  });
}

/** From 0 to 50 Hz, in µV²/Hz. */
export function spectrumOf(value, info = eegInfo()) {
  const freqs = Array.from({ length: 51 }, (_, i) => i);
  const data = arrayOf([info.channels.length, 51], (c, f) => 1e-12 * value(info.chNames[c], f));
  return new Spectrum({ info, data, freqs, method: "welch" });
}

export function rawOf(value, { info = eegInfo(), samples = 500, items = [], ...rest } = {}) {
  const data = arrayOf([info.channels.length, samples], (c, t) => 1e-6 * value(info.chNames[c], t));
  return new Raw({ info, data, annotations: new Annotations({ items }), ...rest });
}

/** 1 s at the top left of a 1000 x 800 screen, 3 s at the bottom right, then 1 s lost. */
export function gazeOf({ screen = { resolution: [1000, 800] }, lost = false } = {}) {
  const info = new Info({
    sfreq: 100,
    chNames: ["ypos", "xpos"],
    chTypes: "eyegaze",
    foreign: { eyetracking: { screen } },
  });
  const data = arrayOf([2, 500], (c, t) =>
    lost || t >= 400 ? Number.NaN : (t < 100 ? [100, 200] : [600, 800])[c],
  );
  const saccades = [1, 2, 4, 8, 16].map((amplitude, i) => ({
    onset: 1 + i / 10,
    description: "saccade",
    extras: { amplitude_deg: amplitude, peak_velocity_deg_s: 80 * Math.sqrt(amplitude) },
  }));
  const items = [
    { onset: 0, duration: 0.25, description: "fixation", extras: { x_px: 200, y_px: 100 } },
    { onset: 2, duration: 1, description: "fixation", extras: { x_px: 800, y_px: 600 } },
    {
      onset: 3,
      description: "saccade",
      extras: { amplitude_deg: 1, peak_velocity_deg_s: 900, contains_blink: true },
    },
    ...saccades,
  ];
  return new Raw({ info, data, annotations: new Annotations({ items }) });
}
