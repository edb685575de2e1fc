import { readRawFif } from "@epochal/io-fif";
import { collectNotices, failure, relativeError } from "test-support";
import { expect, test } from "vitest";
import { expected, expectSame, fixture, fixtureBytes, ramp, toBytes } from "../examples.js";
import {
  editTags,
  findTags,
  floats,
  intTag,
  isEnd,
  isStart,
  joinTags,
  splitTags,
  words,
} from "../tag-surgery.js";

const full = await readRawFif(fixture("single_raw.fif"));

test("every field of MNE's info is read", () => {
  const { info } = full;
  const { bads, highpass, lowpass, line_freq: lineFreq } = expected.raws["single_raw.fif"];
  expect(info).toMatchObject({
    ...{ bads, highpass, lowpass, lineFreq },
    description: "α band, 10 µV",
    experimenter: "Zoë",
    projId: 7,
    projName: "synthetic",
    utcOffset: "+02:00",
    customRefApplied: 1,
    subject: { id: 3, hisId: "s03", birthday: "1961-02-03", weight: 70.5 },
    device: { type: "simulated", serial: "0001" },
    projs: [
      {
        description: "blink",
        active: false,
        explainedVariance: 0.5,
        chNames: info.chNames.slice(3, 5),
        vectors: [[0.6, 0.8].map(Math.fround)],
      },
    ],
    comps: [{ kind: 3, rowNames: ["MEG 001", "MEG 002"], colNames: ["REF 001"] }],
  });
  const { loc, dig, transforms, compensation } = expected.geometry;
  expect(info.channels.map((channel) => channel.loc)).toEqual(loc);
  expect(info.channels.map(({ unit }) => unit)).toEqual(["T", "T/m", "T", "V", "V", "V", "V"]);
  expect(info.dig.map(({ position }) => position)).toEqual(dig);
  const matrices = [info.devHeadT, info.ctfHeadT, info.devCtfT].map(({ matrix }) => matrix);
  expect(relativeError(matrices.flat(2), transforms)).toBeLessThan(1e-14);
  expect(relativeError(info.comps[0].matrix.flat(), compensation)).toBeLessThan(1e-14);
});

function bytesOfBlock(file, kind) {
  const tags = splitTags(file);
  return joinTags(tags.slice(tags.findIndex(isStart(kind)), tags.findIndex(isEnd(kind)) + 1));
}

test("blocks that are not modelled pass through byte for byte", async () => {
  const unknown = (kind) => [
    intTag(104, kind),
    { kind: 9001, type: 77, data: Buffer.from("abc") },
    intTag(105, kind),
  ];
  const places = [100, 101, 102, 106, 107];
  const given = editTags(fixtureBytes("single_raw.fif"), (tag) => {
    const place = places.find((kind) => isEnd(kind)(tag));
    return place && [...unknown(9000 + place), tag];
  });
  const written = await toBytes((await readRawFif(given)).pick("eeg").crop({ tmin: 1 }));
  for (const kind of [117, 121, 125, 900, ...places.map((place) => 9000 + place)]) {
    expect(bytesOfBlock(given, kind).length).toBeGreaterThan(40);
    expect(bytesOfBlock(written, kind)).toEqual(bytesOfBlock(given, kind));
  }
});

test("tags that refer to channels follow a renaming, or go with a notice", async () => {
  const given = await readRawFif(
    editTags(fixtureBytes("single_raw.fif"), (tag) => (isEnd(101)(tag) ? [intTag(220, 3), tag] : undefined)),
  );
  const renamed = await toBytes(given.renameChannels({ "STI 014": "Trigger" }));
  expect([String(findTags(renamed, 602)[0].data), findTags(renamed, 220).length]).toEqual(["Trigger", 1]);
  expect(findTags(await toBytes(given.pick("eeg")), 220)).toEqual([]);
});

test("foreign data that are no tags are refused", async () => {
  const error = await failure(() =>
    toBytes(ramp(1, { foreign: { fif: { info: [{ tag: 1, type: 1, data: "?" }] } } })),
  );
  expect(error.place.field).toBe("info.foreign.fif");
});

test.each([
  ["before 1970", intTag(204, -1_000_000_000, 5), "1938-04-24T22:13:20.000005Z", []],
  ["after 2038", { kind: 204, type: 8, data: words(-1, 0) }, "2106-02-07T06:28:15.000000Z", []],
  ["of seconds alone", intTag(204, 60), "1970-01-01T00:01:00.000000Z", []],
  ["of the pair for none", intTag(204, 0, 2 ** 31 - 1), null, []],
  ["past the year 9999", { kind: 204, type: 4, data: floats(1e30, 0) }, null, ["date-ignored"]],
])("a date %s", async (_, date, wanted, notices) => {
  const { codes, onNotice } = collectNotices();
  const raw = await readRawFif(
    editTags(await toBytes(ramp(1)), (tag) => (tag.kind === 204 ? date : undefined)),
    { onNotice },
  );
  expect([raw.info.measDate, codes]).toEqual([wanted, notices]);
  await expectSame(await readRawFif(await toBytes(raw)), raw);
});

test.each([0, -5, 2 ** 31 - 1])("the birthday %d is read as absent", async (day) => {
  const { codes, onNotice } = collectNotices();
  const bytes = editTags(fixtureBytes("single_raw.fif"), (tag) =>
    tag.kind === 404 ? { ...tag, data: words(day) } : undefined,
  );
  expect((await readRawFif(bytes, { onNotice })).info.subject).toEqual({ id: 3, hisId: "s03", weight: 70.5 });
  expect(codes).toEqual(["date-ignored"]);
});

test("a date that was removed does not come back from an id", async () => {
  const bytes = editTags(fixtureBytes("complex_raw.fif"), (tag) =>
    tag.kind === 103 ? { ...tag, data: words(1, 2, 3, 1e9, 0) } : undefined,
  );
  const raw = await readRawFif(bytes);
  expect(raw.info.measDate).toBe("2001-09-09T01:46:40.000000Z");
  expect(findTags(await toBytes(raw.with({ info: raw.info.with({ measDate: null }) })), 204)[0].data).toEqual(
    words(0, 2 ** 31 - 1),
  );
});

test("channels that share a name are numbered", async () => {
  const { codes, onNotice } = collectNotices();
  const bytes = editTags(await toBytes(ramp(1)), (tag) =>
    tag.kind === 203 ? { ...tag, data: tag.data.fill("X", 81, 82) } : undefined,
  );
  expect([(await readRawFif(bytes, { onNotice })).chNames, codes]).toEqual([
    ["EX-0", "EX-1"],
    ["channels-renamed"],
  ]);
});
