import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { isEpochalError } from "@epochal/core-spec";
import { readAnnotationsBrainVision, readRawBrainVision } from "@epochal/io-brainvision";
import { collectNotices, failure, mutate, relativeError, scratchFolder } from "test-support";
import { describe, expect, test } from "vitest";
import { buildFiles, open, values } from "./build-files.js";

const scratch = scratchFolder();
const read = async (parts, options) => readRawBrainVision(await open(buildFiles(parts)), options);
const MULTIPLEXED = [1, 10, 2, 20, 3, 30];
const VECTORISED = [1, 2, 3, 10, 20, 30];
const text = (orientation, data, ...infos) => ({
  common: { DataFormat: "ASCII", DataOrientation: orientation },
  more: ["[ASCII Infos]", ...infos],
  data,
});
const swapped = (array) =>
  Uint8Array.from(Buffer.from(array.buffer)[array.BYTES_PER_ELEMENT === 2 ? "swap16" : "swap32"]());

describe("samples", () => {
  const binary = Object.entries({
    INT_16: Int16Array,
    UINT_16: Uint16Array,
    INT_32: Int32Array,
    IEEE_FLOAT_32: Float32Array,
  }).flatMap(([BinaryFormat, Kind]) => [
    [BinaryFormat, { binary: { BinaryFormat }, data: Kind.from(MULTIPLEXED) }],
    [
      `vectorised ${BinaryFormat}`,
      { common: { DataOrientation: "VECTORIZED" }, binary: { BinaryFormat }, data: Kind.from(VECTORISED) },
    ],
    [
      `big-endian ${BinaryFormat}`,
      { binary: { BinaryFormat, UseBigEndianOrder: "YES" }, data: swapped(Kind.from(MULTIPLEXED)) },
    ],
  ]);

  test.each([
    ...binary,
    [
      "an offset and a trailer",
      {
        binary: { DataOffset: 1, TrailerSize: 2 },
        data: Uint8Array.of(9, ...MULTIPLEXED.flatMap((value) => [value, 0]), 9, 9),
      },
    ],
    ["text", text("MULTIPLEXED", "A B\r\n 1.0  10\r\n\r\n2\t2e1\r\n3 30", "SkipLines=1")],
    ["text with decimal commas", text("MULTIPLEXED", "1,0 10,0\n2,0 20,0\n3,0 30,0\n", "DecimalSymbol=,")],
    ["comma-separated text", text("MULTIPLEXED", "\ufeff1,10\n2,20\n3,30\n")],
    ["vectorised text", text("VECTORIZED", "A 1 2 3\nB 10 20 30\n", "SkipColumns=1")],
  ])("%s gives the same data, whole and in part", async (_, parts) => {
    const { codes, onNotice } = collectNotices();
    const raw = await read(parts, { onNotice });
    expect(await values(raw)).toEqual(VECTORISED);
    expect(await values(raw, { picks: ["B", "A"], start: 1, stop: 2 })).toEqual([20, 2]);
    expect(codes).toEqual([]);
  });

  test("a file of many chunks comes out in order", async () => {
    const data = Int32Array.from({ length: 3_000_000 }, (_, i) => i);
    const raw = await read({ binary: { BinaryFormat: "INT_32" }, data });
    const second = (await raw.getData({ picks: "B", start: 7 })).data;
    expect([second.length, second.every((value, i) => value === 2 * (i + 7) + 1)]).toEqual([1_499_993, true]);
  });

  test("a cut file gives its whole samples, unless that would shift channels", async () => {
    const { codes, onNotice } = collectNotices();
    const data = Int16Array.from(MULTIPLEXED.slice(0, 5));
    expect(await values(await read({ data }, { onNotice }))).toEqual([1, 2, 10, 20]);
    expect(await values(await read(text("MULTIPLEXED", "1 10\n2 20\n3"), { onNotice }))).toEqual([
      1, 2, 10, 20,
    ]);
    expect(codes).toEqual(["truncated-file", "truncated-file"]);
    expect(
      (await failure(() => read({ common: { DataOrientation: "VECTORIZED", DataPoints: 3 }, data }))).code,
    ).toBe("truncated-file");
  });

  test("a bad value in a text file is named with its line", async () => {
    const raw = await read(text("MULTIPLEXED", "1 10\n\n2,5 20\n3 30"));
    expect(await failure(() => raw.getData())).toMatchObject({
      place: { line: 3 },
      message: expect.stringContaining("DecimalSymbol"),
    });
  });
});

