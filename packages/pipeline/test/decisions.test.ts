import { mkdirSync } from "node:fs";
import { applyIca } from "@epochal/clean";
import { Annotations, Decisions, ICA } from "@epochal/core-spec";
import { eventsFromAnnotations, resample, simulateRecording } from "@epochal/signal";
import { failure, relativeError, scratchFolder } from "test-support";
import { expect, test } from "vitest";
import { historyOf } from "../src/history/history.js";
import { averageByCondition, clean, convert, load, prepareEpochs, preprocess, save } from "../src/index.js";

const scratch = scratchFolder();
const simulated = (seed) => simulateRecording({ duration: 40, sfreq: 200, seed }).load();
const raw = (await simulated(1)).with({ firstSample: 1001 });
const blank = await Decisions.about(raw, { name: "a_raw.fif" });
const stimuli = eventsFromAnnotations(raw).select("stimulus");
const names = Decisions.epochsOf(stimuli);
const span = { onset: "2001/200", duration: "1/2", description: "BAD_manual" };

const eeg = raw.pick("eeg");
const weights = (k) => eeg.chNames.map((_, i) => Math.sin(1 + k * i));
const ica = new ICA({ info: eeg.info, unmixing: [weights(1), weights(2)], exclude: [0] });
const components = { decomposition: await ica.fingerprint(), file: "a-ica.fif", exclude: [1], reviewed: [] };

/** The result of a job, with what it said about the decisions. */
async function run(job, source, options) {
  const notices = [];
  const result = await job(source, { ...options, onNotice: (notice) => notices.push(notice) });
  const said = notices.filter(({ code }) => /^decision|^ica-has/.test(code));
  return { result, said: said.map(({ code, facts }) => facts?.about ?? code), notices: said };
}
const cut = (source, decisions, more) =>
  run(prepareEpochs, source, { events: "stimulus", decisions, ...more });
const samplesOf = ({ events }) => events.items.map(({ sample }) => sample);
const manual = ({ annotations }) =>
  annotations.items.filter(({ description }) => description.endsWith("BAD_manual"));
const usual = samplesOf((await cut(raw)).result);
const rejected = names.find(({ sample }) => sample === usual[3]);

test("an epoch is rejected by its event, whatever else is cut, also in existing epochs", async () => {
  const decisions = blank.with({ rejectedEpochs: [rejected] });
  for (const [source, more] of [
    [raw, {}],
    [raw, { events: ["response", "stimulus"], tmin: -0.1 }],
    [raw, { reject: "auto" }],
    [(await cut(raw)).result, {}],
  ]) {
    const { result, said } = await cut(source, decisions, more);
    expect(samplesOf(result)).not.toContain(rejected.sample);
    expect([result.dropLog.flat().filter((reason) => reason === "USER").length, said]).toEqual([1, []]);
  }
});

test("a rejection that drops nothing is a notice", async () => {
  const decisions = blank.with({ rejectedEpochs: [rejected] });
  expect((await cut(raw, decisions, { events: "response" })).said).toEqual(["epochs"]);
  const moved = blank.with({ rejectedEpochs: [{ ...rejected, sample: rejected.sample + 30 }] });
  expect((await cut(raw, moved)).said).toEqual(["epochs"]);
  for (const job of [load, preprocess, clean])
    expect((await run(job, raw, { decisions })).said).toEqual(["epochs"]);
  const evoked = await (await cut(raw)).result.average();
  expect((await run(averageByCondition, [evoked], { decisions })).said).toContain("epochs");
});

test("clean claims only the decisions that it followed, and its result remembers the rejected epochs", async () => {
  const decisions = blank.with({ badChannels: ["Cz"], rejectedEpochs: [rejected], components });
  const { result } = await run(clean, raw, { decisions });
  expect(result.steps).toEqual(["Followed a reviewer's decisions: 1 channel bad."]);
  expect(historyOf(result.raw.info).methods[0]).toContain("some of their decisions");
  await save(scratch("e_raw.fif"), result.raw);
  expect((await cut(scratch("e_raw.fif"))).said).toEqual(["epochs"]);
  for (const given of [null, decisions.with({ components: null })])
    expect((await cut(scratch("e_raw.fif"), given)).said).toEqual([]);
});

