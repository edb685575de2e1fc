import { concatBytes } from "@epochal/core-spec/plugin";
import { fixationsOf, readRawEyelink, saccadesOf, trackerAnnotations } from "@epochal/eyetracking";
import { collectNotices, failure } from "test-support";
import { describe, expect, test } from "vitest";
import { block, bytesOf, channel, opening, readAsc, samples, spans } from "../builders.js";

describe("a message's offset", () => {
  const lines = block(900, 1100, {}, ["MSG\t1000 20 probe", "MSG\t1010 20", "MSG\t1020 -4 ahead"]);

  test("is subtracted, the stamp is kept, and a number alone is text", async () => {
    const { annotations } = await readAsc(lines, { applyOffsets: true });
    expect(spans(annotations)).toEqual([
      ["probe", 80, 0],
      ["20", 110, 0],
      ["ahead", 124, 0],
    ]);
    expect(annotations.at(0).extras).toEqual({ message_kind: "user", tracker_time_ms: 1000, offset_ms: 20 });
    expect(annotations.at(1).extras.offset_ms).toBeUndefined();
  });

  test("stays in the text by default", async () => {
    expect(spans((await readAsc(lines)).annotations)[0]).toEqual(["20 probe", 100, 0]);
  });
});

test("every message is kept and classified, inside a block or not", async () => {
  const raw = await readAsc([
    "MSG\t10 DISPLAY_COORDS 0 0 1023 767",
    block(100, 120, {}, [
      "MSG\t102 a; b  # c",
      "MSG\t104 -3 !V IMGLOAD x.png",
      "MSG\t106 !MODE RECORD CR 500 2 1 L",
    ]),
    "MSG\t150 TRIALID 2",
    block(200, 220, {}, ["MSG\t202"]),
    "MSG\t900 !CAL VALIDATION L ABORTED",
  ]);
  const messages = (from) =>
    trackerAnnotations(from)
      .items.filter(({ extras }) => extras.message_kind)
      .map(({ description, onset, extras }) => [
        description,
        onset.mul(1000).toNumber(),
        extras.message_kind,
      ]);
  expect(messages(raw)).toEqual([
    ["DISPLAY_COORDS 0 0 1023 767", -90, "tracker"],
    ["a; b  # c", 2, "user"],
    ["-3 !V IMGLOAD x.png", 4, "viewer"],
    ["!MODE RECORD CR 500 2 1 L", 6, "tracker"],
    ["TRIALID 2", 50, "trial"],
    ["", 102, "user"],
    ["!CAL VALIDATION L ABORTED", 800, "calibration"],
  ]);
  expect(messages(raw.crop({ tmin: 0.01 })).map(([, onset]) => onset)).toEqual([-100, 40, 92, 790]);
});

describe("at 2000 Hz", () => {
  const at2000 = (times, stampOf, inside = []) => [
    opening(Math.floor(times[0]), { rate: 2000 }),
    times.map((time) => `${stampOf(time)}\t${time}\t1.0\t900.0\t...`),
    inside,
    `END\t${Math.ceil(times.at(-1))}`,
  ];

  test.each([
    ["whole", Math.floor],
    ["fractional", (time) => time.toFixed(1)],
  ])("%s stamps put each sample of each block on its half millisecond", async (_, stampOf) => {
    const blocks = [
      [10, 10.5, 11, 11.5],
      [13.5, 14, 14.5, 15],
      [17, 17.5, 20.5, 21, 21.5],
    ];
    const x = await channel(await readAsc(blocks.map((times) => at2000(times, stampOf))), "xpos_left");
    const expected = Array.from({ length: 24 }, (_, i) =>
      blocks.flat().includes(10 + i / 2) ? 10 + i / 2 : Number.NaN,
    );
    expect(x).toEqual(expected);
  });

  test.each([
    [Math.floor, "10\t11"],
    [(time) => time.toFixed(1), "10.0\t11.5"],
  ])("an event covers both samples of its last millisecond", async (stampOf, ends) => {
    const raw = await readAsc(at2000([10, 10.5, 11, 11.5, 12, 12.5], stampOf, [`EBLINK L ${ends}\t2`]));
    expect(spans(raw.annotations)).toEqual([["BAD_blink", 0, 2]]);
  });
});

