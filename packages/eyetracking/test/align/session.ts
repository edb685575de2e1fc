import { Annotations, Info, Raw } from "@epochal/core-spec";
import { fixationsOf, incomingSaccade, measureEyeEvents, simulateGaze } from "@epochal/eyetracking";

const SECONDS = 120;
const EEG_RATE = 256;
/** The amplifier started first, and its clock runs fast. */
export const CLOCK = { offset: 4.321, drift: 1.5e-4 };
/** The lambda wave: its latency from a fixation's onset in seconds, and its volts per degree of the saccade before. */
export const LAMBDA = { latency: 0.09, slope: 1e-6 };

export const toEegTime = (eyeTime: number): number => CLOCK.offset + (1 + CLOCK.drift) * eyeTime;

/** Free viewing, recorded by two devices that each miss some of the stimulus triggers. */
export async function simulateSession(): Promise<{ eeg: Raw; eye: Raw }> {
  const gaze = await measureEyeEvents(simulateGaze({ duration: SECONDS, eyes: ["left", "right"] }));
  const stimuli = Array.from({ length: 58 }, (_, i) => ({
    onset: 2 + 2 * i + Math.round(400 * Math.sin(i * i)) / 1000,
    code: 1 + (i % 2),
  }));
  const messages = stimuli
    .filter((_, i) => i % 7 !== 3)
    .map(({ onset, code }) => ({ onset, description: `TRIGGER ${code}` }));
  const markers = stimuli
    .filter((_, i) => i % 11 !== 5)
    .map(({ onset, code }) => ({
      onset: Math.round(toEegTime(onset) * EEG_RATE) / EEG_RATE,
      description: `stimulus/${code}`,
    }));

  // Alpha that is not locked to the eyes, and a lambda wave after each saccade.
  const data = Float64Array.from(
    { length: (SECONDS + 10) * EEG_RATE },
    (_, i) => 1e-6 * Math.sin((2 * Math.PI * 10.3 * i) / EEG_RATE),
  );
  for (const fixation of fixationsOf(gaze, { eye: "left" })) {
    const height = LAMBDA.slope * (incomingSaccade(gaze, fixation)?.extras.amplitude_deg ?? 0);
    const peak = (toEegTime(fixation.onset.toNumber()) + LAMBDA.latency) * EEG_RATE;
    for (let i = Math.round(peak) - 20; i < peak + 20; i++)
      data[i] += height * Math.exp(-(((i - peak) / EEG_RATE / 0.025) ** 2));
  }
  const eeg = new Raw({
    info: new Info({ sfreq: EEG_RATE, chNames: ["Oz"], chTypes: "eeg" }),
    data: { data, shape: [1, data.length] },
    annotations: new Annotations({ items: markers }),
  });
  return { eeg, eye: gaze.setAnnotations(gaze.annotations.append(messages)) };
}
