import { readRawEeglab } from "@epochal/io-eeglab";
import { expect, test } from "vitest";
import { matrix, read, setOf } from "./build-files.js";

async function infoOf(chanlocs, fields = {}, options = {}) {
  const { value, codes } = await read(readRawEeglab, setOf({ chanlocs, ...fields }), options);
  return { info: value.info, codes };
}

const at = (labels, [X, Y, Z], more) => ({ labels, X, Y, Z, ...more });
const near = (point) => point.map((value) => expect.closeTo(value, 9));
const FRONT_AND_LEFT = { Fpz: near([0, 0.095, 0]), T7: near([-0.095, 0, 0]) };

test.each([
  ["in metres", [at("Fpz", [0.095, 0, 0]), at("T7", [0, 0.095, 0])]],
  ["in centimetres", [at("Fpz", [9.5, 0, 0]), at("T7", [0, 9.5, 0])]],
  ["in millimetres", [at("Fpz", [95, 0, 0]), at("T7", [0, 95, 0])]],
  ["with the nose on +Y", [at("Fpz", [0, 95, 0]), at("T7", [-95, 0, 0])], { chaninfo: { nosedir: "+Y" } }],
  ["with the nose on -X", [at("Fpz", [-95, 0, 0]), at("T7", [0, -95, 0])], { chaninfo: { nosedir: "-X" } }],
  [
    "only polar",
    [
      { labels: "Fpz", theta: 0, radius: 0.5 },
      { labels: "T7", theta: -90, radius: 0.5 },
    ],
  ],
  ["partly spherical", [at("Fpz", [95, 0, 0]), { labels: "T7", sph_theta: 90, sph_phi: 0 }]],
  ["in no known unit", [at("Fpz", [4000, 0, 0]), at("T7", [0, 4000, 0])], {}, ["implausible-size"]],
])("positions %s come into the head frame, in metres", async (_, chanlocs, fields, expected = []) => {
  const { info, codes } = await infoOf(chanlocs, fields);
  expect([info.montage.positions, codes]).toEqual([FRONT_AND_LEFT, expected]);
});

test("a stated unit wins, with a notice if it gives no head", async () => {
  const { info, codes } = await infoOf([at("a", [95, 0, 0]), at("b", [0, 0, 0])], {}, { montageUnits: "cm" });
  expect([info.montage.positions, codes]).toEqual([{ a: near([0, 0.95, 0]) }, ["implausible-size"]]);
});

const electrodes = [at("Cz", [0, 0, 70]), at("Fz", [60, 0, 40])];
const fiducials = [at("Nz", [90, 0, -30]), at("LPA", [0, 70, -30]), at("RPA", [0, -70, -30])].map((row) => ({
  ...row,
  type: "FID",
}));

test.each([
  ["apart", electrodes, { chaninfo: { nodatchans: fiducials } }],
  ["among the channels", [...fiducials, ...electrodes], {}],
])("fiducials %s fix the head frame, and are no channels", async (_, chanlocs, fields) => {
  const { info, codes } = await infoOf(chanlocs, fields);
  expect([info.chNames, codes]).toEqual([["Cz", "Fz"], []]);
  expect(info.montage).toEqual({
    positions: { Cz: near([0, 0, 0.1]), Fz: near([0, 0.06, 0.07]) },
    nasion: near([0, 0.09, 0]),
    lpa: near([-0.07, 0, 0]),
    rpa: near([0.07, 0, 0]),
  });
});

test.each([
  ["no list", null, ["EEG 000", "EEG 001"], []],
  ["a list of another length", [{ labels: "a" }], ["EEG 000", "EEG 001"], ["field-dropped"]],
  ["a number and an empty label", [{ labels: 7 }, { labels: null }], ["7", "EEG 001"], []],
  ["one label twice", [{ labels: "a" }, { labels: "a " }], ["a-0", "a-1"], ["channels-renamed"]],
])("channels get names from %s", async (_, chanlocs, names, expected) => {
  const { info, codes } = await infoOf(chanlocs);
  expect([info.chNames, info.montage, codes]).toEqual([names, null, expected]);
});

test("types come along, and one that is not known is EEG with a notice", async () => {
  const types = ["EOG", "veog ", null, "ECG", "thing"];
  const { info, codes } = await infoOf(
    types.map((type, i) => ({ labels: i, type })),
    { nbchan: 5 },
  );
  expect([info.chTypes, codes]).toEqual([["eog", "eog", "eeg", "ecg", "eeg"], ["channel-type-assumed"]]);
});

test.each([
  ["common", null, 0, null],
  ["averef", null, 1, "Reference in EEGLAB: average"],
  ["common", "M1 M2", 1, "Reference in EEGLAB: M1 M2"],
])("the reference %s, with %s for each channel, comes along", async (ref, own, applied, description) => {
  const { info } = await infoOf(
    ["a", "b"].map((labels) => ({ labels, ref: own })),
    { ref },
  );
  expect([info.customRefApplied, info.description]).toEqual([applied, description]);
});

test.each([
  ["as they are", "TRIG", 1, {}],
  ["times a million", "stim", 1e6, {}],
  ["in a channel that the caller names", null, 1, { stimChannel: "T" }],
])("trigger codes that are stored %s come as codes", async (_, type, factor, options) => {
  const codes = [0, 3, 65_535];
  const data = matrix(
    [1, 3],
    codes.map((code) => code * factor),
    "Float32",
  );
  const { value } = await read(
    readRawEeglab,
    setOf({ nbchan: 1, pnts: 3, data, chanlocs: { labels: "T", type } }),
    options,
  );
  expect([value.info.chTypes, [...(await value.getData()).data]]).toEqual([["stim"], codes]);
});
