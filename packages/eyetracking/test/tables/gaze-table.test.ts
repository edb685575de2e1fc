import { readGaze, readGazeTable, trackerAnnotations } from "@epochal/eyetracking";
import { collectNotices, failure, seededRandom } from "test-support";
import { expect, test } from "vitest";
import { bytesOf, channel, spans } from "../builders.js";

const _ = Number.NaN;
const read = (lines, options = {}) => readGazeTable(bytesOf(lines), options);
const timed = (name, times) => [`${name},x,y`, ...times.map((time, i) => `${time},${i + 1},5`)];

test.each([
  [["x\ty\tlabel", "1.5\t2\ta", "n/a\tn/a\tb", "3\t4\tc"]],
  [["Trial 1", "", "Gaze X (px);Gaze Y (px);note", "1,5;2;a", ";;b", ";;", "3;4;c"]],
  [["x,y", "1.5,2", ",", "", "3,4"]],
  [["gazeY gazeX", "2 1.5", "0 0", "4 3"]],
  [["# a title", "# x y", "1.5 2", "nan nan", "3 4"]],
  [["1.5\t2", "nan\tnan", "3\t4"]],
  [["GazePointX (ADCSpx)\tGazePointY (ADCSpx)\tGazePointX (ADCSmm)", "1.5\t2\t9", "\t\t9", "3\t4\t9"]],
])("%j gives three samples, of which one is lost", async (lines) => {
  const raw = await readGaze(bytesOf(lines), { sfreq: 500 });
  expect([raw.chNames, [...(await raw.getData()).data]]).toEqual([
    ["xpos", "ypos"],
    [1.5, _, 3, 2, _, 4],
  ]);
});

test("(0, 0) is lost with a notice, unless the screen has an origin", async () => {
  const { codes, onNotice } = collectNotices();
  await read(["x,y", "0,0"], { sfreq: 60, onNotice });
  expect(codes).toEqual(["zeros-as-lost"]);
  expect(
    await channel(await read(["x,y", "0,0"], { sfreq: 60, screen: { origin: [-400, -300] } }), "xpos"),
  ).toEqual([0]);
});

test("two eyes, degrees and millimetres come from the names", async () => {
  const raw = await read(
    ["left_x_deg,left_y_deg,LeftPupilDiameter [mm],x_right_deg,y_right_deg", "180,0,4,90,0"],
    { sfreq: 60 },
  );
  expect(raw.info.channels.map(({ name, unit }) => `${name} ${unit}`)).toEqual([
    "xpos_left rad",
    "ypos_left rad",
    "pupil_left m",
    "xpos_right rad",
    "ypos_right rad",
  ]);
  expect([...(await raw.getData()).data]).toEqual([Math.PI, 0, 0.004, Math.PI / 2, 0]);
});

test("an event's row between two samples moves nothing, and a lost sample keeps its place", async () => {
  const rows = [0, 4, 5, 7, 8, 12, 16, 20, 24, 28].map((t) =>
    t % 4 || t === 16 ? `${t},,` : `${t},${t + 1},5`,
  );
  const { codes, onNotice } = collectNotices();
  const raw = await read(["time_ms,x,y", rows], { onNotice });
  expect([`${raw.sfreq}`, await channel(raw, "xpos"), codes]).toEqual([
    "250",
    [1, 5, 9, 13, _, 21, 25, 29],
    ["events-skipped"],
  ]);
});

test("an eye that was never followed gets no channels", async () => {
  expect((await read(["lx,ly,rx,ry", ".,.,1,2"], { sfreq: 60 })).chNames).toEqual([
    "xpos_right",
    "ypos_right",
  ]);
});

test("fractions of the screen become pixels, and are never taken for pixels unasked", async () => {
  const [lines, options] = [["x,y", "0.25,0.5"], { sfreq: 60, screen: { resolution: [800, 600] } }];
  expect([...(await (await read(lines, { ...options, gazeUnit: "fraction" })).getData()).data]).toEqual([
    200, 300,
  ]);
  expect((await failure(() => read(lines, options))).message).toMatch(/gazeUnit.*fraction/);
});

test("columns can be named", async () => {
  const raw = await read(["time,h,v", "noon,1,2"], { sfreq: 60, columns: { x: "h", y: "v", time: null } });
  expect(await channel(raw, "ypos")).toEqual([2]);
});

test.each([0.002, 2, 2000])("a time step of %d is 500 Hz, and a hole shifts nothing", async (step) => {
  const raw = await read(
    timed(
      "time",
      [7, 8, 9, 12, 13].map((k) => k * step),
    ),
  );
  expect([`${raw.sfreq}`, await channel(raw, "xpos")]).toEqual(["500", [1, 2, 3, _, _, 4, 5]]);
  expect(spans(raw.annotations)).toEqual([["BAD_ACQ_SKIP", 6, 4]]);
});

test.each([60, 300, 2000])(
  "rounded and jittered stamps at %d Hz keep each row on its own sample",
  async (rate) => {
    const random = seededRandom(rate);
    const times = Array.from({ length: 3000 }, (_, i) =>
      Math.floor((i * 1000) / rate + (rate === 60 ? 3 * random() : 0)),
    );
    const raw = await read(timed("timestamp", times));
    expect([`${raw.sfreq}`, raw.nTimes]).toEqual([`${rate}`, 3000]);
  },
);

