import { rmSync, writeFileSync } from "node:fs";
import { isEpochalError, openInput, timeToSample } from "@epochal/core-spec";
import { boundedSource } from "@epochal/core-spec/plugin";
import { edfFormat, readAnnotationsEdf, readRawEdf } from "@epochal/io-edf";
import { collectNotices, failure, mutate, relativeError, scratchFolder } from "test-support";
import { describe, expect, test } from "vitest";
import { buildFile, note, rows, stamp, values } from "./build-file.js";

const scratch = scratchFolder();
const twoRecords = [
  [1, 2, 3, 4],
  [5, 6, 7, 8],
];
const volts = { unit: "V", records: twoRecords };

describe("time", () => {
  test("a gap is explicit, and an annotation after it sits on its sample", async () => {
    const { codes, onNotice } = collectNotices();
    const raw = await readRawEdf(
      buildFile([volts, { records: [stamp(0), stamp(10) + note(10.5, "x")] }], { reserved: "EDF+D" }),
      { onNotice },
    );
    expect(rows(raw.annotations)).toEqual([
      ["1", "9", "BAD_ACQ_SKIP"],
      ["21/2", "0", "x"],
    ]);
    expect(await values(raw)).toEqual([1, 2, 3, 4, ...Array(36).fill(0), 5, 6, 7, 8]);
    expect(await values(raw, { tmin: 10.5, tmax: 10.75 })).toEqual([7]);
    expect(codes).toEqual(["gaps-filled"]);
  });

  test("a segment that starts between samples takes its annotations along", async () => {
    const raw = await readRawEdf(
      buildFile([volts, { records: [stamp(0), stamp(3.1) + note(3.6, "x")] }], { reserved: "EDF+D" }),
    );
    const sample = timeToSample(raw.annotations.at(1).onset, raw.sfreq, "floor");
    expect([raw.annotations.at(1).onset.toString(), (await values(raw))[sample]]).toEqual(["7/2", 7]);
  });

  test("a continuous file's rounded stamps make no gap", async () => {
    expect((await readRawEdf(buildFile([volts, { records: [stamp(0), stamp(1.3)] }]))).nTimes).toBe(8);
  });

  test("the first stamp is part of the start time, and stamps are exact decimals", async () => {
    const raw = await readRawEdf(
      buildFile([volts, { records: [stamp(0.25) + note(0.35, "x"), stamp(1.25)] }]),
    );
    expect(raw.info.measDate).toBe("2020-03-02T10:20:30.250000Z");
    expect(rows(raw.annotations)).toEqual([["1/10", "0", "x"]]);
  });

  test.each([
    [{ recording: "free text", date: "01.02.85" }, "1985-02-01T10:20:30.000000Z"],
    [{ recording: "", date: "01.02.84", time: " 1: 2: 3" }, "2084-02-01T01:02:03.000000Z"],
    [{ recording: "Startdate 05-jan-1961 X X X" }, "1961-01-05T10:20:30.000000Z"],
    [{ recording: "Startdate X X X X", date: "01.01.85" }, null],
    [{ recording: "", date: "00.00.00" }, null],
  ])("the start of %j is %s", async (fields, expected) => {
    expect((await readRawEdf(buildFile([volts], fields))).info.measDate).toBe(expected);
  });

  test("the rate is the exact ratio of samples to seconds", async () => {
    expect((await readRawEdf(buildFile([volts], { duration: 0.012 }))).sfreq.toString()).toBe("1000/3");
  });
});

