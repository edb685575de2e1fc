import { writeFileSync } from "node:fs";
import { checkPlugin } from "@epochal/core-spec/testing";
import {
  detectEyeEvents,
  readGazeTable,
  screenOf,
  trackerAnnotations,
  trackerTableFormat,
} from "@epochal/eyetracking";
import { collectNotices, failure, scratchFolder } from "test-support";
import { describe, expect, test } from "vitest";
import { bytesOf, channel, spans } from "../builders.js";

const _ = Number.NaN;
const scratch = scratchFolder();
const table = (delimiter, ...rows) => rows.map((cells) => cells.join(delimiter));
const times = (count, row) => Array.from({ length: count }, (_, i) => row(i));

async function read(input, options = {}) {
  const { codes, onNotice } = collectNotices();
  const raw = await readGazeTable(Array.isArray(input) ? bytesOf(input) : input, { ...options, onNotice });
  return { raw, codes, marks: spans(trackerAnnotations(raw)) };
}

describe("Tobii Pro Lab", () => {
  /** Six samples at 100 Hz from 200 ms, of which the left eye loses the third. */
  function exported({ units = true, ticks = 1, mark = ".", who = "P1" } = {}) {
    const unit = (text) => (units ? ` [${text}]` : "");
    const eye = (side) => [
      ...["X", "Y"].map((axis) => `Gaze point ${side} ${axis}${unit("DACS px")}`),
      `Pupil diameter ${side}${unit("mm")}`,
      `Validity ${side}`,
    ];
    const header = [
      `Recording timestamp${unit(ticks > 1 ? "μs" : "ms")}`,
      ...[
        "Sensor",
        "Participant name",
        "Recording resolution width",
        "Recording resolution height",
        "Event",
        "Event value",
      ],
      ...eye("left"),
      ...eye("right"),
      ...["Gaze point left X (DACSmm)", "Gaze point left Y (DACSmm)", "Eye position left Z (DACSmm)"],
      ...["Eye movement type", "Eye movement type index"],
    ];
    const row = (time, sensor, ...rest) =>
      header.map((_, k) => `${[time * ticks, sensor, who, 1920, 1080, ...rest][k] ?? ""}`.replace(".", mark));
    const sample = (i) => {
      const left = [100 + i, 50 + 2 * i, "3.125", i === 2 ? "Invalid" : "Valid"];
      const rest = [(100 + i) / 4, (50 + 2 * i) / 4, 600, i === 3 ? "Saccade" : "Fixation", i > 3 ? 2 : 1];
      return row(200 + 10 * i, "Eye Tracker", "", "", ...left, 200 + i, 60, "3.250", "Valid", ...rest);
    };
    const rows = times(6, sample);
    rows.splice(4, 0, row(233, "Mouse"), row(212, "", "ImageStimulusStart", "cat"));
    return table("\t", header, row(0, "", "TTL in", 11), ...rows);
  }

  test.each([{}, { units: false }, { ticks: 1000 }, { units: false, ticks: 1000, mark: "," }])(
    "an export with %j gives both eyes, the markers, the events and the screen",
    async (form) => {
      const { raw, marks, codes } = await read(exported(form));
      expect([`${raw.sfreq}`, codes]).toEqual(["100", []]);
      expect(await channel(raw, "xpos_left")).toEqual([100, 101, _, 103, 104, 105]);
      expect(await channel(raw, "pupil_right")).toEqual(times(6, () => 0.00325));
      expect(marks).toEqual([
        ["TTL in/11", -200, 0],
        ["fixation", 0, 30],
        ["ImageStimulusStart", 12, 0],
        ["saccade", 30, 10],
        ["fixation", 40, 20],
      ]);
      expect(raw.annotations.items[1].extras.value).toBe("cat");
      expect(screenOf(raw)).toEqual({ resolution: [1920, 1080], size: [0.48, 0.27], distance: 0.6 });
    },
  );

  test("UTF-16 and a repeated header change nothing", async () => {
    const lines = exported({ ticks: 1000, mark: "," });
    const { raw } = await read(lines);
    for (const other of [
      Buffer.from(`\ufeff${lines.join("\r\n")}`, "utf16le"),
      lines.toSpliced(3, 0, lines[0]),
    ])
      expect(await (await read(other)).raw.contentHash()).toBe(await raw.contentHash());
  });

  test("a resolution with its thousands grouped is the same resolution", async () => {
    const lines = exported().map((line) => line.replace("1920\t1080", "1,920\t1 080"));
    expect(screenOf((await read(lines)).raw).resolution).toEqual([1920, 1080]);
  });

  test("of several recordings the first is read, with a notice, or the one that is asked for", async () => {
    const lines = [...exported(), ...exported({ who: "P2" }).slice(1, -1)];
    const { raw, codes, marks } = await read(lines);
    expect([raw.nTimes, codes, marks.length]).toEqual([6, ["several-recordings"], 5]);
    for (const recordingId of ["P2", 2]) expect((await read(lines, { recordingId })).raw.nTimes).toBe(5);
    expect((await failure(() => read(lines, { recordingId: "P3" }))).message).toMatch(/"1 P1", "2 P2"/);
  });

  test("a row that is cut off is left out, with a notice", async () => {
    const { raw, codes } = await read(Buffer.from(exported().join("\n").slice(0, -45)));
    expect([raw.nTimes, codes]).toEqual([5, ["truncated-file"]]);
  });

  test.each([
    ["Sensor", "Gyroscope"],
    ["Gyro X [°/s]", "0.5"],
    ["Other", ""],
  ])("the rows of Glasses' other sensors are no samples, with a column %s", async (name, other) => {
    const rows = times(30, (i) => [
      [20 * i, name === "Sensor" ? "Eye Tracker" : "", ...(i % 10 === 5 ? ["", ""] : [i + 1, 9])],
      ...[3, 3, 13].map((later) => [20 * i + later, other, "", ""]),
    ]);
    const header = ["Recording timestamp", name, "Gaze point X [MCS px]", "Gaze point Y [MCS px]"];
    const { raw, marks } = await read(table("\t", header, ...rows.flat().slice(0, -3)));
    expect([`${raw.sfreq}`, marks]).toEqual(["50", []]);
    expect(await channel(raw, "xpos")).toEqual(times(30, (i) => (i % 10 === 5 ? _ : i + 1)));
  });

  test("the format keeps the plugin contract", async () => {
    writeFileSync(scratch("export.tsv"), bytesOf(exported()));
    expect(await checkPlugin(trackerTableFormat, { files: [scratch("export.tsv")] })).toEqual([]);
  });
});

