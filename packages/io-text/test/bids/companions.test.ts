import { Annotations, channelPosition, Info, Raw } from "@epochal/core-spec";
import { applyBidsCompanions } from "@epochal/io-text";
import { collectNotices, failure, scratchFolder } from "test-support";
import { expect, test } from "vitest";
import { brief, tsv, writeTree } from "../samples.js";

const scratch = scratchFolder();
const STEM = "sub-01/ses-a/eeg/sub-01_ses-a";
const RECORDING = `${STEM}_task-go_run-1_eeg.edf`;
const EVENTS = `${STEM}_task-go_run-1_events.tsv`;
const events = (...rows) => tsv("onset | duration | trial_type | value", ...rows);
let count = 0;

function recording(items = []) {
  const info = new Info({
    sfreq: 300,
    chNames: ["Fz", "Cz", "VEOG"],
    chTypes: "eeg",
    bads: ["Fz"],
    measDate: "2020-01-01",
  });
  const data = { data: new Float64Array(9000), shape: [3, 3000] };
  return new Raw({ info, data, firstSample: 600, annotations: new Annotations({ items }) });
}

async function apply(files, raw = recording(), { name = RECORDING, ...options } = {}) {
  const path = writeTree(scratch(`set${count++}`), { "dataset_description.json": {}, [name]: "x", ...files });
  const { codes, notices, onNotice } = collectNotices();
  return { raw: await applyBidsCompanions(raw, path(name), { onNotice, ...options }), codes, notices };
}

test("a recording picks up its own tables, by inheritance, and says so", async () => {
  const { raw, codes } = await apply({
    [EVENTS]: events("1 | 0 | go | 1"),
    [`${STEM}_task-go_run-10_events.tsv`]: events("2 | 0 | other run | 1"),
    "task-go_events.tsv": events("3 | 0 | inherited | 1"),
    "task-go_channels.tsv": tsv(
      "name | type | status",
      "Fz | EEG | good",
      "CZ | EEG | bad",
      "VEOG | VEOG | n/a",
    ),
    [`${STEM}_space-ACPC_electrodes.tsv`]: tsv("name | x | y | z", "Fz | 1 | 1 | 1"),
    [`${STEM}_space-CapTrak_electrodes.tsv`]: tsv("name | x | y | z", "Fz | 0 | 60 | 70", "Cz | 0 | 0 | 95"),
    [`${STEM}_space-CapTrak_coordsystem.json`]: { EEGCoordinateSystem: "CapTrak", EEGCoordinateUnits: "mm" },
  });
  expect(brief(raw.annotations)).toEqual(["1 0 go"]);
  expect([raw.info.chTypes, raw.info.bads]).toEqual([["eeg", "eeg", "eog"], ["Cz"]]);
  expect(channelPosition(raw.info.channels[1])).toEqual([0, 0, 0.095]);
  expect(codes).toEqual(["bids-channels", "bids-electrodes", "bids-events"]);
});

test("an event that the recording holds too appears once, on the recording's exact time", async () => {
  const own = [
    { onset: "1/300", description: "go" },
    { onset: 2, description: "Stimulus/S  7" },
    { onset: 2, description: "Response/R  1" },
    { onset: 3, description: "T1" },
    { onset: 4, duration: 1, description: "BAD_move" },
    { onset: 6, description: "only recorded" },
  ];
  const files = {
    [EVENTS]: events(
      "0.003 | 0 | go | 1",
      "2 | 0 | press | R  1",
      "2 | 0 | face | 7",
      "3.0033 | 0 | left | 2",
      "4 | 0 | cue | 3",
    ),
  };
  const { raw } = await apply(files, recording(own));
  expect(brief(raw.annotations)).toEqual([
    "1/300 0 go",
    "2 0 press",
    "2 0 face",
    "30033/10000 0 left",
    "4 0 cue",
    "4 1 BAD_move",
    "6 0 only recorded",
  ]);
  expect(raw.annotations.slice(1, 4).items.map(({ extras }) => extras.recorded_as)).toEqual([
    "Response/R  1",
    "Stimulus/S  7",
    "T1",
  ]);
  expect((await apply(files, raw)).raw.annotations.toJSON()).toEqual(raw.annotations.toJSON());
});