describe("channels", () => {
  test.each([
    ["nV", "V", 1e-9, "eeg"],
    ["uv", "V", 1e-6, "eeg"],
    ["UV", "V", 1e-6, "eeg"],
    ["\xb5V", "V", 1e-6, "eeg"],
    ["\xc2\xb5V", "V", 1e-6, "eeg"],
    ["\xce\xbcV", "V", 1e-6, "eeg"],
    ["\x83\xcaV", "V", 1e-6, "eeg"],
    ["mV", "V", 1e-3, "eeg"],
    ["uS", "S", 1e-6, "misc"],
    ["mmHg", "mmHg", 1, "misc"],
    ["%", "%", 1, "misc"],
    ["", "", 1, "eeg"],
  ])("the unit %j gives %j times %f", async (unit, expected, factor, type) => {
    const raw = await readRawEdf(buildFile([{ unit, records: [[1]] }]));
    expect([raw.info.channels[0].unit, raw.info.channels[0].type, await values(raw)]).toEqual([
      expected,
      type,
      [factor],
    ]);
  });

  test("values follow the line through the two ranges, also a falling one", async () => {
    const raw = await readRawEdf(
      buildFile([{ unit: "V", pmin: 10, pmax: -10, dmin: 0, dmax: 4, records: [[0, 1, 4]] }]),
    );
    expect(await values(raw)).toEqual([10, 5, -10]);
  });

  const wave = (rate, record) =>
    Array.from({ length: rate }, (_, i) =>
      Math.round(1e4 * Math.sin(0.1 * 2 * Math.PI * (record + i / rate))),
    );
  const seconds = [...Array(60).keys()];
  const mixed = buildFile(
    [256, 1, 100].map((rate) => ({
      label: `at ${rate}`,
      unit: "V",
      records: seconds.map((record) => wave(rate, record)),
    })),
  );

  test("slower channels are interpolated and named, and a window equals a slice of the whole", async () => {
    const { notices, onNotice } = collectNotices();
    const raw = await readRawEdf(mixed, { onNotice });
    expect(notices.map(({ message }) => message)).toEqual(['Interpolated to 256 Hz: "at 1", "at 100".']);
    const middle = { tmin: 20, tmax: 40 };
    for (const picks of ["at 1", "at 100"]) {
      expect(
        relativeError(
          await values(raw, { picks, ...middle }),
          await values(raw, { picks: "at 256", ...middle }),
        ),
      ).toBeLessThan(3e-4);
      const whole = await values(raw, { picks });
      for (const [start, stop] of [
        [0, 3],
        [255, 770],
        [9001, 9002],
        [15000, 15360],
      ]) {
        expect(await values(raw, { picks, start, stop })).toEqual(whole.slice(start, stop));
      }
    }
  });

  test("a group can be read at its own rate", async () => {
    for (const options of [{ channelsAt: 1 }, { include: ["at 1"] }, { exclude: ["at 256", "at 100"] }]) {
      const raw = await readRawEdf(mixed, options);
      expect([raw.sfreq.toString(), await values(raw)]).toEqual([
        "1",
        seconds.map((record) => wave(1, record)[0] + 0),
      ]);
    }
    expect((await failure(() => readRawEdf(mixed, { channelsAt: 2 }))).message).toContain("256, 1, 100 Hz");
  });

  test("a slow trigger channel holds its values, and others can too", async () => {
    const file = buildFile([
      volts,
      {
        label: "Trigger",
        records: [
          [0, 3],
          [5, 0],
        ],
      },
      { label: "B", unit: "V", records: [[0], [4]] },
    ]);
    expect(await values(await readRawEdf(file), { picks: "stim" })).toEqual([0, 0, 3, 3, 5, 5, 0, 0]);
    expect(await values(await readRawEdf(file, { interpolation: "linear" }), { picks: "B" })).toEqual([
      0, 1, 2, 3, 4, 4, 4, 4,
    ]);
  });

  test("BioSemi triggers are the raw low 16 bits, and 24-bit samples keep their sign", async () => {
    const status = {
      label: "Status",
      pmin: -187470,
      pmax: 187470,
      records: [[(0x9d0016 << 8) >> 8, 0x01ffff]],
    };
    const file = buildFile([{ unit: "V", records: [[-8388608, 8388607]] }, status], { bdf: true });
    expect(await values(await readRawEdf(file))).toEqual([-8388608, 8388607, 22, 65535]);
    expect(await values(await readRawEdf(file, { statusMask: 0xff0000 }), { picks: "stim" })).toEqual([
      0x9d0000, 0x010000,
    ]);
  });

  test("types come from labels on request; filters and people come from the header", async () => {
    const file = buildFile([{ ...volts, label: "EOG Left", prefilter: "HP:0,5Hz LP:1.5Hz N:50" }], {
      patient: "MCH-01 F 02-MAY-1951 Anna_B weight=60.5",
      recording: "Startdate 02-MAR-2020 PSG-1 NN Amp03 night two",
    });
    expect((await readRawEdf(file, { inferTypes: true })).info).toMatchObject({
      channels: [{ name: "Left", type: "eog" }],
      highpass: 0.5,
      lowpass: 1.5,
      lineFreq: 50,
      subject: {
        hisId: "MCH-01",
        sex: 2,
        birthday: "1951-05-02",
        firstName: "Anna",
        lastName: "B",
        weight: 60.5,
      },
      projName: "PSG-1",
      experimenter: "NN",
      device: { model: "Amp03" },
      description: "night two",
    });
  });

  test("opening reads no samples of large records, and a window reads only its own", async () => {
    const records = Array.from({ length: 4 }, () => Array(300_000).fill(1));
    const file = await openInput(buildFile([{ records }, { records: [0, 1, 2, 3].map(stamp) }]));
    let bytes = 0;
    const read = (offset, length) => {
      bytes += length;
      return file.read(offset, length);
    };
    const raw = await readRawEdf(boundedSource({ ...file, read }));
    expect(bytes).toBeLessThan(2000);
    await raw.getData({ tmin: 2, tmax: 2.1 });
    expect(bytes).toBeLessThan(file.size / 3);
  });
});

