import { readAnnotationsBrainVision, readRawBrainVision } from "@epochal/io-brainvision";
import { collectNotices, failure } from "test-support";
import { describe, expect, test } from "vitest";
import { buildFiles, open, values } from "./build-files.js";

/** 20 s of two channels at 100 Hz. */
const long = (parts) =>
  buildFiles({ data: new Int16Array(4000), ...parts, common: { SamplingInterval: 10_000, ...parts.common } });

async function read(files, name) {
  const { codes, notices, onNotice } = collectNotices();
  const raw = await readRawBrainVision(await open(files, name), { onNotice });
  const marks = raw.annotations.items.map(
    ({ onset, duration, description }) => `${onset.toNumber()}+${duration?.toNumber()} ${description}`,
  );
  return { raw, marks, codes, notices };
}

describe("a marker's fields count from the left unless that cannot be", () => {
  test.each([
    [
      "EEGLAB's date of 0",
      [
        "New Segment,,1,0,0,0",
        "Stimulus,S  1,301,0,0,0",
        "Stimulus,face,991,400,0,0",
        "Comment,a,b,1501,1,0,0",
      ],
      ["3+0 Stimulus/S  1", "9.9+4 Stimulus/face", "15+0.01 Comment/a,b"],
    ],
    [
      "the same with sizes and no segment",
      ["Stimulus,go,501,250,0,0", "Stimulus,go,1001,250,0,0"],
      ["5+2.5 Stimulus/go", "10+2.5 Stimulus/go"],
    ],
    ["the same alone", ["Comment,go,501,250,0,0"], ["5+2.5 Comment/go"]],
    [
      "a blank date, or a whole one",
      ["Comment,go,501,2,0,", "Comment,go,601,2,0,20200302102030250000"],
      ["5+0.02 Comment/go", "6+0.02 Comment/go"],
    ],
    [
      "spare commas at the end",
      ["Comment,go,501,1,0,,", "Comment,go,601,1,0,0,"],
      ["5+0.01 Comment/go", "6+0.01 Comment/go"],
    ],
    [
      "spare numbers at the end",
      [
        "New Segment,,1,1,0",
        "Stimulus,S  1,301,1,0,0,0",
        "Stimulus,face,501,1,0,0,0",
        "Comment,7,601,1,0,0,5",
      ],
      ["3+0.01 Stimulus/S  1", "5+0.01 Stimulus/face", "6+0.01 Comment/7"],
    ],
    [
      "pybv's commas before a number",
      ["New Segment,,1,1,0", "Comment,cond,2,301,0,0", "Comment,cond,1,501,0,0"],
      ["3+0 Comment/cond,2", "5+0 Comment/cond,1"],
    ],
    [
      "half samples and unknown sizes",
      ["Comment,boundary,1000.5,1,0", "Comment,boundary,1.200500e+03,NaN,0,0"],
      ["9.995+0.01 Comment/boundary", "11.995+undefined Comment/boundary"],
    ],
  ])("%s", async (_, markers, marks) => {
    expect(await read(long({ markers }))).toMatchObject({ marks, codes: [] });
  });

  test("sizes that rise are not taken for positions", async () => {
    const markers = ["Stimulus,go,301,10,0,0", "Stimulus,hold,301,20,0,0"];
    expect((await read(long({ markers }))).marks).toEqual(["3+0.1 Stimulus/go", "3+0.2 Stimulus/hold"]);
  });

  test.each([
    [["Stimulus,face,301,1,0,0,0"], ["3+0.01 Stimulus/face"]],
    [
      ["Comment,a,2,301,0,0,0", "Comment,a,1,501,0,0,0"],
      ["3+0 Comment/a,2", "5+0 Comment/a,1"],
    ],
  ])("seven fields that the times do not show to be spare get a notice: %s", async (markers, marks) => {
    expect(await read(long({ markers }))).toMatchObject({ marks, codes: ["marker-fields-assumed"] });
  });

  test("a file that does not settle it gets a notice", async () => {
    const markers = ["Comment,trial,1,301,1,0", "Comment,trial,2,501,1,0"];
    expect(await read(long({ markers }))).toMatchObject({
      marks: ["3+0.01 Comment/trial,1", "5+0.01 Comment/trial,2"],
      codes: ["marker-fields-assumed"],
    });
  });
});