test("onsets count from the first sample, whatever origin the table remembers", async () => {
  const file = tsv(
    "onset | duration | trial_type | epochal:orig_time=1999-01-01&offset=7",
    "1 | 0 | go | n/a",
    "99 | 0 | late | n/a",
  );
  const { raw, codes } = await apply({ [EVENTS]: file });
  expect([brief(raw.annotations), codes]).toEqual([["1 0 go"], ["annotations-dropped", "bids-events"]]);
});

test("a recording without a BIDS name, or with a table switched off, is left alone", async () => {
  const [raw, files] = [recording(), { [EVENTS]: events("1 | 0 | go | 1") }];
  expect((await apply(files, raw, { name: RECORDING.replace("_eeg", "_raw") })).raw).toBe(raw);
  expect((await apply(files, raw, { events: false })).raw).toBe(raw);
});

const CHANNELS = `${STEM}_channels.tsv`;
const ELECTRODES = `${STEM}_electrodes.tsv`;

test.each([
  ["an empty table", { [EVENTS]: "" }, undefined],
  ["a word for an onset", { [EVENTS]: events("soon | 0 | a | 1") }, "bad-time"],
  [
    "two tables that apply equally",
    { [`${STEM}_task-go_events.tsv`]: events(), [`${STEM}_run-1_events.tsv`]: events() },
    "ambiguous-companion",
  ],
  ["a folder in a table's place", { [`${CHANNELS}/x`]: "x" }, null],
  ["channels without names", { [CHANNELS]: tsv("label | type", "Fz | EEG") }, "missing-column"],
  ["rows that disagree", { [CHANNELS]: tsv("name | status", "Cz | bad", "CZ | good") }, "duplicate-channel"],
  ["no position", { [ELECTRODES]: tsv("name | x | y | z", "Fz | n/a | n/a | n/a") }, "no-positions"],
  ["no z", { [ELECTRODES]: tsv("name | x | y", "Fz | 1 | 2") }, "missing-column"],
  [
    "one name in two groups",
    { [ELECTRODES]: tsv("name | x | y | z | group", "Fz | 1 | 2 | 3 | a", "Fz | 4 | 5 | 6 | b") },
    "duplicate-channel",
  ],
  [
    "a damaged coordinate system",
    { [ELECTRODES]: tsv("name | x | y | z", "Fz | 0 | 60 | 70"), [`${STEM}_coordsystem.json`]: "{,}" },
    "bad-json",
  ],
])("%s never blocks the recording", async (_, files, cause) => {
  const given = recording();
  const { raw, notices } = await apply(files, given);
  expect(raw).toBe(given);
  if (cause === null) return;
  expect(notices.map(({ code, facts }) => [code, facts?.cause])).toEqual([["companion-skipped", cause]]);
  expect(notices[0].place.file).toContain("sub-01");
});

test("the other tables are used beside one that is not, and events beside a damaged sidecar", async () => {
  const { raw, codes } = await apply({
    [CHANNELS]: "nonsense",
    [EVENTS]: tsv("onset | duration | trial_type | HED", "1 | 0 | go | Red"),
    "task-go_events.json": "{",
    "dataset_description.json": "[1,]",
  });
  expect(brief(raw.annotations)).toEqual(["1 0 go"]);
  expect(codes).toEqual([...Array(3).fill("companion-skipped"), "bids-events"]);
});

test("a label column that the caller names and the table lacks is an error", async () => {
  const files = { [EVENTS]: events("1 | 0 | go | 1") };
  expect((await failure(() => apply(files, recording(), { label: "hand" }))).code).toBe("unknown-column");
});

test("a quotation mark in a channel's description hides no later row", async () => {
  const rows = ['Fz | good | "loose', "Cz | bad | n/a", 'VEOG | good | 2"'];
  const { raw } = await apply({ [CHANNELS]: tsv("name | status | description", ...rows) });
  expect(raw.info.bads).toEqual(["Cz"]);
});

test("a stated decimal mark holds for the tables", async () => {
  const files = { [EVENTS]: events("1,500 | 0 | go | 1") };
  const { raw } = await apply(files, recording(), { decimal: "," });
  expect(`${raw.annotations.items[0].onset}`).toBe("3/2");
});
