import { EpochalError, hasCode } from "@epochal/core-spec";
import { withPlace } from "@epochal/core-spec/plugin";
import { failure } from "test-support";
import { expect, test } from "vitest";

function fail() {
  throw new EpochalError("corrupt-file", "It is broken.", { byte: 4 });
}

test.each([
  ["is thrown", fail],
  ["ends a promise", async () => fail()],
])("an error that %s gets the place that it lacks", async (_, action) => {
  const error = await failure(() => withPlace({ file: "a.fif", byte: 0 }, action));
  expect(error.message).toBe("a.fif, byte 4: It is broken.");
});

test("results and other errors pass as they are", async () => {
  const other = new TypeError("other");
  expect([withPlace({}, () => 1), await withPlace({}, async () => 2)]).toEqual([1, 2]);
  await expect(withPlace({ file: "a" }, () => Promise.reject(other))).rejects.toBe(other);
});

test("remedies and facts are fields, which a place added later keeps", () => {
  const remedies = [
    { goal: "use them", option: "rejectByAnnotation", value: false },
    { goal: "apply them", call: "applyProj" },
    { goal: "find it", step: "put it here" },
  ];
  const error = new EpochalError("no-epochs", "None is left.", { facts: { count: 3 }, remedies }).at({
    file: "a",
  });
  expect(error).toMatchObject({
    problem: "None is left.",
    facts: { count: 3 },
    remedies,
    place: { file: "a" },
  });
  expect(error.message).toBe(
    "a: None is left. To use them, set rejectByAnnotation: false. To apply them, call applyProj. To find it, put it here.",
  );
  expect(error.with({ remedies: [] }).message).toBe("a: None is left.");
});

test("hasCode takes errors, notices and anything else that can be thrown", () => {
  const things = [
    new EpochalError("aborted", "No."),
    { code: "not-kept" },
    new Error("No."),
    null,
    "aborted",
  ];
  expect(things.map((thing) => hasCode(thing, "aborted", "not-kept"))).toEqual([
    true,
    true,
    false,
    false,
    false,
  ]);
});
