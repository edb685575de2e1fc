import { addReferenceChannels, applyProj, setBipolarReference, setEegReference } from "@epochal/signal";
import { collectNotices, failure } from "test-support";
import { expect, test } from "vitest";
import { rawOf, valuesOf } from "../recording.js";

const raw = rawOf({
  names: ["A", "B", "C", "D"],
  length: 2,
  value: (i, c) => (i + 1) * 10 ** c,
  items: [{ onset: 0, description: "BAD_pop", chNames: ["B"] }],
});

test("a bipolar channel is its anode minus its cathode, and inherits their faults", async () => {
  const seen = collectNotices();
  const pairs = setBipolarReference(raw.setBads(["C"]), {
    anode: ["A", "B"],
    cathode: ["B", "C"],
    onNotice: seen.onNotice,
  });
  expect(pairs.chNames).toEqual(["D", "A-B", "B-C"]);
  expect(await valuesOf(pairs)).toEqual([1000, 2000, -9, -18, -90, -180]);
  expect([pairs.info.bads, seen.codes]).toEqual([["B-C"], ["bad-pair"]]);
  expect(pairs.annotations.at(0).chNames).toEqual(["A-B", "B-C"]);
});

test("a pair may take the name of an electrode only if that one goes", async () => {
  const options = { anode: "A", cathode: "B", chName: "A" };
  expect(await valuesOf(setBipolarReference(raw, options), { picks: "A" })).toEqual([-9, -18]);
  expect((await failure(() => setBipolarReference(raw, { ...options, dropRefs: false }))).code).toBe(
    "duplicate-channel",
  );
});

test("the reference electrode that is put back gets its signal from a new reference", async () => {
  const whole = setEegReference(addReferenceChannels(raw, "Ref"), { refChannels: "B" });
  expect(await valuesOf(whole, { picks: ["A", "Ref"] })).toEqual([-9, -18, -10, -20]);
  const averaged = applyProj(setEegReference(raw, { projection: true }));
  expect((await failure(() => addReferenceChannels(averaged, "Ref"))).code).toBe("bad-argument");
});