describe("the header", () => {
  test("an escaped comma, blank fields and an odd interval are read exactly", async () => {
    const raw = await read({ channels: ["A\\1x,,,", "B,Cz,0.5"], common: { SamplingInterval: 3000 } });
    expect([raw.chNames, raw.sfreq.toString()]).toEqual([["A,x", "B"], "1000/3"]);
    expect(relativeError(await values(raw), [1e-6, 2e-6, 3e-6, 5e-6, 10e-6, 15e-6])).toBeLessThan(1e-15);
    expect((await read({ common: { SamplingInterval: "1953,125" } })).sfreq.toString()).toBe("512");
  });

  test("other units are kept, without their prefixes", async () => {
    const raw = await read({ channels: ["A,,2,µS", "B,,1,C"] });
    expect(raw.info.channels).toMatchObject([
      { unit: "S", type: "misc" },
      { unit: "°C", type: "misc" },
    ]);
    expect((await values(raw))[0]).toBe(2e-6);
  });

  test.each([
    ["Windows-1252", (header) => Buffer.from(header.replace("UTF-8", "ANSI"), "latin1")],
    ["Windows-1252 that claims to be UTF-8", (header) => Buffer.from(header, "latin1")],
    ["a byte-order mark", (header) => Buffer.from(`\ufeff${header}`)],
    ["UTF-16", (header) => Buffer.from(`\ufeff${header}`, "utf16le")],
    [
      "other case and spacing",
      (header) =>
        Buffer.from(
          header.replace(/^(\[.*\]|\w+)(=?)/gm, (_, key, sign) => `\n ${key.toLowerCase()} ${sign} `),
        ),
    ],
  ])("%s gives the same info", async (_, save) => {
    const files = buildFiles({ channels: ["Ä,,1,µV", "B,,1,µV"] });
    const raw = await readRawBrainVision(
      await open({ ...files, "r.vhdr": save(files["r.vhdr"].toString()) }),
    );
    expect(raw.info.equals((await readRawBrainVision(await open(files))).info)).toBe(true);
  });

  test("coordinates put the left on the left and the nose in front", async () => {
    const { info } = await read({
      channels: ["T7,,1", "Fpz,,1", "EOG,,1"],
      more: ["[Coordinates]", "Ch1=1,-90,0", "Ch2=80,90,90", "Ch3=0,0,0"],
    });
    expect(
      relativeError(
        info.channels.slice(0, 2).flatMap(({ loc }) => loc.slice(0, 3)),
        [-0.095, 0, 0, 0, 0.08, 0],
      ),
    ).toBeLessThan(1e-15);
    expect(info.chTypes).toEqual(["eeg", "eeg", "misc"]);
  });

  test("the amplifier's and the software's filters both count", async () => {
    const amplifier = [
      "# Name Phys. Chn. Resolution / Unit Low Cutoff [s] High Cutoff [Hz] Notch [Hz]",
      "1 A 1 1 0.1 µV 10 250 Off",
      "2 B 2 0.1 µV 5 100 Off",
    ];
    const software = ["", "#  Low Cutoff [s] High Cutoff [Hz] Notch [Hz]", "1 Off 70 50", "2 Off 70 50"];
    const { info } = await read({
      channels: ["A 1,,1", "B,,1"],
      more: ["[Comment]", ...amplifier, ...software],
    });
    expect(info).toMatchObject({ highpass: 1 / (20 * Math.PI), lowpass: 70, lineFreq: 50 });
  });

  test.each([
    [{ common: { SamplingInterval: 0 } }, "corrupt-file", "SamplingInterval"],
    [{ common: { SamplingInterval: undefined } }, "corrupt-file", "SamplingInterval"],
    [{ common: { NumberOfChannels: 3 } }, "corrupt-file", "NumberOfChannels"],
    [{ common: { NumberOfChannels: 2e9 } }, "limit-exceeded", "NumberOfChannels"],
    [{ common: { DataType: "FREQUENCYDOMAIN" } }, "unsupported", "DataType"],
    [{ binary: { BinaryFormat: "INT_12" } }, "unsupported", "BinaryFormat"],
    [{ channels: ["A,,0,5,µV"] }, "corrupt-file", "Ch1"],
  ])("%j is a typed error that names the field", async (parts, code, field) => {
    expect(await failure(() => read(parts))).toMatchObject({ code, place: { field } });
  });
});

