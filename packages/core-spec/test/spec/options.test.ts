import {
  Annotations,
  Epochs,
  Events,
  Info,
  infoFromJson,
  memoize,
  Raw,
  readBlocks,
  Table,
  tableFromJson,
  validate,
} from "@epochal/core-spec";
import { afterEach, expect, test, vi } from "vitest";
import { collectNotices, failure } from "../../../../tools/test-support/diagnostics.js";
import { DATE, eegInfo, ramp, spans, threeEpochs } from "../builders.js";

const set = spans([0, 1], [1.5, 0]).with({ origTime: DATE });
const raw = new Raw({ info: eegInfo(100, { measDate: DATE }), data: ramp(2, 200), annotations: set });
const epochs = threeEpochs();

afterEach(() => vi.restoreAllMocks());

test.each([
  ["origTime", () => new Annotations({ onset: 0, description: "a", orig_time: DATE })],
  ["duration", () => new Annotations({ items: [{ onset: 0, description: "a", duraton: 1 }] })],
  ["hedVersion", () => set.with({ hedversion: "8.2.0" })],
  ["previous", () => new Events({ items: [{ sample: 0, code: 1, previos: 2 }] })],
  ["unit", () => new Info({ sfreq: 1, channels: [{ name: "A", Unit: "V" }] })],
  ["lineFreq", () => raw.info.with({ line_freq: 50 })],
  ["type", () => new Table([{ name: "a", values: [1], typ: "number" }])],
  ["firstSample", () => raw.with({ first_samp: 5 })],
  ["selection", () => new Epochs({ ...epochs, data: epochs.source, trials: { events: [], selecton: [] } })],
  ["mode", () => epochs.with({ baseline: { Mode: "ratio", window: null } })],
  ["exclude", () => raw.pick("eeg", { exlude: [] })],
  ["method", () => epochs.average({ metod: "median" })],
  ["signal", () => raw.source.read(undefined, { singal: AbortSignal.abort() })],
  ["maxBytes", () => readBlocks(raw.source, { maxbytes: 1 }).next()],
  ["chNames", () => validate({}, { ch_names: [] })],
  ["store", () => memoize(Math.abs, { stor: {} })],
])("a slip for %s is refused, and the right name is given", async (meant, call) => {
  expect((await failure(call)).facts.meant).toBe(meant);
});

test.each([
  [/getCleanData/, () => raw.getData({ rejectByAnnotation: "omit" })],
  [/own units/, () => epochs.getData({ units: "uV" })],
  [/read times/, () => raw.getData({ return_times: true })],
  [/"floor".*useRounding/, () => raw.timeAsIndex(1, { useRounding: true })],
  [/select/, () => epochs.average({ byEventType: true })],
  [/dropBad/, () => epochs.with({ reject: { eeg: 1e-4 } })],
  [/trials/, () => epochs.with({ event_id: { a: 1 } })],
])("an option of MNE's that we lack says what to use: %s", async (advice, call) => {
  expect((await failure(call)).message).toMatch(advice);
});

test("MNE's defaults, null among them, give the plain result", async () => {
  const defaults = { picks: null, stop: null, rejectByAnnotation: null, returnTimes: false, units: null };
  expect(await raw.getData(defaults)).toEqual(await raw.getData());
});

test("a key that many records share gives one notice", () => {
  const { notices, onNotice } = collectNotices();
  const items = Array.from({ length: 50 }, (_, onset) => ({ onset, description: "a", reaction: 1 }));
  expect(new Annotations({ items, onNotice }).length).toBe(50);
  expect(notices.map(({ facts }) => facts.option)).toEqual(["reaction"]);
});

test("a column beside rows, and a recording's tmin, are not lost in silence", () => {
  const { notices, onNotice } = collectNotices();
  new Annotations({ items: set.items, hedString: "Red", onNotice });
  new Raw({ info: raw.info, data: raw.source, tmin: 1, onNotice });
  expect(notices.map(({ facts }) => facts.option)).toEqual(["hedString", "tmin"]);
});

test("a value, or a spread of one, makes an equal value without a word", async () => {
  const warn = vi.spyOn(console, "warn");
  expect(await new Raw({ ...raw, data: raw.source }).equals(raw)).toBe(true);
  expect(await new Epochs({ ...epochs, data: epochs.source }).equals(epochs)).toBe(true);
  for (const copy of [
    new Annotations(set),
    new Annotations({ ...set }),
    set.map((item) => ({ ...item, extras: {} })),
  ])
    expect(copy.equals(set)).toBe(true);
  expect(new Events(epochs.events).equals(epochs.events)).toBe(true);
  expect(infoFromJson(raw.info.toJSON()).equals(new Info({ ...raw.info }))).toBe(true);
  const later = {
    ...new Table({ a: [1] }).toJSON(),
    columns: [{ name: "a", type: "integer", values: [1], value: 2 }],
  };
  expect(tableFromJson(later).toJSON()).toEqual(later);
  expect([set.toJSON()].map(validate)).toEqual([[]]);
  expect(warn).not.toHaveBeenCalled();
});

test("a missing channel that was kept is not reported again by each copy", () => {
  const { notices, onNotice } = collectNotices();
  const naming = (name) => new Annotations({ onset: 0, description: "a", chNames: [[name]] });
  const kept = raw.setAnnotations(naming("Y"), { onMissing: "ignore" });
  kept.with({ firstSample: 3, onNotice }).with({ annotations: naming("Z"), onNotice });
  expect(notices.map(({ facts }) => facts.channels)).toEqual([["Z"]]);
});