test.each([
  [["x,y", "1,2"], {}, "bad-argument", /sfreq.*no time column/],
  [["a,b", "1,2"], { sfreq: 60 }, "missing-column", /"a", "b"/],
  [["x,gaze_x,y", "1,2,3"], { sfreq: 60 }, "ambiguous-columns", /"x", "gaze_x"/],
  [["id\tFoo X\tFoo Y", "7\t1\t2"], { sfreq: 60 }, "ambiguous-columns", /line 1.*columns/],
  [["x,y", "1,2", "3,far"], { sfreq: 60 }, "bad-number", /line 3, y/],
  [["x,y"], { sfreq: 60 }, "empty-file", /no rows/],
  [timed("time", [4, 6, 2]), {}, "corrupt-file", /line 4.*goes back/],
  [timed("time_ms", [0, 4, 8]), { sfreq: 500 }, "bad-argument", /4 ms a row.*500 Hz/],
  [timed("time", [0, 0.1, 0.2]), {}, "bad-argument", /timeUnit/],
  [timed("time", [0, 2, 4, 6, 1e15]), {}, "limit-exceeded", /week/],
])("%j with %j is refused", async (lines, options, code, message) => {
  expect(await failure(() => read(lines, options))).toMatchObject({
    code,
    message: expect.stringMatching(message),
  });
});

test("beside decimal commas, the points in time stamps group thousands", async () => {
  const lines = ["time_ms;x;y", ...[996, "1.000", "1.004", "1.008"].map((time) => `${time};1.010;384,5`)];
  const raw = await read(lines, { onNotice() {} });
  expect([raw.sfreq.toNumber(), (await raw.getData()).data[0]]).toEqual([250, 1010]);
});

test("stamps that change their rate are resampled, with the size of the error", async () => {
  const times = Array.from({ length: 601 }, (_, i) => (i < 300 ? 20 * i : 6000 + 30 * (i - 300)));
  const notices = [];
  const lines = ["time_ms,x,y", times.map((time) => `${time},${time + 1},5`)];
  const raw = await read(lines, { onNotice: (notice) => notices.push(notice) });
  expect(await channel(raw, "xpos")).toEqual(
    Array.from({ length: 751 }, (_, i) => expect.closeTo(20 * i + 1, 6)),
  );
  expect([notices, raw.annotations.length]).toMatchObject([
    [{ code: "stamps-resampled", facts: { error: expect.closeTo(0.75, 1) } }],
    0,
  ]);
});

test.each([
  [[0, 4, 12, 8, 16, 20], [1, 2, 4, 3, 5, 6], "stamps-reordered"],
  [[9000, 9004, 9008, 0, 9016, 9020], [1, 2, 3, _, 5, 6], "samples-dropped"],
])("the stamps %j give the rows %j, with a notice", async (times, expected, code) => {
  const { codes, onNotice } = collectNotices();
  expect([await channel(await read(timed("time_ms", times), { onNotice }), "xpos"), codes]).toEqual([
    expected,
    [code],
  ]);
});

test("a marker has a row of its own, even out of order, or is written on its samples", async () => {
  const own = ["time_ms,x,y,message", "-50,,,early", "0,1,1,", "4,1,1,", "8,1,1,", "3,,,late", "12,1,1,"];
  expect(spans(trackerAnnotations(await read(own)))).toEqual([
    ["early", -50, 0],
    ["late", 3, 0],
  ]);
  const held = await read(["x,y,trigger", "1,1,0", "1,1,7", ",,7", "1,1,0", "1,1,7"], { sfreq: 100 });
  expect(spans(held.annotations)).toEqual([
    ["7", 10, 0],
    ["7", 40, 0],
  ]);
});

test("a column of validity whose meaning is not known gives a notice", async () => {
  const { codes, onNotice } = collectNotices();
  await read(["x,y,valid", "1,2,0"], { sfreq: 60, onNotice });
  expect(codes).toEqual(["column-ignored"]);
});

test("every form of a number is read as JavaScript reads it", async () => {
  const random = seededRandom(4);
  const forms = [
    String,
    (value) => value.toExponential(18),
    (value) => value.toFixed(3),
    (value) => `"${value}"`,
  ];
  const cells = Array.from({ length: 4000 }, (_, i) =>
    forms[i % 4]((random() - 0.3) * 10 ** Math.floor(12 * random() - 6)),
  );
  const raw = await read(["x,y", cells.map((cell) => `${cell},1`)], { sfreq: 60 });
  expect(await channel(raw, "xpos")).toEqual(cells.map((cell) => Number(cell.replaceAll('"', ""))));
});

test("unwanted cells of any length, quoted or not, move no column", async () => {
  const random = seededRandom(5);
  const words = ["", "a", "a word of over sixteen bytes", '"a, b"', 'five"', "12.5"];
  const others = (count) => Array.from({ length: count }, () => words[Math.floor(6 * random())]);
  const marks = ["", "a marker of many letters 1", "a marker of many letters 2"];
  const rows = Array.from({ length: 3000 }, (_, i) =>
    [
      i,
      ...others(5),
      i + 0.5,
      ...others(1),
      marks[Math.floor(i / 1000)],
      i % 7 ? i : "",
      ...others(4),
    ].join(),
  );
  const raw = await read(["time_ms,a,b,c,d,e,x,f,marker,y,g,h,i,j", rows]);
  expect(await channel(raw, "xpos")).toEqual(rows.map((_, i) => i + 0.5));
  expect(await channel(raw, "ypos")).toEqual(rows.map((_, i) => (i % 7 ? i : Number.NaN)));
  expect(raw.annotations.items.map(({ description }) => description)).toEqual(marks.slice(1));
});

test("an error far down a table names its line", async () => {
  const rows = Array.from({ length: 30_000 }, (_, i) => `${i === 29_000 ? "" : i},1.5,2`);
  expect(
    (await failure(() => read(["time_ms,x,y", "", rows.toSpliced(20_000, 0, "", ",,")]))).place.line,
  ).toBe(29_005);
});