test.each([
  ["a position of 0", { markers: ["Stimulus,S  1,0,1,0", "Stimulus,S  1,9,1,0"] }, "file-repaired"],
  ["a date that is none", { markers: ["New Segment,,1,1,0,20201340102030250000"] }, "date-ignored"],
  ["no sample type", { binary: { BinaryFormat: undefined } }, "file-repaired"],
  ["a channel that is stated twice", { more: ["Ch2=C,,5,V"] }, "file-repaired"],
  [
    "coordinates in centimetres",
    { more: ["[Coordinates]", "Ch1=8.5,-90,0", "Ch2=8.5,90,0"] },
    "unit-assumed",
  ],
  ["markers that are all at the start", { markers: Array(6).fill("Stimulus,S  1,1,1,0") }, "events-piled-up"],
])("%s gives one notice", async (_, parts, code) => {
  expect((await read(long(parts))).codes).toEqual([code]);
});

describe("V-Amp data", () => {
  const vAmp = (name, row, { length = 12, common } = {}) => {
    const data = Int16Array.from(Array(length).fill(row).flat());
    const { "r.vhdr": header, ...rest } = buildFiles({
      data,
      common,
      channels: ["A,,1,V", "B,,1,V", "C,,1,V"],
    });
    return read({ ...rest, [name]: Buffer.from(`${header}`.replace("Data Exchange", "V-Amp Data")) }, name);
  };

  test.each([
    ["r.ahdr", [10, 20, 30, 0], []],
    ["r.vhdr", [10, 20, 30], []],
    ["r.vhdr", [10, 20, 30, 0], ["columns-guessed"]],
    ["r.ahdr", [10, 20, 30], ["columns-guessed"]],
  ])("under %s with the columns %j are read as the data show", async (name, row, expected) => {
    const { raw, codes } = await vAmp(name, row);
    expect([raw.nTimes, await values(raw, { start: 11, stop: 12 }), codes]).toEqual([
      12,
      [10, 20, 30],
      expected,
    ]);
  });

  test("that show nothing go by the header's length, or else by its name", async () => {
    const [flat, counted] = [
      await vAmp("r.ahdr", [0, 0, 0, 0]),
      await vAmp("r.ahdr", [0, 0, 0, 0], { common: { DataPoints: 12 } }),
    ];
    expect([flat.raw.nTimes, flat.codes, counted.raw.nTimes, counted.codes]).toEqual([
      12,
      ["columns-guessed"],
      12,
      [],
    ]);
  });
});

test.each([
  ["far past the end show a cut", 2500, undefined, ["truncated-file", "annotations-dropped"]],
  ["just past the end do not", 2050, undefined, ["annotations-dropped"]],
  ["past the end of data that the header calls whole do not", 2500, 2000, ["annotations-dropped"]],
])("markers %s", async (_, position, DataPoints, codes) => {
  const files = long({ markers: [`Stimulus,S  1,${position},1,0`], common: { DataPoints } });
  expect((await read(files)).codes).toEqual(codes);
});

test("a segmented export has a joint between each two segments", async () => {
  const common = { SegmentationType: "FIXTIME", SegmentDataPoints: 500 };
  const { marks } = await read(long({ common, markers: ["New Segment,,501,1,0"] }));
  expect(marks).toEqual(["5+0.01 New Segment/", "10+0 New Segment/", "15+0 New Segment/"]);
});

describe("a side of the recording that cannot be used is a notice", () => {
  test("one marker, which is an error only when its file is read alone", async () => {
    const files = long({ markers: ["Stimulus,S  1,soon,1,0", "Stimulus,S  2,101,1,0"] });
    expect(await read(files)).toMatchObject({
      marks: ["1+0.01 Stimulus/S  2"],
      notices: [
        { code: "annotations-skipped", facts: { count: 1 }, place: { file: "r.vmrk", field: "Mk1" } },
      ],
    });
    const alone = await failure(async () => readAnnotationsBrainVision(await open(files, "r.vmrk")));
    expect(alone).toMatchObject({ code: "corrupt-file", place: { field: "Mk1" } });
  });

  test("a marker file of another kind", async () => {
    const { raw, codes } = await read({ ...long({}), "r.vmrk": Buffer.from("onset,label\n1,go") });
    expect([raw.nTimes, codes]).toEqual([2000, ["annotations-skipped"]]);
  });

  test.each(["NaN,NaN,NaN", "", "85,0,-90,5,12,0"])("the coordinates %j", async (entry) => {
    const { raw, codes } = await read(long({ more: ["[Coordinates]", "Ch1=1,-90,0", `Ch2=${entry}`] }));
    expect([raw.info.chTypes, raw.info.channels[0].loc[0], codes]).toEqual([
      ["eeg", "eeg"],
      -0.095,
      ["field-dropped"],
    ]);
  });
});

test("a no-break space in a segment's mark does not cost the recording its date", async () => {
  const { raw } = await read(long({ markers: ["New\u00a0Segment,,1,1,0,20200302102030250000"] }));
  expect(raw.info.measDate).toBe("2020-03-02T10:20:30.250000Z");
});
