// Writes a simulated session of free viewing, as two devices record it: node simulate.js [FOLDER]
// @ts-check
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Annotations, Info, Raw } from "@epochal/core-spec";
import { seededRandom } from "@epochal/core-spec/testing";
import { eyeEventTable, measureEyeEvents, simulateGaze } from "@epochal/eyetracking";
import { writeRawFif } from "@epochal/io-fif";
import { concatenateRaws, setMontage } from "@epochal/signal";

const [folder = "."] = process.argv.slice(2);
const [SECONDS, EEG_RATE, EYE_RATE] = [200, 250, 500];
/** The amplifier started first, its clock runs fast, and it was paused for these seconds. */
const CLOCK = { offset: 4.321, drift: 1.5e-4, pause: [100, 112.34] };
const NAMES = "Fp1 Fp2 F7 F3 Fz F4 F8 T7 Cz T8 P7 Pz P8 O1 Oz O2".split(" ");

const random = seededRandom(1);
const gaze = await measureEyeEvents(simulateGaze({ duration: SECONDS, sfreq: EYE_RATE }));
const { data: samples } = await gaze.getData();
const triggers = Array.from({ length: SECONDS / 2 - 1 }, (_, i) => ({
  time: Math.round(1000 * (2 * i + random())) / 1000,
  code: 11 + (i % 3),
}));

// The tracker's file, with a message for each trigger and no events of its own. Its stamps are milliseconds.
const rows = Array.from({ length: gaze.nTimes }, (_, i) => {
  const [x, y, pupil] = [0, 1, 2].map((row) => samples[row * gaze.nTimes + i]);
  const cells = Number.isNaN(x) ? [".", ".", "0.0"] : [x, y, pupil].map((value) => value.toFixed(1));
  return `${1e6 + (1000 * i) / EYE_RATE}\t${cells.join("\t")}\t...`;
});
for (const { time, code } of triggers)
  rows[Math.floor(time * EYE_RATE)] += `\nMSG\t${1e6 + Math.round(1000 * time)} SYNC ${code}`;
const head = [
  "MSG\t999999 GAZE_COORDS 0 0 1919 1079",
  "START\t1000000\tLEFT\tSAMPLES",
  `SAMPLES\tGAZE\tLEFT\tRATE\t${EYE_RATE}`,
];
writeFileSync(
  join(folder, "gaze.asc"),
  [...head, ...rows, `END\t${1e6 + 1000 * SECONDS - 1}\tSAMPLES\n`].join("\n"),
);

const nTimes = (SECONDS + 5) * EEG_RATE;
const data = new Float64Array(NAMES.length * nTimes);
const eyeTime = (/** @type {number} */ sample) => (sample / EEG_RATE - CLOCK.offset) / (1 + CLOCK.drift);
const eegSample = (/** @type {number} */ time) => (CLOCK.offset + (1 + CLOCK.drift) * time) * EEG_RATE;

/**
 * Adds a source in microvolts to the channels, each times its weight.
 * @param {Float64Array} course
 * @param {Record<string, number | undefined>} weights
 * @returns {void}
 */
function addSource(course, weights) {
  for (const [channel, name] of NAMES.entries())
    for (let i = 0; i < nTimes; i++) data[channel * nTimes + i] += 1e-6 * (weights[name] ?? 0) * course[i];
}

/**
 * A bell for each event of one kind. The latency and the width are in seconds.
 * @param {string} description
 * @param {number} latency
 * @param {number} width
 * @param {(row: import("@epochal/core-spec").Row) => number} heightOf
 * @returns {Float64Array}
 */
function bells(description, latency, width, heightOf) {
  const course = new Float64Array(nTimes);
  const events = eyeEventTable(gaze);
  for (const row of Array.from({ length: events.length }, (_, i) => events.row(i))) {
    if (row.description !== description) continue;
    const [peak, reach] = [eegSample(Number(row.onset) + latency), width * EEG_RATE];
    for (let i = Math.ceil(peak - 4 * reach); i < Math.min(nTimes, peak + 4 * reach); i++)
      course[i] += heightOf(row) * Math.exp(-(((i - peak) / reach) ** 2));
  }
  return course;
}

// Each eye is a battery that turns with the gaze. Blinks and the muscles' spike before a saccade add to that.
for (const [row, weights] of [
  { F7: -1, F8: 1, Fp1: -0.4, Fp2: 0.4, F3: -0.3, F4: 0.3, T7: -0.4, T8: 0.4, P7: -0.1, P8: 0.1 },
  { Fp1: -1, Fp2: -1, F7: -0.5, F8: -0.5, F3: -0.4, Fz: -0.4, F4: -0.4, Cz: -0.15 },
].entries()) {
  let held = 0;
  const position = new Float64Array(nTimes).map((_, i) => {
    const pixels =
      samples[row * gaze.nTimes + Math.min(gaze.nTimes - 1, Math.max(0, Math.round(eyeTime(i) * EYE_RATE)))];
    held = Number.isNaN(pixels) ? held : (pixels - [960, 540][row]) / 5;
    return held;
  });
  addSource(position, weights);
}
addSource(
  bells("BAD_blink", 0.075, 0.06, () => 150),
  { Fp1: 1, Fp2: 1, F7: 0.3, F8: 0.3, F3: 0.3, Fz: 0.3, F4: 0.3, Cz: 0.1 },
);
addSource(
  bells("saccade", 0.004, 0.006, () => 25),
  { Fp1: -0.8, Fp2: -0.8, F7: -1, F8: -1, Cz: 0.3, Pz: 0.6, P7: 0.3, P8: 0.3 },
);

// The planted response: a lambda wave of 4 µV and 0.5 µV a degree, then a slow wave that reaches into the next fixation.
const lambda = bells("fixation", 0.09, 0.025, (row) => 4 + 0.5 * Number(row.saccade_amplitude_deg));
addSource(lambda, { Oz: 1, O1: 0.8, O2: 0.8, Pz: 0.4, P7: 0.3, P8: 0.3 });
addSource(
  bells("fixation", 0.4, 0.08, () => -3),
  { Oz: 1, O1: 0.8, O2: 0.8, Pz: 0.4, P7: 0.3, P8: 0.3 },
);

// The rest of the brain: eleven sources that come in bursts. With the five above, there is one for each channel.
for (const name of NAMES.slice(4).filter((other) => other !== "Oz")) {
  let [value, strength] = [0, 1];
  const course = new Float64Array(nTimes).map((_, i) => {
    if (i % 100 === 0) strength = 0.3 - Math.log(1 - random());
    value = 0.85 * value + 3 * strength * (random() - 0.5);
    return value;
  });
  addSource(
    course,
    Object.fromEntries(NAMES.map((other) => [other, other === name ? 1 : 0.3 * (random() - 0.5)])),
  );
}

const markers = triggers.map(({ time, code }) => ({
  onset: `${Math.round(eegSample(time))}/${EEG_RATE}`,
  description: `Stimulus/S ${code}`,
}));
const whole = new Raw({
  info: new Info({ sfreq: EEG_RATE, chNames: NAMES, chTypes: "eeg" }),
  data: { data, shape: [NAMES.length, nTimes] },
  annotations: new Annotations({ items: markers }),
});
const quiet = { onNotice() {} };
const parts = [
  whole.crop({ tmax: CLOCK.pause[0], ...quiet }),
  whole.crop({ tmin: CLOCK.pause[1], ...quiet }),
];
await writeRawFif(join(folder, "eeg_raw.fif"), setMontage(concatenateRaws(parts), "10-20"), {
  overwrite: true,
});
