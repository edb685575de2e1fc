import { Table, Trials } from "@epochal/core-spec";
import { failure } from "test-support";
import { expect, test, vi } from "vitest";

function trialsOf(length) {
  return new Trials({
    events: Array.from({ length }, (_, i) => [10 * i, 0, 1]),
    metadata: Table.fromRows(Array.from({ length }, (_, n) => ({ n }))),
  });
}

test("a predicate lists the trials once, however many there are", () => {
  const listings = (length) => {
    const trials = trialsOf(length);
    const spy = vi.spyOn(Trials.prototype, "indices");
    const chosen = trials.indices(({ metadata }) => metadata.n % 2 === 0);
    const calls = spy.mock.calls.length;
    spy.mockRestore();
    return [chosen.length, calls];
  };
  expect([listings(4), listings(400)]).toEqual([
    [2, 1],
    [200, 1],
  ]);
});

test("one trial is found without a visit to any other event", () => {
  const trials = trialsOf(50);
  const visited = new Set();
  const items = new Proxy([...trials.events.items], {
    get(target, key) {
      if (key !== "length") visited.add(key);
      return target[key];
    },
  });
  const watched = Object.create(trials, { events: { value: { items, length: 50, nameOf: String } } });
  expect(watched.at(7)).toMatchObject({ index: 7, sample: 70, metadata: { n: 7 } });
  expect([...visited]).toEqual(["7"]);
});

test("a negative index counts from the end, and one that is no trial's is refused", async () => {
  expect(trialsOf(5).at(-1)).toMatchObject({ index: 4, sample: 40 });
  for (const index of [5, -6, 0.5])
    expect((await failure(() => trialsOf(5).at(index))).code).toBe("bad-argument");
});
