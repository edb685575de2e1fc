import { interpolateBads } from "@epochal/clean";
import { Evoked } from "@epochal/core-spec";
import { grandAverage, setEegReference, setMontage } from "@epochal/signal";
import { collectNotices, failure, relativeError } from "test-support";
import { expect, test } from "vitest";
import { background, planted, QUIET, rms, valuesOf } from "../planted.js";

test("a bad channel, even of NaN, comes back near the truth, and no other changes", async () => {
  const raw = background();
  const mended = interpolateBads((await planted(raw, { Cz: () => Number.NaN })).setBads(["Cz"]));
  const [truth, ours] = [await valuesOf(raw, "Cz"), await valuesOf(mended, "Cz")];
  expect(rms(ours.map((value, i) => value - truth[i]))).toBeLessThan(0.35 * rms(truth));
  expect(await valuesOf(mended, "C3")).toEqual(await valuesOf(raw, "C3"));
  expect(mended.info.bads).toEqual([]);
});

test("the reference may change before or after", async () => {
  const raw = background().setBads(["O1", "F7"]);
  const refer = (value) => setEegReference(value, { refChannels: "T8" });
  expect(
    relativeError(await valuesOf(interpolateBads(refer(raw))), await valuesOf(refer(interpolateBads(raw)))),
  ).toBeLessThan(1e-9);
});

test("MEG and channels without positions are refused or named, never made up", async () => {
  const raw = background().setBads(["Cz", "Oz"]);
  const seen = collectNotices();
  const mixed = interpolateBads(raw.setChannelTypes({ Oz: "mag" }), { onNotice: seen.onNotice });
  expect([mixed.info.bads, seen.codes]).toEqual([["Oz"], ["not-interpolated"]]);
  const codeOf = async (value) => (await failure(() => interpolateBads(value))).code;
  expect(await codeOf(raw.pick(["Oz"]).setChannelTypes({ Oz: "mag" }))).toBe("unsupported");
  expect(await codeOf(setMontage(raw, null))).toBe("no-positions");
  expect(await codeOf(raw.setBads(raw.chNames))).toBe("no-channels");
  const channels = raw.info.channels.map((channel) =>
    channel.name === "Cz" ? { ...channel, loc: [] } : channel,
  );
  expect(await codeOf(raw.with({ info: raw.info.with({ channels }) }))).toBe("missing-position");
});

test("a grand average that interpolates keeps every channel", async () => {
  const { info, source } = background({ duration: 10 }).crop({ tmax: 0.5, ...QUIET });
  const evokeds = [["Cz"], ["Pz"]].map((bads) => new Evoked({ info: info.with({ bads }), data: source }));
  const ours = grandAverage(evokeds, { interpolateBads: true });
  expect(ours.chNames).toEqual(info.chNames);
  expect(await valuesOf(ours)).toEqual(
    await valuesOf(grandAverage(evokeds.map((one) => interpolateBads(one)))),
  );
});
