import { checkKeys, passOn, takeOptions, warnOnConsole } from "@epochal/core-spec/diagnostics";
import { collectNotices, failure } from "test-support";
import { expect, test } from "vitest";

const SMOOTH = {
  of: "smooth",
  keys: { lFreq: "nullable", width: true, bandwidth: true, threads: true, pad: true },
  mne: {
    method: { same: ["fir"], note: "It is a FIR filter." },
    hFreq: { use: "width" },
  },
  derived: ["axes"],
};

test.each([
  ["lfreq", "lFreq"],
  ["l_freq", "lFreq"],
  ["LFREQ", "lFreq"],
  ["widht", "width"],
  ["with", "width"],
  ["bandwith", "bandwidth"],
  ["bandwitdhs", "bandwidth"],
  ["onnotice", "onNotice"],
])("%s is refused as a slip for %s", async (option, meant) => {
  const error = await failure(() => takeOptions({ [option]: 1 }, SMOOTH));
  expect(error).toMatchObject({ code: "bad-argument", facts: { option, meant } });
  expect(error.message).toBe(`"${option}" is no option of smooth. Did you mean "${meant}"?`);
});

test.each(["colour", "id", "verbose", "n_epochs"])(
  "the unknown key %s gives a notice, and the call goes on",
  (key) => {
    const { notices, onNotice } = collectNotices();
    expect(takeOptions({ [key]: 1, width: 3, onNotice }, SMOOTH).width).toBe(3);
    expect(notices).toMatchObject([{ code: "option-ignored", facts: { option: key, of: "smooth" } }]);
  },
);

test("another function's option is no slip, even one letter from a real one", () => {
  const { notices, onNotice } = collectNotices();
  takeOptions({ hFreq: 30, onNotice }, { ...SMOOTH, mne: {} });
  expect(notices[0].message).toBe('"hFreq" is no option of smooth, and was ignored. Did you mean "lFreq"?');
});

test("an option of MNE's is refused with what to use, even when another function has it", async () => {
  expect((await failure(() => takeOptions({ hFreq: 30 }, SMOOTH))).message).toContain('Use "width".');
  expect((await failure(() => takeOptions({ h_freq: 30 }, SMOOTH))).facts.meant).toBe("width");
  expect((await failure(() => takeOptions({ method: "iir" }, SMOOTH))).message).toBe(
    `MNE's option "method" can only be "fir" in smooth. It is a FIR filter.`,
  );
});

test("what changes nothing passes without a word", () => {
  const { notices, onNotice } = collectNotices();
  const { signal } = new AbortController();
  takeOptions(
    { method: "fir", hFreq: null, lfreq: undefined, axes: [], signal, onProgress() {}, onNotice },
    SMOOTH,
  );
  expect(notices).toEqual([]);
});

test("null is the default, unless the option has a use for it", () => {
  const given = Object.freeze({ lFreq: null, width: null, signal: null });
  expect(Object.entries(takeOptions(given, SMOOTH))).toEqual([
    ["lFreq", null],
    ["onNotice", warnOnConsole],
  ]);
});

test("inherited options count, and are checked", async () => {
  expect(takeOptions(Object.create({ width: 4 }), SMOOTH).width).toBe(4);
  expect((await failure(() => takeOptions(Object.create({ widht: 4 }), SMOOTH))).facts.meant).toBe("width");
});

test("options that are passed on are judged once, and keys added to them are still checked", async () => {
  const { codes, onNotice } = collectNotices();
  const inner = { of: "inner", keys: { widths: true } };
  const taken = takeOptions({ width: 2, colour: 1, onNotice }, SMOOTH);
  takeOptions({ ...taken, widths: [1] }, inner);
  takeOptions(passOn({ shade: 1, onNotice }), inner);
  expect(codes).toEqual(["option-ignored"]);
  expect((await failure(() => takeOptions({ ...taken, Widths: 1 }, inner))).facts.meant).toBe("widths");
});

test("a record inside options reports to the outer handler", () => {
  const outer = collectNotices();
  const record = { colour: 1, width: null };
  expect(checkKeys(record, SMOOTH, outer)).toBe(record);
  takeOptions(record, SMOOTH, outer);
  expect(outer.codes).toEqual(["option-ignored", "option-ignored"]);
});

test.each([[null], [undefined], [3], ["Cz"], [[1, 30]]])(
  "%j is refused as options, with their form",
  (given) => {
    expect(() => takeOptions(given, SMOOTH)).toThrow("as in { lFreq, width }");
  },
);

test("a handler that is no function is refused", async () => {
  expect((await failure(() => takeOptions({ onNotice: "ignore" }, SMOOTH))).place.field).toBe("onNotice");
});
