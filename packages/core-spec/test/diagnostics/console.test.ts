import { warnOnConsole } from "@epochal/core-spec/diagnostics";
import { afterEach, beforeEach, expect, type MockInstance, test, vi } from "vitest";

let warn: MockInstance;
beforeEach(() => {
  vi.useFakeTimers();
  warn = vi.spyOn(console, "warn").mockImplementation(() => {});
});
afterEach(() => {
  warn.mockRestore();
  vi.useRealTimers();
});

test("a notice is printed once, with its place and code, and no control character", () => {
  const notice = { code: "test-once", message: "Odd \u001b[2J.", place: { file: "a.tsv", line: 3 } };
  for (let i = 0; i < 100; i++) warnOnConsole(notice);
  expect(warn.mock.calls).toEqual([["Epochal: a.tsv, line 3: Odd  [2J. [test-once]"]]);
});

test("a flood of one code is cut short, hides no other code, and may speak again a minute later", () => {
  for (let line = 1; line <= 1000; line++)
    warnOnConsole({ code: "test-flood", message: "Odd.", place: { line } });
  expect(warn).toHaveBeenCalledTimes(11);
  expect(warn.mock.lastCall[0]).toContain("Give onNotice");
  warnOnConsole({ code: "test-other", message: "Odd." });
  vi.advanceTimersByTime(60_000);
  warnOnConsole({ code: "test-flood", message: "Again." });
  expect(warn).toHaveBeenCalledTimes(13);
});

test("the ignored options of one function hide none of another's", () => {
  const ignored = (option, of) => ({
    code: "option-ignored",
    message: `${option} ${of}`,
    facts: { option, of },
  });
  for (let i = 0; i < 100; i++) warnOnConsole(ignored(`key${i}`, "one"));
  warnOnConsole(ignored("fmax", "other"));
  expect(warn.mock.lastCall[0]).toContain("fmax other");
});
