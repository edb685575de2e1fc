import { openInput } from "@epochal/core-spec";
import { failure } from "test-support";
import { expect, test } from "vitest";
import { OpenedFiles } from "../../src/viewer/opened-files.js";

test("many small reads use up the budget, as a page would pay a request for each", async () => {
  const opened = new OpenedFiles(await openInput(new Uint8Array(100)), 2 ** 20);
  await opened.source.read(0, 100);
  expect(opened.isOverBudget).toBe(false);
  const error = await failure(async () => {
    for (let at = 0; at < 100; at++) await opened.source.read(at, 1);
  });
  expect([error.code, opened.isOverBudget]).toEqual(["limit-exceeded", true]);
});
