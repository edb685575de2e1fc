import { Annotations, AverageTFR, Events, Evoked, isValue, Raw, Spectrum, Table } from "@epochal/core-spec";
import { expect, test } from "vitest";
import { DATE, eegInfo, ramp, spans, threeEpochs } from "../../builders.js";

const item = { onset: 0, duration: "1/50", description: "x", chNames: ["A"], extras: { a: 1, b: "2" } };
const makeRaw = (changes = {}) =>
  new Raw({ info: eegInfo(), data: ramp(2, 5), annotations: new Annotations({ items: [item] }), ...changes });
const withItem = (changes) => makeRaw({ annotations: new Annotations({ items: [{ ...item, ...changes }] }) });

test("any change to data, info or annotations changes the hash and breaks equality", async () => {
  const raw = makeRaw();
  const variants = [
    makeRaw({ data: { data: ramp(10).data.with(9, 9 + 2e-15), shape: [2, 5] } }),
    makeRaw({ firstSample: 1 }),
    makeRaw({ info: eegInfo(101) }),
    makeRaw({ info: eegInfo(100, { measDate: DATE }) }),
    makeRaw({ info: eegInfo(100, { foreign: { fif: "x" } }) }),
    raw.setBads(["A"]),
    raw.reorderChannels(["B", "A"]),
    ...[
      { onset: "1/1000000000000000000000" },
      { duration: null },
      { description: "y" },
      { chNames: [] },
      { extras: { a: "1", b: "2" } },
      { hed: "Red" },
      { id: "a" },
      { locked: true },
    ].map(withItem),
  ];
  const hashes = await Promise.all([raw, ...variants].map((value) => value.contentHash()));
  expect(new Set(hashes).size).toBe(variants.length + 1);
  for (const variant of variants) expect(await raw.equals(variant)).toBe(false);
  const sets = [raw, ...variants.slice(-8)].map((value) => value.annotations);
  expect(new Set(await Promise.all(sets.map((set) => set.contentHash()))).size).toBe(9);
  expect(sets.filter((set) => set.equals(raw.annotations))).toHaveLength(1);
});

test("how a value was made does not matter", async () => {
  const raw = makeRaw();
  for (const same of [
    withItem({ extras: { b: "2", a: 1 }, duration: 0.02 }),
    makeRaw({ data: { data: Float32Array.from(ramp(10).data), shape: [2, 5] } }),
    raw.reorderChannels(["B", "A"]).reorderChannels(["A", "B"]),
  ]) {
    expect(await same.equals(raw)).toBe(true);
    expect(await same.contentHash()).toBe(await raw.contentHash());
  }
});

test("every NaN is the same one", async () => {
  const withBits = (bits) =>
    makeRaw({ data: { data: new Float64Array(new BigUint64Array(10).fill(bits).buffer), shape: [2, 5] } });
  const [a, b] = [withBits(0x7ff8000000000000n), withBits(0xfff8000000000123n)];
  expect(await a.equals(b)).toBe(true);
  expect(await a.contentHash()).toBe(await b.contentHash());
});

test("a hash is the one that another process gets from the specification", async () => {
  const { createHash } = await import("node:crypto");
  const sha256 = (text) => createHash("sha256").update(text).digest("hex");
  const part = sha256('[{"description":"x","duration":"1","onset":"1/3"}]');
  expect(await spans(["1/3", 1]).contentHash()).toBe(sha256(`["annotations",{},["${part}"]]`));
});

function expectDeeplyFrozen(value, path) {
  if (typeof value !== "object" || value === null) return;
  expect(Object.isFrozen(value), path).toBe(true);
  for (const [key, member] of Object.entries(value)) expectDeeplyFrozen(member, `${path}.${key}`);
}

test("nothing that a value exposes can be changed", async () => {
  const info = eegInfo(100, {
    dig: [{ kind: 1, ident: 1, position: [0, 0, 0], coordFrame: 4 }],
    foreign: { x: [{}] },
  });
  for (const value of [
    makeRaw({ info }),
    threeEpochs({ baseline: { window: [-0.01, 0] } }).setMetadata(new Table({ a: [1, 2, 3] })),
    new Evoked({ info, data: ramp(2, 2) }),
    new AverageTFR({ info, data: ramp(2, 1, 1, 2), freqs: [1], weights: [[1]], edgeFree: [[0, 1]] }),
    new Spectrum({ info, data: ramp(2, 1), freqs: new Float64Array([1]) }),
    new Events({ items: [[1, 0, 1]], eventId: { a: 1 } }),
  ]) {
    expectDeeplyFrozen(value, value.type);
  }
});

test("changing what went in or what came out leaves a value as it was", async () => {
  const [data, extras] = [ramp(2, 5), { a: 1, b: "2" }];
  const raw = makeRaw({ data, annotations: new Annotations({ items: [{ ...item, extras }] }) });
  data.data.fill(7);
  extras.a = 7;
  for (const array of [
    await raw.getData(),
    await raw.source.read(),
    { data: raw.times },
    { data: raw.chNames },
  ])
    array.data.fill(7);
  expect(await raw.equals(makeRaw())).toBe(true);
});

test("values are recognised by their type field, and wire documents are not values", () => {
  expect(isValue({ type: "raw", contentHash() {} }, "raw", "epochs")).toBe(true);
  expect(isValue(spans([0, 0]).toJSON(), "annotations")).toBe(false);
});
