import { addEyeData, alignToEeg, fixationsOf, screenOf, setScreen } from "@epochal/eyetracking";
import { collectNotices, failure, seededRandom } from "test-support";
import { describe, expect, test } from "vitest";
import { channel, rawOf, spans } from "../builders.js";

const [OFFSET, DRIFT] = [-12.3456, 8e-5];
const toEeg = (time) => OFFSET + (1 + DRIFT) * time;
const blank = rawOf({ Cz: [0] });

/** Triggers on the tracker's clock, and the same as a 500 Hz amplifier would log them. */
function session(count, { codes = 1, jitter = 1, missed = 0, seed = 1 } = {}) {
  const random = seededRandom(seed);
  let time = 20;
  const all = Array.from({ length: count }, () => {
    time += 1 + jitter * random();
    return { time, code: 1 + Math.floor(codes * random()) };
  });
  const kept = () => all.filter(() => random() >= missed);
  return {
    eyeTriggers: kept(),
    eegTriggers: kept().map(({ time, code }) => ({ code, time: Math.round(500 * toEeg(time)) / 500 })),
  };
}

describe("alignToEeg", () => {
  test.each(
    [1, 8].flatMap((codes) =>
      [0, 0.3].flatMap((missed) => [40, 2000].map((count) => [count, codes, missed])),
    ),
  )(
    "fits offset and drift to %d triggers of %d codes, a share of %d missed on each side",
    async (count, codes, missed) => {
      const triggers = session(count, { codes, missed });
      const fit = await alignToEeg(blank, blank, triggers);
      for (const { time } of [triggers.eyeTriggers[0], triggers.eyeTriggers.at(-1)]) {
        expect(Math.abs(fit.offset + (1 + fit.drift) * time - toEeg(time))).toBeLessThan(0.001);
      }
      // Rounding to 2 ms leaves a uniform error, whose root mean square is 0.58 ms.
      expect(fit.residual).toBeCloseTo(0.00058, 3);
      const shared = triggers.eyeTriggers.filter(({ time }) =>
        triggers.eegTriggers.some((other) => Math.abs(other.time - toEeg(time)) < 0.002),
      );
      expect([fit.pairs.length, fit.unmatchedEye]).toEqual([
        shared.length,
        triggers.eyeTriggers.length - shared.length,
      ]);
    },
  );

  test("fits recordings that overlap only in part, and leaves out a late trigger", async () => {
    const { eyeTriggers, eegTriggers } = session(200);
    eegTriggers[100].time += 0.05;
    const { codes, onNotice } = collectNotices();
    const fit = await alignToEeg(blank, blank, {
      eyeTriggers: eyeTriggers.slice(0, 120),
      eegTriggers: eegTriggers.slice(80),
      onNotice,
    });
    expect([fit.pairs.length, codes]).toEqual([39, ["triggers-unmatched"]]);
    expect(fit.offset).toBeCloseTo(OFFSET, 2);
  });

  test("a pause in the EEG is refused, since the part after it would be misplaced", async () => {
    const { eyeTriggers, eegTriggers } = session(100);
    for (const trigger of eegTriggers.slice(85)) trigger.time -= 0.5;
    expect((await failure(() => alignToEeg(blank, blank, { eyeTriggers, eegTriggers }))).message).toMatch(
      /^15 triggers.*-0\.50\d s off.*paused/,
    );
  });

  test("a start and an end trigger are enough", async () => {
    const eyeTriggers = [
      { time: 20, code: 1 },
      { time: 2000, code: 2 },
    ];
    const fit = await alignToEeg(blank, blank, {
      eyeTriggers,
      eegTriggers: eyeTriggers.map(({ time, code }) => ({ code, time: toEeg(time) })),
    });
    expect(fit.drift).toBeCloseTo(DRIFT, 10);
  });

  test("evenly spaced triggers are paired in order when none is missing, and refused otherwise", async () => {
    const { eyeTriggers, eegTriggers } = session(100, { jitter: 0 });
    expect((await alignToEeg(blank, blank, { eyeTriggers, eegTriggers })).offset).toBeCloseTo(OFFSET, 2);
    expect(
      (await failure(() => alignToEeg(blank, blank, { eyeTriggers: eyeTriggers.slice(1), eegTriggers })))
        .code,
    ).toBe("alignment-ambiguous");
  });

  test.each([10, 300])("two unrelated sessions of %d triggers are refused", async (count) => {
    const options = {
      eyeTriggers: session(count).eyeTriggers,
      eegTriggers: session(count, { seed: 2 }).eegTriggers,
    };
    expect((await failure(() => alignToEeg(blank, blank, options))).code).toBe("alignment-failed");
  });

  test("finds triggers on a trigger channel, in markers and in messages", async () => {
    const times = [1, 2.5, 3, 5.2];
    const marked = (name, shift) =>
      rawOf(
        { Cz: new Array(800).fill(0) },
        { sfreq: 100, items: times.map((time, i) => ({ onset: time + shift, description: name(i + 1) })) },
      );
    const pulses = Array.from({ length: 800 }, (_, i) => times.indexOf(Math.floor(i / 5) / 20 - 1) + 1);
    const wired = rawOf({ STI: pulses }, { sfreq: 100, firstSample: 700 });
    const messages = marked((code) => `trigger: ${code}`, 0);
    expect(
      (
        await alignToEeg(
          marked((code) => `input/${code}`, 0),
          wired,
        )
      ).offset,
    ).toBeCloseTo(1, 9);
    expect(
      (
        await alignToEeg(
          messages,
          marked((code) => `Stimulus/S  ${code}`, 2),
        )
      ).offset,
    ).toBeCloseTo(2, 9);
    const lettered = marked((code) => `T${code} sent`, 0);
    expect((await failure(() => alignToEeg(lettered, wired))).message).toMatch(
      /tracker has: "T1 sent".*EEG has: "1"/,
    );
    expect((await alignToEeg(lettered, wired, { eyeTriggers: /^T(\d+)/g })).offset).toBeCloseTo(1, 9);
  });
});

