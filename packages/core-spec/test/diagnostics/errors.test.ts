import { EpochalError } from "@epochal/core-spec";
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
