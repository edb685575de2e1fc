import {
  detectEyeEvents,
  fixationsOf,
  incomingSaccade,
  readGaze,
  saccadesOf,
  setEyeEvents,
} from "@epochal/eyetracking";
import { ASC_PREAMBLE, ascBlock } from "test-support";
import { describe, expect, test } from "vitest";
import { CLOCK, LAMBDA, simulateSession, toEegTime } from "./session.js";
import { averageByAmplitude, combine, fixationEpochs, steadyEpochs } from "./workflows.js";

const { eeg, eye: truth } = await simulateSession();
const tracked = await readGaze(Buffer.from(ASC_PREAMBLE + (await ascBlock(truth))));
const SOURCES = {
  "the tracker's events": tracked,
  "detected events": setEyeEvents(tracked, await detectEyeEvents(tracked)),
};

describe.each(Object.keys(SOURCES))("from an ASC file, with %s", async (name) => {
  const { raw, alignment } = await combine(eeg.crop({ tmin: 1 }), SOURCES[name]);

  test("the clocks are recovered through missed triggers", () => {
    expect(alignment.offset).toBeCloseTo(CLOCK.offset - 1, 2);
    expect(Math.abs(alignment.drift - CLOCK.drift)).toBeLessThan(1.5e-5);
    expect([alignment.unmatchedEye, alignment.unmatchedEeg]).toEqual([4, 7]);
  });

  test("each fixation-locked epoch has its incoming saccade", async () => {
    const epochs = await fixationEpochs(raw);
    const fixations = fixationsOf(truth, { eye: "left" }).filter((fixation) =>
      incomingSaccade(truth, fixation),
    );
    expect(epochs.length).toBe(fixations.length);
    for (const [i, fixation] of fixations.entries()) {
      const { sample, metadata } = epochs.trials.at(i);
      expect(Math.abs(sample / 256 - toEegTime(fixation.onset.toNumber()))).toBeLessThan(0.012);
      expect(
        Math.abs(metadata.saccade_amplitude_deg - incomingSaccade(truth, fixation).extras.amplitude_deg),
      ).toBeLessThan(0.2);
    }
  });

  test("the average of each amplitude bin has the lambda wave of that amplitude", async () => {
    const edges = [1, 2, 4, 8, 16];
    const averages = await averageByAmplitude(await fixationEpochs(raw), [...edges, 32]);
    expect(averages).toHaveLength(4);
    for (const [bin, evoked] of averages.entries()) {
      const { data } = await evoked.getData();
      const peak = Math.max(...data);
      expect(peak / LAMBDA.slope).toBeGreaterThan(edges[bin]);
      expect(peak / LAMBDA.slope).toBeLessThan(edges[bin + 1]);
      expect(Math.abs(evoked.timeAt(data.indexOf(peak)).toNumber() - LAMBDA.latency)).toBeLessThan(0.01);
    }
  });

  test("just the epochs with a large saccade are dropped", async () => {
    const epochs = await steadyEpochs(raw, 5);
    const large = saccadesOf(truth).filter(({ extras }) => extras.amplitude_deg > 5);
    const expected = eeg.annotations.items.map((stimulus) => {
      const time = stimulus.onset.toNumber();
      return large.some(
        ({ onset, end }) =>
          toEegTime(end.toNumber()) > time - 0.1 && toEegTime(onset.toNumber()) < time + 0.4,
      );
    });
    expect(
      epochs.dropLog.filter(([reason]) => reason !== "IGNORED").map(([reason]) => reason === "SACCADE"),
    ).toEqual(expected);
    expect(new Set(expected)).toEqual(new Set([true, false]));
  });
});
