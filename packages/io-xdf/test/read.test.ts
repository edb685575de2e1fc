import { gzipSync } from "node:zlib";
import { bytesSource } from "@epochal/core-spec";
import { checkPlugin } from "@epochal/core-spec/testing";
import { listXdfStreams, readRawXdf, xdfFormat } from "@epochal/io-xdf";
import { collectNotices, failure } from "test-support";
import { expect, test } from "vitest";
import { amplifier, BOUNDARY, described, markers, times, xdfFile } from "./build-file.js";

async function read(file, options = {}) {
  const heard = collectNotices();
  const raw = await readRawXdf(Array.isArray(file) ? xdfFile(file) : file, {
    onNotice: heard.onNotice,
    ...options,
  });
  const events = raw.annotations.items.map(({ onset, description }) => [onset.toNumber(), description]);
  return { raw, events, values: async (picks) => [...(await raw.getData({ picks })).data], ...heard };
}
const eeg = amplifier(1000, 100);
const upTo = (length) => [...Array(length).keys()];

test("the plugin keeps the contract", async () => {
  const file = xdfFile(
    [
      amplifier(200, 100, {
        offsets: [
          [100, 0.1],
          [102, 0.1],
        ],
      }),
      markers([101], ["a"]),
    ],
    { rows: 20 },
  );
  expect(await checkPlugin(xdfFormat, { files: [bytesSource(file, "a.xdf")], mutations: 100 })).toEqual([]);
});

test.each(["int8", "int16", "int32", "int64", "float32", "double64"])(
  "values of %s are read",
  async (format) => {
    const stream = amplifier(120, 100, {
      format,
      channels: 2,
      type: "Other",
      desc: "",
      value: (row, i) => (i ? -row : 7),
      omits: (row) => row % 3,
    });
    expect(await (await read([stream])).values()).toEqual([
      ...Array(120).fill(7),
      ...upTo(120).map((row) => (format.startsWith("int") ? 0 - row : -row)),
    ]);
  },
);

test.each([7, 200_000])(
  "a file with %i rows to a chunk is passed over once, and then read where it is asked",
  async (rows) => {
    const stream = amplifier(200_000, 1000, {
      channels: 4,
      type: "Other",
      desc: "",
      value: (row, i) => row + i / 4,
    });
    const whole = bytesSource(xdfFile([stream, amplifier(20_000, 100, { type: "Other" })], { rows }));
    let bytes = 0;
    const counting = (at, length) => {
      bytes += length;
      return whole.read(at, length);
    };
    const source = { ...whole, read: counting };
    await listXdfStreams(source);
    const { raw } = await read(source);
    expect(bytes).toBeLessThan(1.01 * whole.size);
    bytes = 0;
    expect([...(await raw.getData({ picks: [3], start: 150_000, stop: 150_002 })).data]).toEqual([
      150_000.75, 150_001.75,
    ]);
    expect(bytes).toBeLessThan(whole.size / 4);
    expect((await raw.getData({ picks: [0] })).data.every((value, row) => value === row)).toBe(true);
  },
);

test("markers keep their own stamps, whatever rate they claim and whether they are text or numbers", async () => {
  const line = amplifier(1000, 100, {
    name: "Line",
    type: "Markers",
    format: "int16",
    value: (row) => (row >= 700 && row < 710 ? 9 : 0),
  });
  const { raw, events } = await read([
    eeg,
    markers([101, 101.5, 108], "abc", { rate: 10 }),
    { name: "Codes", type: "Markers", rate: 500, format: "int32", stamps: [102, 103], value: () => 4 },
    { name: "Rating", type: "Slider", stamps: [104], value: () => 0.1 },
    line,
  ]);
  expect(events).toEqual([
    [1, "a"],
    [1.5, "b"],
    [2, "4"],
    [3, "4"],
    [4, "0.1"],
    [7, "9"],
    [8, "c"],
  ]);
  expect(raw.annotations.at(2).extras).toEqual({ stream: "Codes" });
  expect(raw.info.measDate).toBe("2024-05-06T05:08:09.000000Z");
});

test("a marker's further channels and its JSON become extras", async () => {
  const texts = [
    ["go", "left"],
    ['{"trial": 3, "image_ref": "é.png", "deep": {}}', ""],
    ["", ""],
  ];
  const stream = markers([101, 102, 103], [], {
    channels: 2,
    desc: described({ label: "cue" }, { label: "side" }),
    value: (row, i) => texts[row][i],
  });
  const { raw, codes } = await read([eeg, stream]);
  expect(raw.annotations.items.map(({ description, extras }) => [description, extras])).toEqual([
    ["go", { cue: "go", side: "left" }],
    [texts[1][0], { cue: texts[1][0], trial: 3, image_ref_: "é.png" }],
  ]);
  expect(codes).toContain("annotations-skipped");
});

