// Values and files for the tests.
import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import {
  Annotations,
  AverageTFR,
  EpochsTFR,
  Info,
  memoryOutput,
  RawTFR,
  Spectrum,
  Table,
} from "@epochal/core-spec";
import { boundedSource, elementCount } from "@epochal/core-spec/plugin";
import { hdf5Format } from "@epochal/io-hdf5";
import { seededRandom } from "test-support";

const folder = new URL("fixtures/", import.meta.url);

export const fixture = (name) => new Uint8Array(gunzipSync(readFileSync(new URL(`${name}.gz`, folder))));
export const expected = JSON.parse(readFileSync(new URL("expected.json", folder), "utf8"));

export function noise(shape, { complex = false, Kind = Float64Array } = {}) {
  const random = seededRandom(shape.length);
  return {
    data: new Kind(elementCount(shape) * (complex ? 2 : 1)).map(() => 0.1 + random()),
    shape,
    complex,
  };
}

export const info = new Info({
  sfreq: "1000/3",
  channels: [
    { name: "Cz α, with a long name", type: "eeg", loc: [0, 0, 0.09] },
    { name: "Pz", type: "eeg" },
    { name: "SpO2", unit: "%" },
  ],
  bads: ["Pz"],
  measDate: "2040-01-02T03:04:05.123456789Z",
  subject: { hisId: "s01", birthday: "1950-05-17", weight: 70 },
  foreign: { other: { kept: [1, "two"] } },
});

export const trials = {
  events: [
    { sample: 100, code: 2, annotation: { onset: "3/10", description: "a;b", extras: { n: 1 }, hed: "Cue" } },
    [100, 2, 1],
    [2 ** 33, 0, 2],
  ],
  eventId: { "stimulus/right": 2, "a;b 日本": 1 },
  selection: [0, 1, 3],
  dropLog: [[], [], ["BAD_blink", "Pz"], []],
  metadata: new Table([
    { name: "word", values: ['"x":1.5', null, "NaN"] },
    { name: "2", values: [1, 2, 3] },
    { name: "rt", type: "number", values: [1, 2, 3] },
    { name: "ok", values: [true, null, false] },
    { name: "limit", values: [0.1 + 0.2, Number.POSITIVE_INFINITY, null] },
    { name: "empty", type: "string", values: [null, null, null] },
    { name: "mixed", values: [1, "a", true] },
  ]),
};

const axes = { info, freqs: [4, 8.5], tmin: "-1/70", method: "morlet" };
const weights = [
  [1, 0.9],
  [0.8, 0.7],
];

export const values = {
  average: new AverageTFR({
    ...axes,
    data: noise([3, 2, 20]),
    nave: 12,
    comment: "left",
    baseline: { mode: "logratio", window: ["-1/70", 0] },
    edgeFree: [null, ["1/300", "1/30"]],
  }),
  itc: new AverageTFR({ ...axes, data: noise([3, 2, 20]), nave: 2.5, comment: "itc", output: "itc" }),
  epochs: new EpochsTFR({ ...axes, data: noise([3, 3, 2, 20]), trials, comment: "trials" }),
  amplitude: new EpochsTFR({
    ...axes,
    data: noise([3, 3, 2, 20], { Kind: Float32Array }),
    output: "amplitude",
    baseline: { mode: "ratio", window: null },
  }),
  tapers: new EpochsTFR({ ...axes, data: noise([3, 3, 2, 2, 20], { complex: true }), trials, weights }),
  raw: new RawTFR({ ...axes, data: noise([3, 2, 20], { complex: true, Kind: Float32Array }) }),
  rawTapers: new RawTFR({ ...axes, data: noise([3, 2, 2, 1]), weights, output: "phase" }),
  spectrum: new Spectrum({ ...axes, method: "welch", data: noise([3, 2]), nave: 3, nWindows: 7 }),
  segments: new Spectrum({ ...axes, method: "welch", data: noise([3, 3, 2, 4]), trials }),
  fourier: new Spectrum({
    ...axes,
    method: "multitaper",
    data: noise([3, 2, 2], { complex: true }),
    weights: [1, 0.5],
  }),
  annotations: new Annotations({
    origTime: "2002-12-03T19:01:10.720100Z",
    offset: "43",
    items: [
      { onset: "1/3", duration: null, description: "" },
      {
        onset: "86000.003",
        duration: "0.002",
        description: "日本\0\n",
        chNames: ["Cz"],
        extras: { ok: true },
        hed: "Cue",
        id: "a",
        locked: true,
      },
    ],
  }),
};

export async function toBytes(value, options = {}) {
  const output = memoryOutput("x-tfr.h5");
  await hdf5Format.write(output, [value].flat(), options);
  return output.files.get("x-tfr.h5");
}

/** A source that is nothing but its `read`, and counts what is asked of it. */
export function countingSource(bytes) {
  const counts = { bytes: 0, requests: 0 };
  async function read(offset, length) {
    counts.bytes += length;
    counts.requests++;
    return bytes.slice(offset, offset + length);
  }
  return { counts, source: boundedSource({ name: "counted.h5", size: bytes.length, read }) };
}
