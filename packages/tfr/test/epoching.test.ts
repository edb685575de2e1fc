import { makeEpochsTfr, tfrMorlet } from "@epochal/tfr";
import { collectNotices, failure } from "test-support";
import { expect, test } from "vitest";
import { makeRecording } from "./signals.js";

const raw = makeRecording([
  [0.6, 0, "go"],
  [5, 0, "go"],
  [12.03, 0, "go"],
  [20, 0, "go"],
  [20.1, 0.1, "BAD_blink"],
]);
const window = { events: "go", tmin: -0.5, tmax: 1 };

test("each epoch is the continuous TFR around its event, and bad spans drop epochs", async () => {
  const tfr = await tfrMorlet(raw, { freqs: [10, 30], output: "complex" });
  const epochs = await makeEpochsTfr(tfr, raw, window);
  expect([epochs.shape, `${epochs.tmin}`, epochs.dropLog.at(-1)]).toEqual([
    [3, 2, 2, 151],
    "-1/2",
    ["BAD_blink"],
  ]);
  expect(epochs.events.items.map(({ sample }) => sample)).toEqual([137, 577, 1280]);
  expect((await epochs.select(2).getData()).data).toEqual(
    (await tfr.getData({ tmin: 11.53, tmax: 13.03 })).data,
  );
  expect((await epochs.select(1).decimate(50).getData()).data).toEqual(
    (await tfr.crop({ tmin: 4.5, tmax: 6 }).decimate(50).getData()).data,
  );
  // The first event is so early that the 10 Hz wavelet, which reaches 0.55 s, meets the recording's start.
  expect(epochs.edgeFree.map((span) => span.map(String))).toEqual([
    ["-1/20", "1"],
    ["-21/50", "1"],
  ]);
});

test("after decimation and cropping, moved events and uncovered epochs are reported", async () => {
  const tfr = await tfrMorlet(raw, { freqs: [10], decim: 10, tmin: 2, lazy: true });
  const { notices, onNotice } = collectNotices();
  const epochs = await makeEpochsTfr(tfr, raw, { ...window, onNotice });
  expect(epochs.dropLog).toEqual([["NO_DATA"], [], [], ["BAD_blink"]]);
  expect(notices.at(-1)).toEqual({
    code: "events-moved",
    message: expect.stringMatching(/1 epoch up to 30 ms/),
  });
  expect((await epochs.select(1).getData()).data).toEqual((await tfr.getData({ tmin: 11.5, tmax: 13 })).data);
  expect((await failure(() => makeEpochsTfr(tfr.crop({ tmin: 25 }), raw, window))).code).toBe("no-epochs");
  expect((await failure(() => makeEpochsTfr(tfr, raw.crop({ tmax: 15 }), window))).message).toMatch(
    /past the end/,
  );
});