test("of a large file, only the annotations are read on opening", async () => {
  const file = buildFile([{ records: [Array(20_000).fill(0)] }, { records: [stamp(0)] }], { count: 4000 });
  const recordBytes = file.length - 768;
  let bytes = 0;
  const read = async (offset, length) => {
    bytes += length;
    return offset < 768 ? file.subarray(offset, offset + length) : new Uint8Array(length);
  };
  const raw = await readRawEdf(boundedSource({ name: "large.edf", size: 768 + 4000 * recordBytes, read }));
  // Three bytes tell that it is not gzip.
  expect([raw.nTimes, bytes]).toEqual([80_000_000, 3 + 768 + 4000 * 120]);
});

test("a preloaded recording outlives its file", async () => {
  writeFileSync(scratch("gone.edf"), buildFile([volts]));
  const raw = await readRawEdf(scratch("gone.edf"), { preload: true });
  rmSync(scratch("gone.edf"));
  expect(await values(raw)).toEqual(twoRecords.flat());
});

describe("annotations", () => {
  test("Latin-1, a line break and a second annotation signal lose nothing", async () => {
    const first = {
      records: [`+0\x14\x14same list\x14\0${note(0.5, "caf\xe9")}`, stamp(1) + note(1, "caf\xc3\xa9")],
    };
    const second = { records: ["+0.25\x150.5\x14two\nlines\x14more\x14\0", ""] };
    expect(rows((await readRawEdf(buildFile([first, volts, second]))).annotations)).toEqual([
      ["0", "0", "same list"],
      ["1/4", "1/2", "two\nlines"],
      ["1/4", "1/2", "more"],
      ["1/2", "0", "café"],
      ["1", "0", "café"],
    ]);
  });

  test("a file of annotations only gives them all, with its start as their origin", async () => {
    const file = buildFile(
      [{ records: [`${stamp(0)}-1.5\x14before\x14\0+30630\x15120\x14Sleep stage 1\x14\0`] }],
      { duration: 0 },
    );
    const annotations = await readAnnotationsEdf(file);
    expect(rows(annotations)).toEqual([
      ["-3/2", "0", "before"],
      ["30630", "120", "Sleep stage 1"],
    ]);
    expect(annotations.origTime).toBe("2020-03-02T10:20:30.000000Z");
    expect((await edfFormat.read(await openInput(file), {}))[0].equals(annotations)).toBe(true);
    expect((await failure(() => readRawEdf(file))).message).toContain("readAnnotationsEdf");
  });

  test("@@ names a channel only when there is one of that name", async () => {
    const notes = { records: [stamp(0) + note(0, "BAD@@A") + note(0, "BAD@@B") + note(1, "a@@b"), stamp(1)] };
    const { annotations } = await readRawEdf(buildFile([volts, { ...volts, label: "B" }, notes]));
    expect(annotations.items).toMatchObject([
      { description: "BAD", chNames: ["A", "B"] },
      { description: "a@@b", chNames: [] },
    ]);
  });

  test("a list without a time is reported with its place", async () => {
    const { notices, onNotice } = collectNotices();
    await readRawEdf(buildFile([volts, { records: [`${stamp(0)}soon\x14x\x14\0`, stamp(1)] }]), { onNotice });
    expect(notices).toMatchObject([{ code: "annotations-skipped", place: { byte: 768 + 8 + 5 } }]);
  });
});