test("streams are chosen by name, type or id, and those that are empty or left out are named", async () => {
  const streams = [
    amplifier(0, 100),
    amplifier(500, 50),
    eeg,
    markers([101], "a"),
    markers([102], "b", { name: "Keys" }),
  ];
  const usual = await read(streams);
  expect(
    usual.notices.filter(({ code }) => code === "streams-unread").map(({ facts }) => facts.streams),
  ).toEqual([[1], [2]]);
  expect([usual.raw.nTimes, usual.events.length]).toEqual([1000, 2]);
  const chosen = await read(streams, { streams: [2], markerStreams: ["keys"] });
  expect([chosen.raw.nTimes, chosen.events]).toEqual([500, [[2, "b"]]]);
  expect((await read(streams, { streams: ["Amp"] })).raw.chNames).toEqual(["Cz-0", "Cz-1"]);
  expect((await failure(() => read(streams, { streams: ["nope"] }))).message).toMatch(
    /No stream has "nope".*5 "Keys"/,
  );
  for (const id of [1, 4])
    expect((await failure(() => read(streams, { streams: [id] }))).code).toBe("no-regular-stream");
});

test.each([60, 0])(
  "gaze that states %i Hz comes onto the grid with its types and units, and is NaN where it is lost",
  async (rate) => {
    const stamps = times(420, (row) => 101 + row / 60 + (row < 200 ? 0 : 1));
    const desc = described(
      { label: "a", type: "ScreenX", eye: "left", unit: "pixels" },
      { label: "rightGazeY", unit: "degrees" },
      { label: "left_pupil_diameter", unit: "mm" },
      { label: "gaze_point_3d_x", unit: "mm" },
      { label: "confidence", unit: "normalized" },
    );
    const gaze = {
      name: "Eyes",
      type: "Gaze",
      rate,
      format: "double64",
      channels: 5,
      desc,
      stamps,
      value: (row) => stamps[row],
    };
    const { raw, values } = await read([eeg, gaze], { streams: ["EEG", "Gaze"] });
    expect(raw.info.channels.map(({ type, unit, loc }) => [type, unit, loc[3], loc[4]]).slice(1)).toEqual([
      ["eyegaze", "px", -1, -1],
      ["eyegaze", "rad", 1, 1],
      ["pupil", "m", -1, null],
      ["misc", "m", null, null],
      ["misc", "", null, null],
    ]);
    const x = await values("a");
    expect([x[50], x[251], x[480], x[777], x[950]]).toEqual([
      Number.NaN,
      expect.closeTo(102.51, 6),
      Number.NaN,
      expect.closeTo(107.77, 6),
      Number.NaN,
    ]);
    expect(await values("Cz")).toEqual(upTo(1000));
  },
);

test("a further amplifier is marked where it has no samples", async () => {
  const ecg = amplifier(250, 50, {
    type: "ECG",
    timeOf: (row) => 102 + row / 50,
    desc: described({ label: "II", unit: "mV" }),
  });
  const { raw, events } = await read([eeg, ecg], { streams: ["EEG", "ECG"] });
  expect([raw.info.chTypes, events]).toEqual([
    ["eeg", "ecg"],
    [
      [0, "BAD_ACQ_SKIP"],
      [6.99, "BAD_ACQ_SKIP"],
    ],
  ]);
  expect(raw.annotations.at(0).chNames).toEqual(["II"]);
});

test.each([
  [{ unit: "microvolts" }, 1, 1e-6, false],
  [{ unit: "Micro Volts" }, 1, 1e-6, false],
  [{ unit: "-6" }, 1, 1e-6, false],
  [{ unit: "µV", scaling_factor: 0.1 }, 1, 1e-7, false],
  [{}, 1, 1e-6, true],
  [{ unit: "" }, 2 ** -20, 1, true],
  [{ unit: "V" }, 1, 1, true],
])("EEG described as %j with steps of %d has the factor %d", async (fields, step, factor, isDoubted) => {
  const stream = amplifier(200, 100, {
    desc: described({ label: "Cz", ...fields }),
    value: (row) => row * step,
  });
  const { values, codes } = await read([stream]);
  expect([(await values())[1] / step / factor, codes.includes("unit-assumed")]).toEqual([
    expect.closeTo(1, 12),
    isDoubted,
  ]);
  const stated = await read([stream], { eegUnit: "mV" });
  expect([
    stated.raw.info.channels[0].cal / (fields.scaling_factor ?? 1),
    stated.codes.includes("unit-assumed"),
  ]).toEqual([1e-3, false]);
});

