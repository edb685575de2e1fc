import { readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { detectFormat, isEpochalError, readValues } from "@epochal/core-spec";
import { toDate } from "@epochal/core-spec/plugin";
import { checkPlugin } from "@epochal/core-spec/testing";
import {
  calibrationsOf,
  eyelinkFormat,
  fixationsOf,
  measureEyeEvents,
  readGaze,
  readRawEyelink,
  screenOf,
  simulateGaze,
  trackerAnnotations,
} from "@epochal/eyetracking";
import {
  ASC_PREAMBLE,
  ascBlock,
  collectNotices,
  failure,
  mutate,
  relativeError,
  scratchFolder,
} from "test-support";
import { expect, test } from "vitest";
import { block, bytesOf, channel, opening, readAsc, samples, spans } from "../builders.js";

const scratch = scratchFolder();
const fixture = (name) => readFileSync(new URL(`../fixtures/${name}`, import.meta.url));
const CALIBRATION = [
  "MSG\t10 !CAL CALIBRATION HV3 L LEFT    GOOD",
  "MSG\t20 !CAL VALIDATION HV3 L LEFT  FAIR ERROR 0.75 avg. 1.00 max  OFFSET 0.15 deg. 7.8,4.8 pix.",
  "MSG\t20 VALIDATE L POINT 0  LEFT  at 960,540  OFFSET 1.00 deg.  30.0,-40.0 pix.",
  "MSG\t20 VALIDATE L 4POINT 1 LEFT  at 960,92  OFFSET 0.50 deg.  25.0,0.0 pix.",
  "MSG\t30 !CAL VALIDATION L ABORTED",
];

test.each(Object.entries(JSON.parse(fixture("expected.json"))))(
  "%s reads as in MNE",
  async (name, expected) => {
    const raw = await readRawEyelink(fixture(name), { hrefAngle: "arcsine" });
    expect(raw.info.channels.map(({ name, kind, coilType }) => [name, kind, coilType])).toEqual(
      expected.channels,
    );
    expect(raw.info.measDate).toBe(toDate(expected.date));
    expect(relativeError((await raw.getData()).data, expected.data)).toBeLessThan(1e-14);
    // MNE starts a gap at the END line, which is in the middle of the last sample.
    const rows = (items) =>
      items
        .filter(([description]) => description !== "BAD_ACQ_SKIP")
        .map(String)
        .sort();
    const ours = raw.annotations.items.map((item) => [
      item.description,
      item.onset.toFixed(6),
      item.duration.toFixed(6),
      item.chNames,
    ]);
    expect(rows(ours)).toEqual(
      rows(
        expected.annotations.map(([text, onset, duration, names]) => [
          text,
          onset.toFixed(6),
          duration.toFixed(6),
          names,
        ]),
      ),
    );
  },
);

test("an HREF coordinate as far out as its plane is away is 45 degrees", async () => {
  const raw = await readAsc([
    opening(100, { kind: "HREF" }),
    "100 15000 0 900 ...",
    "EFIX L 100 100 2 15000 0 900",
    "END 101",
  ]);
  expect([raw.info.channels[0].unit, await channel(raw, "xpos_left")]).toEqual(["rad", [Math.PI / 4]]);
  expect(fixationsOf(raw)[0].extras.x_rad).toBeCloseTo(Math.PI / 4, 5);
});

test("a file of several megabytes reads the same however it was saved", async () => {
  const simulated = await measureEyeEvents(
    simulateGaze({ duration: 40, sfreq: 1000, eyes: ["left", "right"] }),
  );
  const text = ASC_PREAMBLE + (await ascBlock(simulated));
  const clean = await readRawEyelink(Buffer.from(text));
  const [x, truth] = [await channel(clean, "xpos_right"), await channel(simulated, "xpos_right")];
  expect(x).toEqual(truth.map((value) => Number(value.toFixed(1))));
  expect(spans(clean.annotations)).toEqual(spans(simulated.annotations));
  const copies = [
    gzipSync(text),
    Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`),
    Buffer.from(text.replaceAll("\n", "\r")),
    Buffer.from(`\ufeff${text}`, "utf16le"),
    Buffer.from(
      text
        .replace(/(?<=\t *-?\d+)\.(?=\d)/g, ",")
        .replaceAll("\t", " ")
        .trimEnd(),
    ),
  ];
  writeFileSync(scratch("plain.asc"), text);
  writeFileSync(scratch("mac.asc"), copies[2]);
  for (const copy of [...copies, scratch("plain.asc"), scratch("mac.asc")])
    expect(await clean.equals(await readRawEyelink(copy))).toBe(true);
});

test("calibrations, validations and the screen are read", async () => {
  const raw = await readAsc(
    [
      "MSG 5 DISPLAY_COORDS = 0 0 799 599",
      CALIBRATION,
      "MSG 99 GAZE_COORDS -960.00 -540.00 959.00 539.00",
      block(100, 110),
    ],
    { screen: { distance: 0.6 } },
  );
  expect(screenOf(raw)).toEqual({
    resolution: [1920, 1080],
    origin: [-960, -540],
    pixelsPerDegree: [40, 40],
    distance: 0.6,
  });
  const [calibration, validation, ...rest] = calibrationsOf(raw);
  expect(calibration).toEqual({
    kind: "calibration",
    trackerTime: 10,
    eye: "left",
    model: "HV3",
    result: "GOOD",
    avgError: null,
    maxError: null,
    points: [],
  });
  expect(validation).toMatchObject({
    result: "FAIR",
    avgError: 0.75,
    maxError: 1,
    points: [{ position: [960, 540], gaze: [990, 500], offset: 1 }, { offset: 0.5 }],
  });
  expect(rest).toEqual([]);
});

test("without an END line the validation gives the scale, with a notice", async () => {
  const { codes, onNotice } = collectNotices();
  const raw = await readAsc([CALIBRATION, opening(100), samples(100, 110)], { onNotice });
  expect([screenOf(raw).pixelsPerDegree, codes]).toEqual([
    [50, 50],
    ["block-unclosed", "scale-estimated"],
  ]);
});

test("buttons and inputs become annotations, and each kind can be left out", async () => {
  const lines = block(100, 110, {}, [
    "BUTTON\t102\t3\t1",
    "BUTTON\t104\t3\t0",
    "INPUT\t106\t12",
    "MSG 108 go",
    "EBLINK L 100 100 2",
  ]);
  const described = async (options) => [...(await readAsc(lines, options)).annotations.count().keys()];
  expect(await described({})).toEqual(["BAD_blink", "button_3_press", "button_3_release", "input/12", "go"]);
  expect(await described({ createAnnotations: ["blinks", "messages"] })).toEqual(["BAD_blink", "go"]);
  expect(await described({ createAnnotations: false })).toEqual([]);
  expect((await failure(() => described({ createAnnotations: ["blink"] }))).code).toBe("bad-argument");
});

test("a message that reads like an eye event is not taken for one", async () => {
  const { codes, onNotice } = collectNotices();
  const raw = await readAsc(block(100, 110, {}, ["MSG 102 fixation"]), { onNotice });
  expect([raw.annotations.length, fixationsOf(raw), codes]).toEqual([1, [], ["message-like-event"]]);
});

test("prescaled values are divided, and a missing rate comes from the stamps", async () => {
  const raw = await readAsc(["START 100 LEFT SAMPLES", "PRESCALER 10", samples(100, 112, 4), "END 113"]);
  expect([`${raw.sfreq}`, await channel(raw, "xpos_left")]).toEqual(["250", [10, 10.4, 10.8, 11.2]]);
});

test("a block off the first one's grid moves with its eye events, with a notice", async () => {
  const { codes, onNotice } = collectNotices();
  const raw = await readAsc([block(100, 102), block(107, 111, {}, ["EBLINK L 109 109 2"])], { onNotice });
  expect((await channel(raw, "xpos_left"))[raw.timeAsIndex(raw.annotations.at(-1).onset)]).toBe(109);
  expect(codes).toEqual(["blocks-moved"]);
});

test("a repeated stamp costs one sample and moves none", async () => {
  const { codes, onNotice } = collectNotices();
  const raw = await readAsc([opening(100), samples(100, 104), samples(104, 108), "END 109"], { onNotice });
  expect([await channel(raw, "xpos_left"), codes]).toEqual([[100, 102, 104, 106, 108], ["samples-dropped"]]);
});

test("blocks of different rates are refused, and can be read one at a time", async () => {
  const lines = [block(100, 110), block(200, 210, { rate: 1000 })];
  expect(await failure(() => readAsc(lines))).toMatchObject({ code: "unsupported", place: { line: 12 } });
  expect((await readAsc(lines, { blocks: [1] })).shape).toEqual([3, 11]);
  expect((await failure(() => readAsc(lines, { blocks: [2] }))).code).toBe("bad-argument");
});

test.each([
  ["no block", ["** DATE:", "MSG 1 hello"], "wrong-format"],
  ["blocks out of order", [block(200, 210), block(100, 110)], "corrupt-file"],
  [
    "samples faster than the rate",
    [opening(100, { rate: 250 }), samples(100, 140), "END 141"],
    "corrupt-file",
  ],
  ["a stamp weeks away", [block(100, 110), block(4e9, 4e9)], "limit-exceeded"],
  ["an endless line", [opening(100), "x".repeat(3e6)], "limit-exceeded"],
])("a file with %s is refused", async (_, lines, code) => {
  expect((await failure(() => readAsc(lines))).code).toBe(code);
});

test("a gap of days takes no memory", async () => {
  const raw = await readAsc([block(100, 102), block(4e8, 4e8 + 2)]);
  expect([...(await raw.getData({ picks: ["xpos_left"], start: raw.nTimes - 3 })).data].length).toBe(3);
  expect(raw.nTimes).toBe(2e8 - 48);
});

test("a binary EyeLink file asks for edf2asc, and European Data Format is not claimed", async () => {
  const binary = new File(["SR_RESEARCH_1000FILE\nDATE: Mon Mar  2\n\0\x01"], "a.edf");
  expect((await failure(() => readValues(binary, { plugins: [eyelinkFormat] }))).message).toMatch(
    /a\.edf.*edf2asc/,
  );
  expect((await failure(() => readGaze(binary))).message).toMatch(/edf2asc/);
  const european = new File(["0       X X X X".padEnd(256)], "b.edf");
  expect((await failure(() => detectFormat(european, { plugins: [eyelinkFormat] }))).code).toBe(
    "wrong-format",
  );
});

test("the plugin keeps the contract", async () => {
  const files = [
    new File([fixture("binocular.asc")], "a.asc"),
    new File([gzipSync(fixture("remote.asc"))], "b.asc.gz"),
  ];
  expect(await checkPlugin(eyelinkFormat, { files })).toEqual([]);
});

test("a damaged file gives a recording or a typed error that names it", async () => {
  const originals = [
    fixture("binocular.asc"),
    fixture("href.asc"),
    bytesOf(
      CALIBRATION,
      "MSG 99 GAZE_COORDS 0 0 1023 767",
      block(100, 120, { rate: 1000 }, ["EBLINK L 104 106 3", "EFIX L 108 118 11 5 6 900", "INPUT 110 3"]),
    ),
  ];
  const outcomes = { read: 0, refused: 0 };
  for (let seed = 0; seed < 3000; seed++) {
    try {
      const raw = await readRawEyelink(new File([mutate(originals[seed % 3], seed)], "a.asc"), {
        applyOffsets: true,
        findOverlaps: seed % 2 === 0,
      });
      await raw.getData({ stop: Math.min(raw.nTimes, 1000) });
      fixationsOf(trackerAnnotations(raw));
      outcomes.read++;
    } catch (error) {
      if (!isEpochalError(error) || error.place.file !== "a.asc" || error.code === "bad-argument")
        throw new Error(`Seed ${seed}`, { cause: error });
      outcomes.refused++;
    }
  }
  expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(300);
});
