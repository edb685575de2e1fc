import { mkdirSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { readValues } from "@epochal/core-spec";
import { checkPlugin } from "@epochal/core-spec/testing";
import {
  bidsGazeFormat,
  readGaze,
  readGazeBids,
  saccadesOf,
  screenOf,
  trackerAnnotations,
} from "@epochal/eyetracking";
import { collectNotices, failure, scratchFolder } from "test-support";
import { expect, test } from "vitest";
import { bytesOf, channel, spans } from "../builders.js";

const scratch = scratchFolder();
const Columns = ["timestamp", "x_coordinate", "y_coordinate", "pupil_size"];
const ROWS = [
  "700\t10.5\t20\t900",
  "702\tn/a\tn/a\t0",
  "704\t12\t22\t910",
  "710\t13\t23\t920",
  "712\t14\t24\t930",
];
const pathOf = (eye, suffix) => scratch("sub-01", "beh", `sub-01_task-look_recording-${eye}_${suffix}`);

mkdirSync(scratch("sub-01", "beh"), { recursive: true });
for (const [path, fields] of [
  [scratch("dataset_description.json"), {}],
  [
    scratch("task-look_physio.json"),
    {
      Columns,
      SamplingFrequency: 500,
      StartTime: -1.5,
      RecordedEye: "left",
      x_coordinate: { Units: "pixel" },
    },
  ],
  [scratch("task-other_physio.json"), { SamplingFrequency: 1 }],
  [
    scratch("task-look_events.json"),
    {
      StimulusPresentation: {
        ScreenResolution: [800, 600],
        ScreenSize: [0.4, 0.3],
        ScreenDistance: 0.6,
        ScreenOrigin: ["top", "left"],
      },
    },
  ],
  [pathOf("eye2", "physio.json"), { RecordedEye: "right" }],
  [
    pathOf("eye1", "physioevents.json"),
    { Columns: ["onset", "duration", "trial_type", "message"], OnsetSource: "timestamp" },
  ],
]) {
  writeFileSync(path, JSON.stringify(fields));
}
for (const eye of ["eye1", "eye2"]) writeFileSync(pathOf(eye, "physio.tsv.gz"), gzipSync(bytesOf(ROWS)));
writeFileSync(
  pathOf("eye1", "physioevents.tsv.gz"),
  gzipSync(bytesOf('701\tn/a\tn/a\tsay "go"', "710\t0.004\tfixation\tn/a")),
);

test("samples, inherited sidecars, the screen and the events are read", async () => {
  const raw = await readGaze(pathOf("eye1", "physio.tsv.gz"));
  expect(await channel(raw, "xpos_left")).toEqual([10.5, Number.NaN, 12, Number.NaN, Number.NaN, 13, 14]);
  expect((await channel(raw, "pupil_left"))[1]).toBeNaN();
  expect(screenOf(raw)).toEqual({ resolution: [800, 600], size: [0.4, 0.3], distance: 0.6 });
  expect(spans(raw.annotations)).toEqual([
    ['say "go"', 1, 0],
    ["BAD_ACQ_SKIP", 6, 4],
    ["fixation", 10, 4],
  ]);
  expect(raw.info.foreign.eyetracking.start_time).toBe(-1.5);
});

test("the files of two eyes join", async () => {
  const [left, right] = await Promise.all(
    ["eye1", "eye2"].map((eye) => readGazeBids(pathOf(eye, "physio.tsv.gz"))),
  );
  expect(left.addChannels(right).chNames).toEqual([
    "xpos_left",
    "ypos_left",
    "pupil_left",
    "xpos_right",
    "ypos_right",
    "pupil_right",
  ]);
});

test.each([
  [
    ["bottom", "left"],
    [10.5, 580],
  ],
  [
    ["center", "center"],
    [410.5, 280],
  ],
])("pixels from %j move to the top left", async (ScreenOrigin, expected) => {
  const sidecar = {
    Columns,
    SamplingFrequency: 500,
    StimulusPresentation: { ScreenOrigin, ScreenResolution: [800, 600], ScreenSize: "n/a" },
  };
  const raw = await readGazeBids(bytesOf(ROWS), { sidecar });
  expect([...(await raw.getData({ picks: "eyegaze", stop: 1 })).data]).toEqual(expected);
});

/** Reads four seconds at 100 Hz, stamped in milliseconds from 5000, with these events beside them. */
async function readWithEvents(task, sidecar, events, physio = {}) {
  const path = (suffix) => scratch("sub-01", "beh", `sub-01_task-${task}_recording-eye1_${suffix}`);
  const rows = Array.from({ length: 400 }, (_, i) => `${5000 + 10 * i}\t1\t2\t900`);
  writeFileSync(path("physio.tsv.gz"), gzipSync(bytesOf(rows)));
  writeFileSync(
    path("physio.json"),
    JSON.stringify({ Columns, SamplingFrequency: 100, RecordedEye: "Left", ...physio }),
  );
  writeFileSync(path("physioevents.tsv.gz"), gzipSync(bytesOf(events)));
  writeFileSync(path("physioevents.json"), JSON.stringify(sidecar));
  const { codes, onNotice } = collectNotices();
  return { raw: await readGaze(path("physio.tsv.gz"), { onNotice }), codes };
}

test.each([
  ["OnsetSource", [300, 40], {}, ["unit-assumed"]],
  ["ForeignIndexColumn", [0.3, 0.04], {}, []],
  ["OnsetSource", [300, 40], { duration: { Units: "ms" } }, []],
])("events are read with %s, durations %j and %j", async (key, [long, short], more, notices) => {
  const sidecar = {
    Columns: ["onset", "duration", "trial_type", "blink", "message"],
    [key]: "timestamp",
    ...more,
  };
  const { raw, codes } = await readWithEvents("events", sidecar, [
    '4000\tn/a\tn/a\tn/a\t"RECCFG CR 100 2 0 L"',
    '5010\tn/a\tn/a\tn/a\t"a\t""b"""',
    `5100\t${short}\tsaccade\t1\tn/a`,
    `5140\t${long}\tFixation\t0\tn/a`,
  ]);
  const all = trackerAnnotations(raw);
  expect(spans(all)).toEqual([
    ["RECCFG CR 100 2 0 L", -1000, 0],
    ['a\t"b"', 10, 0],
    ["saccade", 100, 40],
    ["fixation", 140, 300],
  ]);
  expect(all.items[0].extras.message_kind).toBe("tracker");
  expect(saccadesOf(raw)[0].extras).toEqual({ eye: "left", source: "bids", contains_blink: true });
  expect(codes).toEqual(notices);
});

test("without a source column, onsets are rows from 0, and further columns become extras", async () => {
  const sidecar = { Columns: ["onset", "message", "trial"], OnsetSource: "n/a" };
  const all = trackerAnnotations((await readWithEvents("rows", sidecar, ["-3\tready\tn/a", "6\tgo\t2"])).raw);
  expect(spans(all)).toEqual([
    ["ready", -30, 0],
    ["go", 60, 0],
  ]);
  expect(all.items[1].extras.trial).toBe(2);
});

test.each([
  [60, [0.4, 0.3], 1],
  [600, [400, 300], 2],
  [[0, 0, 0.6], [0.4, 0.3], 0],
])("a screen at %j of size %j is in metres", async (ScreenDistance, ScreenSize, count) => {
  const StimulusPresentation = { ScreenDistance, ScreenSize };
  const { raw, codes } = await readWithEvents("screen", { Columns: ["onset", "message"] }, ["0\ta"], {
    StimulusPresentation,
  });
  expect([screenOf(raw), codes]).toEqual([
    { distance: 0.6, size: [0.4, 0.3] },
    Array(count).fill("unit-assumed"),
  ]);
});

test("a file without a sidecar, or without gaze, is refused", async () => {
  expect((await failure(() => readGazeBids(bytesOf(ROWS)))).code).toBe("missing-sidecar");
  const sidecar = { Columns: ["cardiac"], SamplingFrequency: 100 };
  expect((await failure(() => readGazeBids(bytesOf("1"), { sidecar }))).code).toBe("unsupported");
});

test.each([
  ["list.eve", "wrong-format", /event list.*n\/a/],
  ["alone_physio.tsv", "missing-sidecar", /_physio\.json/],
])("rows of numbers in %s are refused as %s", async (name, code, message) => {
  writeFileSync(scratch(name), "100\tn/a\t1\n200\t0\t2\n");
  const error = await failure(() => readValues(scratch(name), { plugins: [bidsGazeFormat] }));
  expect(error).toMatchObject({ code, message: expect.stringMatching(message) });
});

test("the plugin keeps the contract", async () => {
  expect(await checkPlugin(bidsGazeFormat, { files: [pathOf("eye1", "physio.tsv.gz")] })).toEqual([]);
});

test("events that cannot be read do not block the samples", async () => {
  const { raw, codes } = await readWithEvents("broken", { Columns: ["onset", "duration"] }, ["soon\t1"]);
  expect([raw.annotations.length, codes]).toEqual([0, ["companion-skipped"]]);
});