describe("an unfinished file", () => {
  test("a block with no END closes at its last sample, with a notice", async () => {
    const { notices, onNotice } = collectNotices();
    const raw = await readAsc([opening(100), samples(100, 104), opening(110), samples(110, 112)], {
      onNotice,
    });
    expect(await channel(raw, "xpos_left")).toEqual([100, 102, 104, Number.NaN, Number.NaN, 110, 112]);
    expect(notices.map(({ code, place }) => [code, place.line])).toEqual([
      ["block-unclosed", 1],
      ["block-unclosed", 8],
    ]);
  });

  test("calibration lines that start with a number are not samples", async () => {
    const calibration = [
      "MSG\t105 !CAL Cal coeff:",
      "4357.5  231.64 -84.095  0.70019 -1.6904",
      "  81.87 0.24 100.6 -0.13",
    ];
    const raw = await readAsc([
      calibration,
      opening(100),
      samples(100, 102),
      calibration,
      samples(104, 106),
      calibration,
    ]);
    expect(await channel(raw, "xpos_left")).toEqual([100, 102, 104, 106]);
    expect(raw.annotations.items.map(({ extras }) => extras.continuation.split("\n").length)).toEqual([
      2, 2, 2,
    ]);
  });

  test("an event comes from its end line, and a start alone gives a notice", async () => {
    const { codes, onNotice } = collectNotices();
    const raw = await readAsc(block(100, 120, {}, ["EFIX L 100\t110\t12\t5.0\t6.0\t900", "SSACC L 112"]), {
      onNotice,
    });
    expect(spans(raw.annotations)).toEqual([["fixation", 0, 12]]);
    expect(codes).toEqual(["event-unfinished"]);
  });

  test.each(["106\t  10", "106\t  106.0\t  300.5\t  90", "ESACC L 100\t104\t6\t1.0"])(
    "a file cut in %j keeps what is whole",
    async (rest) => {
      const { codes, onNotice } = collectNotices();
      const raw = await readRawEyelink(bytesOf(opening(100), samples(100, 104), rest).slice(0, -1), {
        onNotice,
      });
      expect([raw.nTimes, codes]).toEqual([3, ["truncated-file", "block-unclosed"]]);
    },
  );
});

describe("the layout of a block", () => {
  test.each([
    ["HTARGET", "...", {}],
    ["", "", {}],
    ["VEL", "4 5 ...", { xvel_left: 4, yvel_left: 5 }],
    ["RES", "4 5", { xres: 4, yres: 5 }],
    ["INPUT", "127 ...", { DIN: 127 }],
    ["", "127 ...", { DIN: 127 }],
    ["VEL INPUT HTARGET", "4 5 6 ...", { xvel_left: 4, yvel_left: 5, DIN: 6 }],
    ["VEL INPUT HTARGET", "... 4 5 6 .............", { x_head: 4, y_head: 5, distance: 6 }],
    ["HTARGET", "4 5 6", { x_head: 4, y_head: 5, distance: 6 }],
    ["INPUT HTARGET", "9 .C. 4 5 . M............", { DIN: 9, x_head: 4, y_head: 5, distance: Number.NaN }],
  ])("comes from the header %j and a row that ends in %j", async (columns, rest, expected) => {
    const raw = await readAsc([opening(100, { columns }), `100\t1.0\t2.0\t3.0\t${rest}`, "END\t101"]);
    const { data } = await raw.getData();
    expect(Object.fromEntries(raw.chNames.map((name, i) => [name, data[i]]))).toEqual({
      xpos_left: 1,
      ypos_left: 2,
      pupil_left: 3,
      ...expected,
    });
  });

  test("may differ from block to block", async () => {
    const raw = await readAsc([
      block(100, 100),
      opening(104, { columns: "INPUT" }),
      "104 1 2 3 7 ...",
      "END 105",
    ]);
    expect(await channel(raw, "DIN")).toEqual([0, 0, 7]);
  });

  test("a file of events only gives its events, over channels of NaN", async () => {
    const { codes, onNotice } = collectNotices();
    const lines = [
      "START\t100 \tRIGHT\tEVENTS",
      "EVENTS\tGAZE\tRIGHT\tRATE\t500.00",
      "EFIX R 100\t198\t100\t5.0\t6.0\t900",
      "END\t199",
    ];
    const raw = await readAsc(lines, { onNotice });
    expect([spans(raw.annotations), codes]).toEqual([[["fixation", 0, 100]], ["no-samples"]]);
    expect(new Set(await channel(raw, "xpos_right"))).toEqual(new Set([Number.NaN]));
  });

  test.each([
    [["EBLINK L 110 108 0"], []],
    [["ESACC L 4294967295 118 121 1 2 3 4 0.5 60"], []],
    [["SSACC L 110", "ESACC L 4294967295 118 121 1 2 3 4 0.5 60"], [["saccade", 10, 10]]],
  ])("the event of %j, which cannot start where it says, is mended or left out", async (lines, expected) => {
    const { codes, onNotice } = collectNotices();
    const raw = await readAsc(block(100, 198, {}, lines), { onNotice });
    expect([spans(raw.annotations), codes]).toEqual([expected, ["event-mended"]]);
  });

  test.each([
    [["100 1 2 3 ...", "102 1 2 ..."], "corrupt-file", 6],
    [["100 1 2 3 ...", "102 1 2x 3 ..."], "corrupt-file", 6],
    [["100 1 2 3 ...", "98 1 2 3 ..."], "corrupt-file", 6],
    [["100 1 2 ..."], "corrupt-file", 5],
    [["100 1 2 3 4 5 ..."], "ambiguous-columns", 5],
    [["ESACC L 100 110 12 1 2"], "corrupt-file", 5],
    [["MSG soon text"], "corrupt-file", 5],
  ])("the error for %j gives the line", async (rows, code, line) => {
    expect(await failure(() => readAsc([opening(100), rows, "END 200"]))).toMatchObject({
      code,
      place: { line },
    });
  });
});

