import type { Epochs, Evoked, NoticeOptions, Raw } from "@epochal/core-spec";
import {
  type Alignment,
  addEyeData,
  addIncomingSaccades,
  alignToEeg,
  dropSaccadeEpochs,
} from "@epochal/eyetracking";
import { makeEpochs, where } from "@epochal/signal";

/** The EEG with the tracker's channels and events on its clock. */
export async function combine(
  eeg: Raw,
  eye: Raw,
  options: NoticeOptions = {},
): Promise<{ raw: Raw; alignment: Alignment }> {
  const alignment = await alignToEeg(eye, eeg, options);
  return { raw: addEyeData(eeg, eye, alignment, options), alignment };
}

/** 1. An epoch for each fixation of one eye that followed a saccade, with that saccade in its metadata. */
export async function fixationEpochs(raw: Raw, eye = "left"): Promise<Epochs> {
  // The baseline ends before the saccade starts.
  const epochs = await makeEpochs(raw, {
    events: "fixation",
    picks: "eeg",
    tmin: -0.15,
    tmax: 0.2,
    baseline: [-0.15, -0.08],
  });
  return addIncomingSaccades(epochs).select(
    ({ metadata }) =>
      metadata.eye === eye && metadata.saccade_amplitude_deg !== null && !metadata.saccade_contains_blink,
  );
}

/** 2. An average for each bin of incoming amplitude that has epochs. `edges` are in degrees. */
export async function averageByAmplitude(epochs: Epochs, edges: readonly number[]): Promise<Evoked[]> {
  const averages: Evoked[] = [];
  for (const [i, high] of edges.slice(1).entries()) {
    const low = edges[i];
    const bin = epochs.select(
      where("saccade_amplitude_deg >= @low and saccade_amplitude_deg < @high", { low, high }),
    );
    if (bin.length > 0) averages.push((await bin.average()).with({ comment: `${low} to ${high} degrees` }));
  }
  return averages;
}

/** 3. Stimulus-locked epochs, without those in which a saccade of over `maxAmplitude` degrees occurred. */
export async function steadyEpochs(raw: Raw, maxAmplitude: number): Promise<Epochs> {
  const epochs = await makeEpochs(raw, { events: "stimulus", picks: "eeg", tmin: -0.1, tmax: 0.4 });
  return dropSaccadeEpochs(epochs, { maxAmplitude });
}