test("of two events on one sample, only the one with the label goes", async () => {
  const onset = raw.timeAt(rejected.sample - raw.firstSample);
  const twice = raw.setAnnotations(raw.annotations.append({ onset, description: "stimulus/twin" }));
  const { result } = await cut(twice, blank.with({ rejectedEpochs: [rejected] }));
  expect(Decisions.epochsOf(result.events).filter(({ sample }) => sample === rejected.sample)).toEqual([
    { sample: rejected.sample, label: "stimulus/twin" },
  ]);
});

test("changes to annotations are exact, and making them twice changes nothing", async () => {
  const [first] = raw.annotations.items;
  const doubled = { onset: 3, description: "doubled" };
  const before = raw.annotations.append([doubled, doubled]);
  const after = raw.annotations
    .filter((item) => item !== first)
    .append([doubled, { ...first, onset: first.onset.add("1/200") }, span]);
  const decisions = blank.withChanges(before, after);
  const once = await load(raw.setAnnotations(before), { decisions });
  const twice = await run(load, once, { decisions });
  for (const { annotations } of [once, twice.result]) expect(annotations.toJSON()).toEqual(after.toJSON());
  expect(twice.said).toEqual([]);
});

test("a new bad span drops existing epochs, and a moved event is a notice there", async () => {
  const { result: epochs } = await cut(raw);
  const onset = raw.timeAt(usual[2] - raw.firstSample);
  const decisions = blank.with({ added: [{ ...span, onset }], removed: [raw.annotations.at(0)] });
  const { result, said } = await cut(epochs, decisions);
  expect([samplesOf(result), said]).toEqual([usual.toSpliced(2, 1), ["spans"]]);
});

test("another recording is refused, even with the same date, length, channels and events", async () => {
  const twin = raw.with({ data: (await simulated(2)).source });
  for (const source of [twin, (await cut(twin)).result, await simulated(3)])
    expect((await failure(() => load(source, { decisions: blank }))).code).toBe("other-recording");
  const own = (await Decisions.about(twin)).with({ badChannels: ["Cz"] });
  expect((await load(twin, { decisions: [blank, own] })).info.bads).toEqual(["Cz"]);
});

test("the same recording fits after cleaning, cropping and conversion, with each decision on its data", async () => {
  const decisions = blank.with({ added: [span], rejectedEpochs: [rejected] });
  const steps = { lFreq: 1, hFreq: 30, refChannels: "average", bads: "Cz", interpolate: true };
  const cropped = raw.crop({ tmin: "3/200", onNotice() {} });
  const versions = [
    [(await clean(raw, steps)).raw, 0],
    [(await clean(raw, { lFreq: 1, hFreq: 20, causal: true })).raw, 0],
    [await resample(raw, { sfreq: 128 }), 0],
    [cropped, "3/200"],
  ];
  for (const name of ["b.edf", "b.vhdr"]) {
    await convert(raw, scratch(name));
    versions.push([scratch(name), 0]);
  }
  for (const [source, lost] of versions) {
    const { result, said } = await cut(source, decisions);
    expect([String(manual(result)[0].onset.add(lost)), said]).toEqual([span.onset, []]);
    expect(result.dropLog.flat().filter((reason) => reason === "USER")).toHaveLength(1);
  }
  const narrow = await preprocess(raw, { lFreq: 20, hFreq: 30 });
  expect((await cut(narrow, decisions)).said).toEqual(["decisions-unconfirmed"]);
  const bare = raw.setAnnotations(new Annotations());
  expect((await run(load, bare, { decisions: blank })).said).toEqual(["decisions-other-events"]);
});

