import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { memoize, memoryStore, Rational, Table } from "@epochal/core-spec";
import { folderStore } from "@epochal/core-spec/node";
import { collectNotices, failure, mutate, scratchFolder } from "test-support";
import { expect, test, vi } from "vitest";
import { countingRaw, ramp } from "../builders.js";
import { everyValue } from "../every-value.js";

const scratch = scratchFolder();

/** The result as a second memoiser finds it in a folder. */
async function throughFolder(name, result) {
  await memoize(() => result, { name, store: folderStore(scratch("a", "b")) })();
  return memoize(() => expect.unreachable(), { name, store: folderStore(scratch("a", "b")) })();
}

test.each(Object.entries(everyValue()))("%s comes back from a folder", async (type, value) => {
  const back = await throughFolder(type, value);
  expect(back.constructor).toBe(value.constructor);
  expect(back.toJSON()).toEqual(value.toJSON());
  expect(await back.source?.read()).toEqual(await value.source?.read());
});

test("so does all that JSON lacks, at any depth", async () => {
  const { annotations, epochs } = everyValue();
  const result = {
    numbers: [Number.NaN, -0, -1 / 0, 2n ** 70n, Rational.of(1, 3), undefined, null],
    array: ramp(2, 3),
    view: Int16Array.of(1, 2, 3).subarray(1),
    map: new Map([[new Date(5), new Set(["\ud800", ["list"]])]]),
    table: new Table({ a: [1 / 0] }),
    parts: [annotations.at(0), epochs.trials],
    lookalikes: [{ type: "rational" }, { type: "raw" }, ["undefined"]],
  };
  expect(await throughFolder("mixed", result)).toStrictEqual(result);
  expect(await throughFolder("nothing", undefined)).toBeUndefined();
});

test("a call is known by the content of its arguments", async () => {
  const compute = vi.fn(() => 1);
  const run = memoize(compute);
  const { raw } = everyValue();
  await run(raw, { a: 1, b: 2 });
  await run(everyValue().raw, {
    b: 2,
    a: 1,
    c: undefined,
    onProgress() {},
    signal: new AbortController().signal,
  });
  expect(compute).toHaveBeenCalledTimes(1);
  const asDoubles = raw.with({
    data: { data: Float64Array.from((await raw.getData()).data), shape: [2, 4] },
  });
  const others = [
    raw.setBads([]),
    raw.with({ data: ramp(2, 4) }),
    raw.setAnnotations(raw.annotations.slice(1)),
    asDoubles,
  ];
  const plain = [
    1,
    "1",
    1n,
    [1],
    Rational.ONE,
    Float64Array.of(1),
    Float64Array.of(2),
    Float32Array.of(1),
    null,
    Number.NaN,
  ];
  for (const argument of [...others, ...plain]) await run(argument, { a: 1, b: 2 });
  expect(compute).toHaveBeenCalledTimes(1 + others.length + plain.length);
});

test("task options alone do not make another call", async () => {
  const compute = vi.fn(() => 1);
  const run = memoize(compute);
  await run(1);
  await run(1, { onNotice() {} });
  expect(compute).toHaveBeenCalledTimes(1);
});

test("data under the name of a task option count", async () => {
  const run = memoize(({ signal }) => signal[0]);
  expect([await run({ signal: [1] }), await run({ signal: [2] })]).toEqual([1, 2]);
});

test("a function among the arguments is refused, unless a key stands in", async () => {
  const options = { nCycles: (f) => f / 2 };
  expect((await failure(() => memoize(() => 1)(options))).message).toMatch(/holds a Function.*key/);
  const compute = vi.fn(({ nCycles }) => nCycles(8));
  const run = memoize(compute, { key: ({ nCycles }) => nCycles(8) });
  expect([await run(options), await run({ ...options }), compute.mock.calls.length]).toEqual([4, 4, 1]);
});

test("functions in one store are told apart by a name, which is required", async () => {
  const store = memoryStore();
  expect([
    await memoize(() => 1, { store, name: "a" })(),
    await memoize(() => 2, { store, name: "b" })(),
  ]).toEqual([1, 2]);
  expect((await failure(() => memoize(() => 1, { store }))).place.field).toBe("name");
});

test("lazy data are read once, and changing a result does not change the next", async () => {
  const { raw, reads } = countingRaw();
  const run = memoize(() => ({ raw, array: ramp(2) }));
  const first = await run();
  first.array.data.fill(9);
  await first.raw.getData();
  expect([(await run()).array, reads.length]).toEqual([ramp(2), 1]);
});

test("equal calls at once share a run, and a failure is not remembered", async () => {
  const compute = vi.fn().mockRejectedValueOnce(new Error("once")).mockResolvedValue(7);
  const run = memoize(compute);
  const results = await Promise.allSettled([run(1), run(1), run(1), run(1)]);
  expect(results.map(({ value }) => value).sort()).toEqual([7, 7, 7, undefined]);
  expect(compute).toHaveBeenCalledTimes(2);
});

test("an aborted call is refused, even with a stored result", async () => {
  const run = memoize(() => 1);
  await run(1);
  expect((await failure(() => run(1, { signal: AbortSignal.abort() }))).code).toBe("aborted");
});

test("an empty, half-written, damaged or misplaced entry is computed again and replaced", async () => {
  const { codes, onNotice } = collectNotices();
  const compute = vi.fn((length) => ramp(length));
  const run = memoize(compute, { name: "ramp", store: folderStore(scratch("damage")), onNotice });
  await run(50);
  const [name] = readdirSync(scratch("damage"));
  const entry = readFileSync(scratch("damage", name));
  await run(3);
  const other = readFileSync(
    scratch(
      "damage",
      readdirSync(scratch("damage")).find((file) => file !== name),
    ),
  );
  const mutated = Array.from({ length: 30 }, (_, seed) => mutate(entry, seed)).filter(
    (bytes) => !entry.equals(bytes),
  );
  const damaged = [new Uint8Array(0), entry.subarray(0, 70), entry.subarray(0, -1), other, ...mutated];
  for (const bytes of damaged) {
    writeFileSync(scratch("damage", name), bytes);
    expect([await run(50), await run(50)]).toEqual([ramp(50), ramp(50)]);
  }
  expect(compute).toHaveBeenCalledTimes(2 + damaged.length);
  expect(codes).toEqual(damaged.map(() => "memo-unreadable"));
});

test("a result that cannot be stored is returned, with a notice", async () => {
  const { codes, onNotice } = collectNotices();
  writeFileSync(scratch("file"), "");
  expect(await memoize(() => 5, { name: "n", store: folderStore(scratch("file")), onNotice })()).toBe(5);
  const { raw, reads } = countingRaw({ nTimes: 1e9 });
  for (const result of [/pattern/, raw]) expect(await memoize(() => result, { onNotice })()).toBe(result);
  expect([codes, reads]).toEqual([new Array(3).fill("memo-not-stored"), []]);
});

test("the memory store forgets what was used longest ago", async () => {
  const store = memoryStore({ maxBytes: 25 });
  for (const key of ["a", "b"]) await store.set(key, new Uint8Array(10));
  await store.get("a");
  await store.set("c", new Uint8Array(10));
  expect(await Promise.all(["a", "b", "c"].map(async (key) => (await store.get(key))?.length))).toEqual([
    10,
    undefined,
    10,
  ]);
});