describe("addEyeData", () => {
  const line = { offset: 0.5, drift: 0.001 };
  const eyeAt = (sfreq) => {
    const seconds = Array.from({ length: 2 * sfreq }, (_, i) => i / sfreq);
    const items = [
      { onset: 1, duration: 0.5, description: "fixation", chNames: ["xpos_left"], extras: { x_px: 3 } },
      { onset: 1.6, duration: 0.1, description: "BAD_ACQ_SKIP" },
      { onset: 0.2, description: "stimulus" },
    ];
    return setScreen(
      rawOf({ xpos_left: seconds, DIN: seconds.map((_, i) => (i === 101 ? 7 : 0)) }, { sfreq, items }),
      { distance: 0.6 },
    );
  };
  const eeg = rawOf(
    { Cz: Array.from({ length: 750 }, (_, i) => i) },
    { sfreq: 250, firstSample: 40, items: [{ onset: 0.7, description: "stimulus" }] },
  );

  test.each([100, 250, 2000])(
    "puts samples at %d Hz on the EEG's clock, and loses no pulse",
    async (sfreq) => {
      const both = addEyeData(eeg, eyeAt(sfreq), line);
      const x = await channel(both, "xpos_left");
      for (const i of [130, 333, 500, 600]) expect(x[i]).toBeCloseTo((i / 250 - 0.5) / 1.001, 9);
      for (const i of [0, 124, 540, 627, 749]) expect(x[i]).toBeNaN();
      expect(new Set(await channel(both, "DIN"))).toEqual(new Set([0, 7]));
      expect([...(await both.getData({ picks: ["xpos_left"], start: 333, stop: 334 })).data][0]).toBeCloseTo(
        x[333],
        12,
      );
      expect(await channel(both, "Cz")).toEqual(await channel(eeg, "Cz"));
    },
  );

  test("moves the events, and keeps the tracker's gaps off the EEG channels", () => {
    const both = addEyeData(eeg, eyeAt(500), line);
    expect(spans(both.annotations)).toEqual([
      ["BAD_eye_skip", 0, 500],
      ["stimulus", 700, 0],
      ["fixation", 1501, 500.5],
      ["BAD_eye_skip", 2101.6, 100.1],
      ["BAD_eye_skip", 2502, 498],
    ]);
    expect([...both.pick("eeg").annotations.count().keys()]).toEqual(["stimulus", "fixation"]);
    expect([fixationsOf(both)[0].extras.x_px, screenOf(both)]).toEqual([3, { distance: 0.6 }]);
    expect(addEyeData(eeg, eyeAt(500), line, { messages: true }).annotations.count().get("stimulus")).toBe(2);
  });
});