describe("markers", () => {
  const markers = [
    "New Segment,,1,1,0,20200302102030250000",
    "Stimulus,S  7,1,1,0",
    "Response,R  2,2,0,2",
    "Comment,a\\1b,2,1,0",
    "New Segment,,3,1,0,20200302102530000001",
  ];
  const ITEMS = [
    { onset: "0", duration: "1/1000", description: "Stimulus/S  7", extras: { event_code: 7 } },
    {
      onset: "1/1000",
      duration: "0",
      description: "Response/R  2",
      ch_names: ["B"],
      extras: { event_code: 1002 },
    },
    { onset: "1/1000", duration: "1/1000", description: "Comment/a,b" },
    {
      onset: "1/500",
      duration: "1/1000",
      description: "New Segment/",
      extras: { event_code: 99999, date: "2020-03-02T10:25:30.000001Z" },
    },
  ];

  test("position 1 is time 0; a marker keeps its code and channel, and a later segment its date", async () => {
    const raw = await read({ markers });
    expect([raw.info.measDate, raw.annotations.toJSON().items]).toEqual([
      "2020-03-02T10:20:30.250000Z",
      ITEMS,
    ]);
  });

  test("a marker file is read alone, with the rate from its header or from the caller", async () => {
    const files = buildFiles({ markers });
    expect((await readAnnotationsBrainVision(await open(files, "r.vmrk"))).toJSON().items).toEqual(ITEMS);
    const alone = await readAnnotationsBrainVision(files["r.vmrk"], { sfreq: 500 });
    expect(alone.at(1).toJSON()).toMatchObject({ onset: "1/500", extras: { channel: 2 } });
    expect((await failure(() => readAnnotationsBrainVision(files["r.vmrk"]))).message).toContain("sfreq");
  });
});

describe("companions", () => {
  test("renamed files are found by the header's own name, and no marker file is a notice", async () => {
    const files = buildFiles({ markers: ["Stimulus,S  1,2,1,0"] });
    const renamed = { "new.vhdr": files["r.vhdr"], "new.EEG": files["r.eeg"] };
    const { codes, onNotice } = collectNotices();
    expect(
      (
        await readRawBrainVision(await open({ ...renamed, "new.vmrk": files["r.vmrk"] }, "new.vhdr"), {
          onNotice,
        })
      ).annotations.length,
    ).toBe(1);
    expect(await values(await readRawBrainVision(await open(renamed, "new.vhdr"), { onNotice }))).toEqual(
      VECTORISED,
    );
    expect(codes).toEqual([
      "companion-renamed",
      "companion-renamed",
      "companion-renamed",
      "companion-missing",
    ]);
  });

  test("a preloaded recording outlives them", async () => {
    for (const [name, bytes] of Object.entries(buildFiles())) writeFileSync(scratch(name), bytes);
    const raw = await readRawBrainVision(scratch("r.vhdr"), { preload: true });
    rmSync(scratch("r.eeg"));
    expect(await values(raw)).toEqual(VECTORISED);
  });

  test("they are looked for only beside the header", async () => {
    mkdirSync(scratch("inner"));
    writeFileSync(scratch("outside.eeg"), Buffer.alloc(8));
    for (const DataFile of ["../outside.eeg", "..\\outside.eeg", scratch("outside.eeg")]) {
      writeFileSync(scratch("inner", "r.vhdr"), buildFiles({ common: { DataFile } })["r.vhdr"]);
      expect(await failure(() => readRawBrainVision(scratch("inner", "r.vhdr")))).toMatchObject({
        code: "file-not-found",
        place: { field: "DataFile" },
      });
    }
  });
});