test.each([
  [
    ["Recording resolution:\t1280 x 1024", ""],
    "Timestamp",
    (axis, eye) => `GazePoint${axis}${eye}`,
    "Event",
    "KeyPress",
  ],
  [
    [],
    "RecordingTimestamp",
    (axis, eye) => `GazePoint${eye}${axis} (ADCSpx)`,
    "KeyPressEvent",
    "key/KeyPress",
  ],
])(
  "Tobii Studio with %j and %s loses samples from a validity of 2",
  async (above, time, gaze, event, description) => {
    const eye = (side) => [gaze("X", side), gaze("Y", side), `Pupil${side}`, `Validity${side}`];
    const rows = times(5, (i) => [20 * i, 10, 20, "3,5", i, 30, 40, "3,75", 0, i < 3 ? 0 : 1, ""]);
    rows.splice(2, 0, [25, ...times(9, () => ""), "KeyPress"]);
    const { raw, marks } = await read([
      ...above,
      ...table("\t", [time, ...eye("Left"), ...eye("Right"), "FixationIndex", event], ...rows),
    ]);
    expect(await channel(raw, "pupil_left")).toEqual([0.0035, 0.0035, _, _, _]);
    expect(await channel(raw, "ypos_right")).toEqual([40, 40, 40, 40, 40]);
    expect(marks).toEqual([
      ["fixation", 0, 60],
      [description, 25, 0],
      ["fixation", 60, 40],
    ]);
    expect(screenOf(raw).resolution).toEqual(above.length > 0 ? [1280, 1024] : undefined);
  },
);

test.each([false, true])(
  "SMI's messages keep their stamps and their tabs, with a repeated header: %s",
  async (repeats) => {
    const header = "Time\tType\tTrial\tL POR X [px]\tL POR Y [px]\tTrigger\tL Event Info";
    const sample = (i) =>
      `${5e6 + 4000 * i}\tSMP\t1\t${i === 2 ? "0.00\t0.00" : "8.50\t9.50"}\t${i > 2 ? 7 : 0}\t${i === 2 ? "Blink" : "-"}`;
    const { raw, marks } = await read([
      ...[
        "## [iView]",
        "## Calibration Area:\t1680\t1050",
        "## Stimulus Dimension [mm]:\t474\t297",
        "## Head Distance [mm]:\t700",
      ],
      ...[header, '4990000\tMSG\t1\t# Message: "SYNC 11', sample(0), sample(1), ...(repeats ? [header] : [])],
      ...[sample(2), sample(3), "5005000\tMSG\t1\t# Message: a\tb", sample(4)],
    ]);
    expect(await channel(raw, "xpos_left")).toEqual([8.5, 8.5, _, 8.5, 8.5]);
    expect(marks).toEqual([
      ['"SYNC 11', -10, 0],
      ["a\tb", 5, 0],
      ["BAD_blink", 8, 4],
      ["input/7", 12, 0],
    ]);
    expect(screenOf(raw)).toEqual({ resolution: [1680, 1050], size: [0.474, 0.297], distance: 0.7 });
  },
);

