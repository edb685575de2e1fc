import { Annotations, Info, Raw } from "@epochal/core-spec";
import { psdMultitaper, psdWelch, tfrMorlet } from "@epochal/tfr";
import { collectNotices } from "test-support";
import { expect, test } from "vitest";

/** Constant on each side of a joint at sample 450. */
const raw = new Raw({
  info: new Info({ sfreq: 100, chNames: ["A"], chTypes: "eeg" }),
  data: { data: Float64Array.from({ length: 1000 }, (_, i) => (i < 450 ? 1 : 9)), shape: [1, 1000] },
  annotations: new Annotations({ onset: "4.495", duration: 3, description: "boundary" }),
});

test.each([
  [{ nFft: 100 }, 9],
  [{ nFft: 100, tmin: 1 }, 8],
  [{}, 1],
])("no Welch window crosses a joint, with %j", async (options, nWindows) => {
  const spectrum = await psdWelch(raw, { ...options, onNotice() {} });
  expect([spectrum.nWindows, Math.max(...(await spectrum.getData()).data)]).toEqual([
    nWindows,
    expect.closeTo(0, 20),
  ]);
});

test.each([
  [
    "Welch's method with the bad spans",
    (options) => psdWelch(raw, { ...options, rejectByAnnotation: false }),
  ],
  ["a multitaper spectrum", (options) => psdMultitaper(raw, options)],
  ["a wavelet", (options) => tfrMorlet(raw, { ...options, freqs: [20] })],
])("%s says when it runs across one", async (_, run) => {
  const [whole, part] = [collectNotices(), collectNotices()];
  await run({ onNotice: whole.onNotice });
  await run({ onNotice: part.onNotice, tmin: 4.5 });
  expect([whole, part].map(({ codes }) => codes.includes("joint-crossed"))).toEqual([true, false]);
});