test("mutated files give a recording or a typed error", async () => {
  const parts = {
    markers: ["New Segment,,1,1,0,20200302102030250000", "Stimulus,S  7,2,1,1"],
    more: ["[Coordinates]", "Ch1=1,-90,0", "[Comment]", "# Low Cutoff [s] High Cutoff [Hz]", "1 10 70"],
  };
  const originals = [
    buildFiles(parts),
    buildFiles(text("MULTIPLEXED", "1 10\n2 20\n3 30\n4 40\n", "SkipLines=0")),
  ];
  const outcomes = { read: 0, refused: 0 };
  for (let seed = 0; seed < 3000; seed++) {
    const files = originals[seed % 2];
    const name = Object.keys(files)[seed % 3];
    try {
      await (await readRawBrainVision(await open({ ...files, [name]: mutate(files[name], seed) }))).getData();
      outcomes.read++;
    } catch (error) {
      if (!isEpochalError(error)) throw new Error(`Seed ${seed}`, { cause: error });
      outcomes.refused++;
    }
  }
  expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(300);
});

describe("files as other programs leave them", () => {
  const marks = ({ annotations }) =>
    annotations.items.map(({ onset, description }) => `${onset} ${description}`);

  test("a comma that pybv left in a description stays there", async () => {
    const raw = await read({ markers: ["Comment,hi, there,2,1,0", "Comment,trial 1,2,3,1,0"] });
    expect(marks(raw)).toEqual(["1/1000 Comment/hi, there", "1/500 Comment/trial 1,2"]);
  });

  test.each(["Stim", "Stimulus,S  2,", "Stimulus,S  2,3"])(
    "a last marker cut to %j is left out",
    async (cut) => {
      const { codes, onNotice } = collectNotices();
      const raw = await read({ markers: ["Stimulus,S  1,2,1,0", cut] }, { onNotice });
      expect([marks(raw), codes]).toEqual([["1/1000 Stimulus/S  1"], ["truncated-file"]]);
    },
  );

  test("a marker before the data is dropped with a notice", async () => {
    const { codes, onNotice } = collectNotices();
    const raw = await read({ markers: ["Stimulus,S  1,-5,1,0", "Stimulus,S  2,1,1,0"] }, { onNotice });
    expect([marks(raw), codes]).toEqual([["0 Stimulus/S  2"], ["annotations-dropped"]]);
  });

  test("text rows may start with a name that has spaces, in the Windows code page", async () => {
    const files = buildFiles({
      ...text("VECTORIZED", "", "SkipColumns=1"),
      channels: ["ä 1,,1,V", "EEG 2,,1,V"],
    });
    files["r.eeg"] = Buffer.from("ä 1 1 2 3\r\nEEG 2 10 20 30\r\n", "latin1");
    expect(await values(await readRawBrainVision(await open(files)))).toEqual(VECTORISED);
  });

  test.each([
    ["A,,1,µV", []],
    ["\x94\x5d,,1,µV", ["encoding-assumed"]],
  ])("an unnamed code page gets a notice only where it matters: %j", async (channel, expected) => {
    const files = buildFiles({ common: { Codepage: "ANSI" }, channels: [channel, "B"] });
    files["r.vhdr"] = Buffer.from(files["r.vhdr"].toString(), "latin1");
    const { codes, onNotice } = collectNotices();
    await readRawBrainVision(await open(files), { onNotice });
    expect(codes).toEqual(expected);
  });

  test.each([
    [String(1e6 / 300), "300"],
    [String(1e6 / 1200), "1200"],
    ["3333.333", "1000000000/3333333"],
  ])("an interval of %s µs is a rate of %s Hz", async (SamplingInterval, rate) => {
    expect(`${(await read({ common: { SamplingInterval } })).sfreq}`).toBe(rate);
  });

  test("the channel names that MNE knows give their types", async () => {
    expect((await read({ channels: ["HEOGL", "STI 014"] })).info.chTypes).toEqual(["eog", "stim"]);
  });
});