test("BeGaze's raw data have dashes for empty cells, and rows between the samples", async () => {
  const { raw, marks } = await read([
    "RecordingTime [ms],Stimulus,Category Group,Category Right,Point of Regard Right X [px],Point of Regard Right Y [px],Content",
    "99.5,a.png,Information,Separator,-,-,-",
    "100.0,a.png,Eye,Fixation,5.5,6.5,-",
    "104.0,a.png,Eye,-,-,-,-",
    "105.0,a.png,Information,User Event,-,-,go",
    "108.0,b.png,Eye,Saccade,7.5,6.5,-",
  ]);
  expect(await channel(raw, "xpos_right")).toEqual([5.5, _, 7.5]);
  expect(marks).toEqual([
    ["stimulus/a.png", 0, 0],
    ["fixation", 0, 4],
    ["go", 5, 0],
    ["stimulus/b.png", 8, 0],
    ["saccade", 8, 4],
  ]);
});

describe("Gazepoint", () => {
  const header = ["CNT", "TIME(2024/01/02 10:00:00.000)", "BPOGX", "BPOGY", "BPOGV", "LPMM", "LPMMV", "USER"];
  const row = (i) => [
    i,
    (i / 150).toFixed(5),
    i < 150 ? 0.25 : 0.5,
    0.5,
    +(i < 60 || i >= 90),
    4,
    1,
    i < 30 ? "" : "go",
  ];
  const lines = table(",", header, ...times(300, row));
  const screen = { size: [0.5, 0.3], distance: 0.6 };

  test.each([
    [undefined, "fraction", 0.25],
    [[800, 600], "px", 200],
  ])("gaze that is held while not valid is a blink, at the resolution %j", async (resolution, unit, x) => {
    const { raw, marks } = await read(lines, { screen: { ...screen, resolution } });
    expect([raw.info.channels[0].unit, (await channel(raw, "xpos"))[0], marks]).toEqual([
      unit,
      x,
      [["go", 200, 0]],
    ]);
    const events = await detectEyeEvents(raw);
    expect(spans(events, "BAD_blink")).toEqual([
      ["BAD_blink", expect.closeTo(400, -1.5), expect.closeTo(200, -1.7)],
    ]);
    expect(events.items.find((item) => item.description === "saccade").extras.amplitude_deg).toBeCloseTo(
      11.77,
      1,
    );
  });

  test("naming its columns keeps their validity", async () => {
    const { raw } = await read(lines, { columns: { x: "BPOGX", y: "BPOGY" }, gazeUnit: "fraction" });
    expect((await channel(raw, "xpos")).filter(Number.isNaN)).toHaveLength(30);
  });

  test("a last row of totals is no sample", async () => {
    const { raw, codes, marks } = await read([...lines, "44850,299,112.5,150,270,1200,300,sum"]);
    expect([raw.nTimes, codes, marks]).toEqual([300, ["samples-dropped"], [["go", 200, 0]]]);
  });

  test("where the time starts again, another recording does", async () => {
    const again = [...lines, ...lines.slice(1, 101)];
    expect((await read(again)).codes).toEqual(["several-recordings"]);
    expect((await read(again, { recordingId: 2 })).raw.nTimes).toBe(100);
  });
});