describe("damage", () => {
  test.each([
    ["too many records counted", buildFile([volts], { count: 9 }), "truncated-file"],
    ["an unknown count", buildFile([volts], { count: -1 }), "length-mismatch"],
    ["too few counted", buildFile([volts], { count: 1 }), "length-mismatch"],
    [
      "a cut record",
      buildFile([{ ...volts, records: [...twoRecords, [9, 9, 9, 9]] }]).slice(0, -1),
      "truncated-file",
    ],
    ["decimal commas", buildFile([{ ...volts, pmin: "-32768,0" }], { duration: "1,0" }), "file-repaired"],
    ["NUL padding", buildFile([volts], { pad: "\0" }), "file-repaired"],
    ["a wrong header size", buildFile([volts], { size: 7 }), "file-repaired"],
  ])("with %s, whole records are read and the repair is reported", async (_, file, code) => {
    const { codes, onNotice } = collectNotices();
    expect(await values(await readRawEdf(file, { onNotice }))).toEqual(twoRecords.flat());
    expect(codes).toEqual([code]);
  });

  test("duplicate labels are numbered", async () => {
    const { codes, onNotice } = collectNotices();
    expect(
      (await readRawEdf(buildFile([volts, { ...volts, label: "A-0" }, volts]), { onNotice })).chNames,
    ).toEqual(["A-1", "A-0", "A-2"]);
    expect(codes).toEqual(["channels-renamed"]);
  });

  test.each([
    [buildFile([volts], { signals: 9999 }), "truncated-file", "signal count"],
    [buildFile([{ ...volts, samples: 99999999 }]), "truncated-file", "samples per record"],
    [buildFile([{ ...volts, samples: -4 }]), "corrupt-file", "samples per record of signal 1"],
    [buildFile([{ ...volts, pmax: "high" }]), "corrupt-file", "physical max of signal 1"],
    [buildFile([volts], { duration: 0 }), "corrupt-file", "record duration"],
    [buildFile([volts, { records: [stamp(0), stamp(1e12)] }]), "limit-exceeded", "time stamp"],
    [new TextEncoder().encode("SR_RESEARCH_COMBINED_FILE"), "wrong-format", "version"],
  ])("bad header %# is a typed error that names the field", async (file, code, field) => {
    expect(await failure(() => readRawEdf(file))).toMatchObject({ code, place: { field } });
  });

  test("mutated files give a recording or a typed error", async () => {
    const notes = { records: [stamp(0) + note(0.5, "x@@A"), `${stamp(3)}+3\x151\x14y\x14\0`] };
    const outcomes = { read: 0, refused: 0 };
    for (let seed = 0; seed < 3000; seed++) {
      const file = buildFile([volts, { label: "Status", records: [[1], [2]] }, notes], {
        reserved: "EDF+D",
        bdf: seed % 2 === 0,
      });
      try {
        const raw = await readRawEdf(mutate(file, seed));
        await raw.getData({ start: Math.max(0, raw.nTimes - 1000) });
        outcomes.read++;
      } catch (error) {
        if (!isEpochalError(error)) throw new Error(`Seed ${seed}`, { cause: error });
        outcomes.refused++;
      }
    }
    expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(300);
  });
});

test("spaces that pad an annotation signal are no annotation", async () => {
  const { codes, onNotice } = collectNotices();
  const padded = (stamp(0) + note(0.5, "x")).padEnd(120);
  const raw = await readRawEdf(buildFile([{ records: [[1, 2]] }, { records: [padded] }]), { onNotice });
  expect([raw.annotations.length, codes]).toEqual([1, []]);
});