test("decisions that were made on epochs fit their recording", async () => {
  const decisions = (await Decisions.about((await cut(raw)).result)).with({ rejectedEpochs: [rejected] });
  const { result, said } = await cut(raw, decisions);
  expect([samplesOf(result), said]).toEqual([usual.toSpliced(3, 1), []]);
});

test("components are removed once, from the decomposition beside the decisions and from no other", async () => {
  mkdirSync(scratch("c"));
  const decisions = scratch("c/a-decisions.json");
  await save(decisions, blank.with({ components, badChannels: ["Cz"] }));
  const missing = await run(load, raw, { decisions });
  expect([missing.said, missing.result.source]).toEqual([["components"], raw.source]);
  expect(missing.notices[0].message).toContain(scratch("c/a-ica.fif"));

  await save(scratch("c/a-ica.fif"), ica);
  const wanted = await (await applyIca(raw, ica.with({ exclude: [1] }))).getData();
  for (const job of [load, async (...args) => (await clean(...args)).raw]) {
    const { result, said } = await run(job, raw, { decisions });
    expect(relativeError((await result.getData()).data, wanted.data)).toBeLessThan(1e-12);
    expect([result.info.bads, said]).toEqual([["Cz"], ["ica-has-bad-channels"]]);
  }

  const { raw: cleaned } = await clean(raw, { decisions, interpolate: true, refChannels: "average" });
  await save(scratch("c/clean_raw.fif"), cleaned);
  const again = await run(load, scratch("c/clean_raw.fif"), { decisions });
  expect(relativeError((await again.result.getData()).data, (await cleaned.getData()).data)).toBeLessThan(
    1e-6,
  );
  expect([again.result.info.bads, again.said]).toEqual([[], []]);
  const kept = blank.with({ components: { ...components, exclude: [] } });
  expect((await run(load, cleaned, { decisions: kept })).said).toEqual(["components"]);

  const other = ica.with({ unmixing: [weights(3), weights(4)] });
  expect((await run(clean, raw, { decisions, ica: other })).said).toContain("components");
  await save(scratch("c/a-ica.fif"), other, { overwrite: true });
  expect((await run(load, raw, { decisions })).notices[0].message).toContain("another decomposition");
});

test("what clean proposed stays accepted or thrown out when it runs again with other settings", async () => {
  const array = await raw.getData();
  const row = (name) => array.data.subarray(raw.info.indexOf(name) * raw.nTimes).subarray(0, raw.nTimes);
  row("Oz").fill(0);
  for (const second of [5, 25]) row("Pz").fill(2e-3, second * 200, second * 200 + 20);
  const spoilt = raw.with({ data: array });
  const asked = { bads: "auto", mark: "amplitude" };
  const at = (second, { annotations }) => annotations.overlapping(second + 0.05).filter(Decisions.isProposal);
  const first = await clean(spoilt, asked);
  expect([first.raw.info.bads, at(5, first.raw).length]).toEqual([["Oz"], 1]);
  const decisions = blank.with({
    goodChannels: ["Oz"],
    removed: at(5, first.raw),
    accepted: at(25, first.raw),
  });
  const second = await clean(spoilt, { ...asked, hFreq: 40, decisions });
  expect([second.raw.info.bads, second.badChannels, at(5, second.raw)]).toEqual([[], [], []]);
  expect(at(25, (await clean(spoilt, { decisions })).raw)).toEqual(at(25, first.raw));
});

test("decisions beside a file are not used unasked, and a notice names them", async () => {
  await save(scratch("d_raw.fif"), raw);
  expect((await run(load, scratch("d_raw.fif"))).said).toEqual([]);
  await save(scratch("d-decisions.json"), blank.with({ badChannels: ["Cz"] }));
  const { result, notices } = await run(load, scratch("d_raw.fif"));
  expect([result.info.bads, notices.map(({ facts }) => facts.file)]).toEqual([
    [],
    [scratch("d-decisions.json")],
  ]);
  expect((await run(load, scratch("d_raw.fif"), { decisions: null })).said).toEqual([]);
});