describe("Pupil Labs", () => {
  const write = (name, lines) => writeFileSync(scratch(name), bytesOf(lines));

  test("Core's gaze counts from the bottom, and the files beside it come along", async () => {
    write("gaze_positions.csv", [
      "gaze_timestamp,confidence,norm_pos_x,norm_pos_y",
      times(4, (i) => `${50 + i / 100},${i === 1 ? 0.5 : 0.9},0.5,0.75`),
    ]);
    write("annotations.csv", ["index,timestamp,label,duration", "0,49.5,start,0.0"]);
    write("fixations.csv", ["id,start_timestamp,duration", "1,50.01,20"]);
    write("blinks.csv", ["id,begin", "1,50"]);
    const pupils = times(4, (i) => [
      `${50 + i / 100},0,1,`,
      `${50 + i / 100},0,1,4`,
      `${50.001 + i / 100},1,${i < 3 ? 1 : 0},5`,
    ]);
    write("pupil_positions.csv", ["pupil_timestamp,eye_id,confidence,diameter_3d", pupils]);
    const { raw, marks, codes } = await read(scratch("gaze_positions.csv"));
    expect(await channel(raw, "ypos")).toEqual([0.25, _, 0.25, 0.25]);
    expect(await channel(raw, "pupil_left")).toEqual([0.005, 0.005, 0.005, _]);
    expect(await channel(raw, "pupil_right")).toEqual([0.004, 0.004, 0.004, 0.004]);
    expect([marks, codes]).toEqual([
      [
        ["start", -500, 0],
        ["fixation", 10, 20],
      ],
      ["companion-skipped"],
    ]);
  });

  test("Neon's stamps in nanoseconds place its events, and its angles give the pixels per degree", async () => {
    const at = (ms) => 1700000000123456789n + BigInt(ms) * 1000000n;
    const header =
      "recording id,timestamp [ns],gaze x [px],gaze y [px],worn,fixation id,blink id,azimuth [deg],elevation [deg]";
    const row = (i) => [
      "r1",
      at(5 * i),
      800 + 15 * i,
      600 + 15 * i,
      i === 5 ? "0.0" : "1.0",
      i < 2 ? 1 : "",
      i === 4 ? 1 : "",
      i,
      -i,
    ];
    write("s1_gaze.csv", [header, table(",", ...times(6, row))]);
    write("s1_events.csv", ["recording id,timestamp [ns],name", `r1,${at(10)},go`, `r2,${at(10)},other`]);
    write("s1_saccades.csv", ["start timestamp [ns],end timestamp [ns]", `${at(10)},${at(20)}`]);
    const { raw, marks } = await read(scratch("s1_gaze.csv"));
    expect([`${raw.sfreq}`, await channel(raw, "xpos")]).toEqual(["200", [800, 815, 830, 845, 860, _]]);
    expect(marks).toEqual([
      ["fixation", 0, 10],
      ["go", 10, 0],
      ["saccade", 10, 10],
      ["BAD_blink", 20, 5],
    ]);
    expect(screenOf(raw)).toEqual({ pixelsPerDegree: [15, 15] });
  });
});

test("the Pro SDK's fields are fractions with a flag", async () => {
  const header =
    "system_time_stamp\tleft_gaze_point_on_display_area_x\tleft_gaze_point_on_display_area_y\tleft_gaze_point_validity";
  const { raw } = await read([header, times(3, (i) => `${1e9 + 1000 * i}\t0.5\t0.25\t${i % 2}`)], {
    screen: { resolution: [100, 100] },
  });
  expect([`${raw.sfreq}`, await channel(raw, "ypos_left")]).toEqual(["1000", [_, 25, _]]);
});

describe("a description of another tracker", () => {
  const lines = ["clock;h;v;ok;note", "0;-10;20;1;", "10;0;0;1;go", "20;5;5;0;"];
  const gaze = [{ x: "h", y: "v", origin: "centre", lost: [{ column: "ok", is: ["0"] }] }];
  const tracker = { name: "ours", time: "clock", timeUnit: "ms", gaze, markers: [{ column: "note" }] };
  const screen = { resolution: [100, 80] };

  test("is taken as an object or as a JSON file", async () => {
    writeFileSync(scratch("ours.json"), JSON.stringify(tracker));
    for (const given of [tracker, scratch("ours.json")]) {
      const { raw, marks } = await read(lines, { tracker: given, screen });
      expect([[...(await raw.getData()).data], marks]).toEqual([[40, 50, _, 20, 40, _], [["go", 10, 0]]]);
    }
  });

  test.each([
    [{ ...tracker, timeunit: "ms" }, /tracker\.timeunit.*no such field.*timeUnit/],
    [{ ...tracker, gaze: [{ x: "h" }] }, /tracker\.gaze\[0\].*needs "y"/],
    [
      { ...tracker, gaze: [{ ...gaze[0], lost: [{ column: "ok", is: [0] }] }] },
      /lost\[0\]\.is.*list of texts/,
    ],
    [{ ...tracker, gaze: [{ ...gaze[0], lost: [{ column: "okay", is: ["0"] }] }] }, /"okay"/],
    [{ ...tracker, time: "stamp" }, /"ours" has a column "stamp".*"clock"/],
    ["tobii", /JSON file or one of tobii-pro-lab/],
  ])("is refused or reported when it is %j", async (given, message) => {
    const said = [];
    await readGazeTable(bytesOf(lines), {
      tracker: given,
      screen,
      onNotice: (notice) => said.push(notice),
    }).catch((error) => said.push(error));
    expect(said.map((one) => one.message).join()).toMatch(message);
  });
});