test.each([
  ["", ["Amp_0", "Amp_1"]],
  ['<CHANNELS><Channel label="A"/><Channel name="EOG&#1;"/></CHANNELS>', ["A", "EOG"]],
  ["<channel><label>A & B</label></channel><channel><label>x<5\0</label></channel>", ["A & B", "x<5"]],
  ["<channels><label>A</label><label><![CDATA[B]]></label></channels>", ["A", "B"]],
  [`<bad key>1</bad key>${described({ label: "A" }, { label: "B" })}`, ["A", "B"]],
  [described({ label: "A" }), ["A", "Amp_1"]],
  ["<unclosed>", ["Amp_0", "Amp_1"]],
])("the description %j gives the names %j", async (desc, names) => {
  expect((await read([amplifier(20, 100, { channels: 2, desc })])).raw.chNames).toEqual(names);
});

test("channels get their types and positions", async () => {
  const desc = described(
    { label: "Trig1", type: "Trigger" },
    { label: "Cz", location: "<X>0</X><Y>0</Y><Z>90</Z>" },
    { label: "VEOG", type: "EEG" },
    { label: "EX1", type: "AUX" },
  );
  const { info } = (await read([amplifier(20, 100, { channels: 4, desc })])).raw;
  expect([info.chTypes, info.montage.positions]).toEqual([
    ["stim", "eeg", "eog", "misc"],
    { Cz: [0, 0, 0.09] },
  ]);
});

test("an amplifier's other sensors are no EEG, and a type that says nothing is the stream's", async () => {
  const desc = described(
    ...["x_dir", "MkIdx", "HardwareMarker", "PPG"].map((label) => ({ label, type: "EEG" })),
    { label: "Cz", type: "unknown" },
  );
  const { info } = (await read([amplifier(20, 100, { channels: 5, desc })])).raw;
  expect(info.chTypes).toEqual(["misc", "misc", "misc", "misc", "eeg"]);
});

test("with preload, the samples no longer need the file", async () => {
  const file = xdfFile([eeg]);
  const { values } = await read(file, { preload: true });
  const before = await values();
  file.fill(0);
  expect(await values()).toEqual(before);
});

test("a file that is packed, cut or without footers gives what is whole", async () => {
  const file = xdfFile([eeg, markers([101, 109], "ab")]);
  expect(await (await read(gzipSync(file))).raw.equals((await read(file)).raw)).toBe(true);
  for (const cut of [file.subarray(0, 9003), gzipSync(file).subarray(0, -2000)]) {
    const { raw, values, events, codes } = await read(cut);
    expect(raw.nTimes).toBeGreaterThan(400);
    expect([await values(), events, codes.includes("truncated-file")]).toEqual([
      upTo(raw.nTimes),
      [[1, "a"]],
      true,
    ]);
  }
  const open = await read(xdfFile([eeg], { footers: false }));
  expect([open.raw.nTimes, open.notices[0].facts]).toEqual([1000, { samplesWhole: true }]);
});

test("after damage, reading goes on from the next boundary and what was lost is a gap", async () => {
  const file = Buffer.from(xdfFile([eeg]));
  file.fill(0xff, file.indexOf(BOUNDARY) + 800, file.indexOf(BOUNDARY) + 900);
  const { values, codes, events } = await read(file);
  expect(await values()).toEqual(upTo(1000).map((row) => (row >= 250 && row < 400 ? 0 : row)));
  expect([codes[0], events]).toEqual(["corrupt-file", [[2.5, "BAD_ACQ_SKIP"]]]);
});

test("a file without a regular stream is refused, and its streams are still listed", async () => {
  const file = xdfFile([markers([1, 2], "ab"), amplifier(0, 100)]);
  expect((await failure(() => read(file))).code).toBe("no-regular-stream");
  expect(await listXdfStreams(file)).toMatchObject([
    { id: 1, name: "Cues", holds: "markers", sampleCount: 2, lastStamp: 2 },
    { id: 2, holds: "signals", sampleCount: 0, nominalRate: 100, firstStamp: null },
  ]);
});