test("each eye has its channels, gaps are explicit, and later samples do not shift", async () => {
  const raw = await readAsc([
    block(100, 102),
    opening(108, { eyes: "RIGHT" }),
    samples(108, 110),
    samples(116, 118),
    "END 119",
  ]);
  const none = (count) => new Array(count).fill(Number.NaN);
  expect(await channel(raw, "xpos_left")).toEqual([100, 102, ...none(8)]);
  expect(await channel(raw, "xpos_right")).toEqual([...none(4), 108, 110, ...none(2), 116, 118]);
  expect(spans(raw.annotations)).toEqual([
    ["BAD_eye_skip", 0, 4],
    ["BAD_ACQ_SKIP", 4, 4],
    ["BAD_eye_skip", 8, 12],
    ["BAD_ACQ_SKIP", 12, 4],
  ]);
  expect(raw.annotations.at(0).chNames).toEqual(["xpos_right", "ypos_right", "pupil_right"]);
  expect([...(await raw.getData({ picks: ["xpos_right"], start: 5, stop: 9 })).data]).toEqual([
    110,
    ...none(2),
    116,
  ]);
});

describe("the tracker's events", () => {
  const lines = [
    opening(100),
    samples(100, 208),
    "210\t   .\t   .\t    0.0\t...",
    samples(212, 300),
    "EFIX L   100\t198\t100\t  149.0\t  300.5\t    900",
    "EBLINK L 210\t210\t2",
    "ESACC L  200\t218\t20\t  200.0\t  300.0\t  200.0\t  220.0\t   2.01\t    345",
    "EFIX L   220\t258\t40\t  239.0\t  300.5\t      0",
    "ESACC L  260\t278\t20\t   .\t   .\t  200.0\t  220.0\t 2.3e+06\t    102",
    "END\t301\tRES\t40.00\t40.00",
  ];

  test("a span ends after its last sample, and measurements are kept", async () => {
    const raw = await readAsc(lines);
    const [first, second] = fixationsOf(raw);
    const [saccade, partial] = saccadesOf(raw);
    expect(spans([first])).toEqual([["fixation", 0, 100]]);
    expect(first.extras).toMatchObject({ x_px: 149, y_px: 300.5, pupil_size_au: 900, saccade_ref: null });
    expect(first.extras.dispersion_deg).toBeCloseTo(98 / 40, 5);
    expect(saccade.extras).toEqual({
      eye: "left",
      source: "eyelink",
      amplitude_deg: 2.01,
      peak_velocity_deg_s: 345,
      angle_deg: 90,
      start_x_px: 200,
      start_y_px: 300,
      end_x_px: 200,
      end_y_px: 220,
      contains_blink: true,
    });
    expect(second.extras.saccade_ref).toBe(saccade.id);
    expect(partial.extras).toMatchObject({
      amplitude_deg: null,
      start_x_px: null,
      end_x_px: 200,
      contains_blink: false,
    });
    expect(raw.annotations.items.every(({ locked }) => locked)).toBe(true);
  });

  test("a pupil of 0 is missing", async () => {
    const raw = await readAsc(lines);
    expect((await channel(raw, "pupil_left")).slice(54, 57)).toEqual([900, Number.NaN, 900]);
    expect(fixationsOf(raw)[1].extras.pupil_size_au).toBeNull();
  });
});

describe("text and dates", () => {
  test("a line is UTF-8, or else Latin-1", async () => {
    const { codes, onNotice } = collectNotices();
    const bytes = concatBytes([
      bytesOf(block(100, 110), "MSG 102 Ärger 日本"),
      Buffer.from("MSG 104 Ärger µ\n", "latin1"),
    ]);
    const { annotations } = await readRawEyelink(bytes, { onNotice });
    expect([[...annotations.count().keys()], codes]).toEqual([
      ["Ärger 日本", "Ärger µ"],
      ["encoding-assumed"],
    ]);
  });

  test.each([
    ["** DATE: Sun Feb  4 23:01:58 2024", "2024-02-04T23:01:58.000000Z", []],
    ["** DATE: ", null, []],
    ["** DATE: Sun Feb 31 23:01:58 2024", null, ["date-ignored"]],
  ])("%j gives the date %j", async (line, date, expected) => {
    const { codes, onNotice } = collectNotices();
    expect([(await readAsc([line, block(100, 110)], { onNotice })).info.measDate, codes]).toEqual([
      date,
      expected,
    ]);
  });
});
