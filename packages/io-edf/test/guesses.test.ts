import { openInput } from "@epochal/core-spec";
import { edfFormat, readRawEdf } from "@epochal/io-edf";
import { collectNotices, failure } from "test-support";
import { describe, expect, test } from "vitest";
import { buildFile, note, rows, stamp, values } from "./build-file.js";

async function read(file) {
  const { codes, onNotice } = collectNotices();
  const [value] = await edfFormat.read(await openInput(file), { onNotice });
  return { value, codes };
}

describe("a stamp that no NUL closes", () => {
  async function notes(...records) {
    const { value, codes } = await read(buildFile([{ records: records.map(() => [1, 2]) }, { records }]));
    return [
      ...rows(value.annotations).map(([onset, duration, text]) => `${onset} ${duration} ${text}`),
      ...codes,
    ];
  }

  test("is followed by lists with times of their own", async () => {
    expect(await notes(stamp(0), "+1.000\x14\x14+1.640\x14tone\x14+1.75\x150.25\x14+3.5\x14\0")).toEqual([
      "41/25 0 tone",
      "7/4 1/4 +3.5",
      "file-repaired",
    ]);
  });

  test.each([
    ["a closed stamp", stamp(0) + note(0, "x")],
    ["a stamp with a plain text", "+0\x14\x14x\x14\0"],
  ])("is found beside %s", async (_, first) => {
    expect(await notes(first, "+1.000000\x14\x14+1.640000\x14tone\x14\0")).toEqual([
      "0 0 x",
      "41/25 0 tone",
      "file-repaired",
    ]);
  });

  test.each([
    ["stands alone", [stamp(0), "+1\x14\x14+1.5\x14\0"], ["1 0 +1.5"]],
    ["is no time of the file", [stamp(0), "+1\x14\x14+80\x14dB\x14\0"], ["1 0 +80", "1 0 dB"]],
    [
      "is in a file that closes its stamps",
      [stamp(0) + note(0.5, "x"), "+1\x14\x14+1.5\x14dB\x14\0"],
      ["1/2 0 x", "1 0 +1.5", "1 0 dB"],
    ],
  ])("keeps a number as a text when it %s", async (_, records, expected) => {
    expect(await notes(...records)).toEqual(expected);
  });
});

test.each([
  ["+0.75", ["times-in-text"]],
  ["+3.500", ["times-in-text"]],
  ["+3.5\x151", ["times-in-text"]],
  ["+3.5", []],
])("%j between two texts of a later list stays a text, with the notices %j", async (text, expected) => {
  const records = [stamp(0) + note(0.5, `a\x14${text}\x14b`), stamp(1), stamp(2), stamp(3)];
  const { value, codes } = await read(buildFile([{ records: records.map(() => [1, 2]) }, { records }]));
  expect(
    rows(value.annotations)
      .map((row) => row[2])
      .sort(),
  ).toEqual([text, "a", "b"]);
  expect(codes).toEqual(expected);
});

describe.each([false, true])("records of 0 s, with bdf: %s", (bdf) => {
  const fileOf = (signal) =>
    buildFile([signal, { records: [stamp(0) + note(2.5, "go")] }], { bdf, duration: 0 });

  test.each([
    ["Empty Event Data", []],
    ["Dummy", ["field-dropped"]],
  ])("give their events beside the dummy %s", async (label, expected) => {
    const { value, codes } = await read(fileOf({ label, records: [[0, 0]] }));
    expect([rows(value), codes]).toEqual([[["5/2", "0", "go"]], expected]);
  });

  test("are refused when the signal holds data", async () => {
    expect(await failure(() => read(fileOf({ records: [[1, 2]] })))).toMatchObject({
      code: "corrupt-file",
      place: { field: "record duration", byte: 244 },
    });
  });
});

describe("a trigger signal with a scale", () => {
  const eeg = { pmin: -3276.8, pmax: 3276.7 };
  const noise = Array.from({ length: 40 }, (_, i) => (i < 20 ? 0 : 3300) + (i % 2));
  test.each([
    ["the EEG's gives no whole codes", eeg, [0, 3, 0, 7], [0, 3, 0, 7], ["trigger-scale-assumed"]],
    ["the EEG's happens to keep codes apart", eeg, [0, 13, 0, 27], [0, 13, 0, 27], ["trigger-scale-assumed"]],
    ["the EEG's gives whole codes", eeg, [0, 30, 0, 70], [0, 3, 0, 7], ["trigger-scale-assumed"]],
    [
      "a coarse one gives whole codes by chance, but no 0",
      { pmin: -187500, pmax: 187500 },
      [0, 3, 0, 7],
      [0, 3, 0, 7],
      ["trigger-scale-assumed"],
    ],
    ["its own gives whole codes", { pmin: 0, pmax: 255 }, [-32768, -31997, 32767], [0, 3, 255], []],
    [
      "its own would merge codes",
      { pmin: -1, pmax: 1 },
      [0, 1, 0, 2],
      [0, 1, 0, 2],
      ["trigger-scale-assumed"],
    ],
    [
      "it is an analogue line",
      { pmin: -32.768, pmax: 32.767 },
      noise,
      noise.map((v) => (v > 1 ? 3 : 0)),
      ["fractional-trigger"],
    ],
  ])("is read rightly when %s", async (_, scale, stored, expected, notices) => {
    const { value, codes } = await read(
      buildFile([
        { ...(scale.pmax > eeg.pmax ? scale : eeg), records: [stored] },
        { label: "Status", ...scale, records: [stored] },
      ]),
    );
    expect([await values(value, { picks: "stim" }), codes]).toEqual([expected, notices]);
  });

  test("is no word of bits in a BDF file when that scale gives whole codes", async () => {
    const status = { label: "Status", unit: "", pmin: 0, pmax: 3, records: [[-8388608, -2796203, 8388607]] };
    const { value } = await read(buildFile([status], { bdf: true }));
    expect([await values(value), value.annotations.length]).toEqual([[0, 1, 3], 0]);
  });
});

describe("a dummy signal", () => {
  const events = {
    label: "BDF Annotations",
    records: [stamp(0) + note(1.5, "1"), stamp(1) + note(9.5, "2")],
  };
  test.each(["Empty Event Data", "none"])("called %j cuts no event off", async (label) => {
    const { value } = await read(buildFile([{ label, records: [[0], [0]] }, events], { bdf: true }));
    expect(rows(value)).toEqual([
      ["3/2", "0", "1"],
      ["19/2", "0", "2"],
    ]);
  });

  test("is not one that varies", async () => {
    const { value, codes } = await read(buildFile([{ records: [[0], [1]] }, events], { bdf: true }));
    expect([value.type, codes]).toEqual(["raw", ["annotations-dropped"]]);
  });
});

describe("the header", () => {
  const signal = { unit: "V", records: [[1, 2, 3, 4]] };
  test.each(["01-JAN-0000", "31-FEB-1990"])("leaves out the birthday %s", async (birthday) => {
    const { value, codes } = await read(buildFile([signal], { patient: `S1 F ${birthday} X` }));
    expect([value.info.subject, codes]).toEqual([{ hisId: "S1", sex: 2 }, ["date-ignored"]]);
  });

  test.each([
    ["02.03.21", "02-MAR-2020", "2020-03-02", ["file-repaired"]],
    ["02.03.20", "01-JAN-0000", "2020-03-02", []],
    ["02.03.yy", "02-MAR-2090", "2090-03-02", []],
    ["01.01.85", "02-MAR-1925", "1925-03-02", []],
  ])("with the dates %s and %s starts on %s", async (date, long, day, notices) => {
    const { value, codes } = await read(buildFile([signal], { date, recording: `Startdate ${long} X X X` }));
    expect([value.info.measDate.slice(0, 10), codes]).toEqual([day, notices]);
  });

  test("may be longer than its fields, when the file's size bears that out", async () => {
    const file = buildFile([signal], { size: 520 });
    const { value, codes } = await read(
      Uint8Array.from([...file.subarray(0, 512), ...Array(8).fill(32), ...file.subarray(512)]),
    );
    expect([await values(value), codes]).toEqual([[1, 2, 3, 4], ["file-repaired"]]);
  });

  test.each(["65535", "32,767"])("is doubted for the digital maximum %s", async (dmax) => {
    const { notices, onNotice } = collectNotices();
    await readRawEdf(buildFile([{ ...signal, dmax }]), { onNotice });
    expect(notices.at(-1).message).toContain("values may be wrong");
  });

  test("of EDF over 24-bit samples is refused", async () => {
    const file = buildFile([signal], { bdf: true });
    file.set(Buffer.from("0       "));
    expect(await failure(() => readRawEdf(file))).toMatchObject({
      code: "corrupt-file",
      place: { field: "version" },
    });
  });
});

test("annotations that are packed into earlier records keep their times, also beyond a gap", async () => {
  const records = [stamp(0) + note(1.5, "a") + note(5.25, "b"), stamp(1), stamp(5)];
  const { value } = await read(
    buildFile([{ records: records.map(() => [1, 2, 3, 4]) }, { records }], { reserved: "EDF+D" }),
  );
  expect(rows(value.annotations).map(([onset]) => onset)).toEqual(["3/2", "2", "21/4"]);
});
