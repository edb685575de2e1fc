import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { Annotations, Epochs, Events, Evoked, Info, memoryOutput, Raw, Table } from "@epochal/core-spec";
import { fifFormat } from "@epochal/io-fif";
import { seededRandom } from "test-support";
import { expect } from "vitest";

export const fixture = (name) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));
export const fixtureBytes = (name) => new Uint8Array(readFileSync(fixture(name)));
export const expected = JSON.parse(readFileSync(fixture("expected.json"), "utf8"));
export const valuesOf = async (container, options) => Array.from((await container.getData(options)).data);

export function noise(shape, scale = 1e-5) {
  const random = seededRandom(shape.length);
  const length = shape.reduce((a, b) => a * b);
  return { data: Float64Array.from({ length }, () => (2 * random() - 1) * scale), shape };
}

/** Each value is the number of its sample, counted from the start of the acquisition, plus 0.5 per channel. */
export function ramp(nTimes, { channels = 2, firstSample = 0, annotations, ...info } = {}) {
  const data = Float64Array.from(
    { length: channels * nTimes },
    (_, i) => firstSample + (i % nTimes) + Math.floor(i / nTimes) / 2,
  );
  const chNames = Array.from({ length: channels }, (_, i) => `E${i}`);
  return new Raw({
    info: new Info({ sfreq: 100, chNames, chTypes: "eeg", ...info }),
    data: { data, shape: [channels, nTimes] },
    firstSample,
    annotations: annotations && new Annotations({ items: annotations }),
  });
}

/** None of this fits the usual tags as it is. */
export const awkwardInfo = new Info({
  sfreq: "1000/3",
  channels: [
    { name: "A name of over 15 letters", type: "eeg", loc: [0.01, 0.02, 0.03], cal: 1e-7 },
    { name: "A name of over 15 letters too", type: "eeg" },
    { name: "α:β", type: "eog" },
    { name: "SpO2", type: "misc", unit: "%" },
  ],
  bads: ["α:β"],
  measDate: "2061-07-28T01:02:03.123456789Z",
  highpass: 0.1,
  description: "日本 &amp; &#945; 🙂",
  subject: { hisId: "Ω", birthday: "1899-12-31", height: 1.8 },
  foreign: { edf: { reserved: "EDF+C" } },
});

export const awkwardAnnotations = new Annotations({
  hedVersion: "8.4.0",
  hedDefinitions: ["(Definition/Go, (Red))"],
  items: [
    { onset: "3/1000", description: "α: 日本", hed: "Def/Go", id: "a", locked: true, chNames: ["α:β"] },
    { onset: "1/7", duration: null, description: "", extras: { onset: 1, seen: true, none: null, é: "ü&" } },
    { onset: "3/10", duration: "1/300", description: "BAD_{COLON}", extras: { cause_ref: "a" } },
  ],
});

export const awkwardRaw = new Raw({
  info: awkwardInfo,
  data: noise([4, 400]),
  firstSample: 77,
  annotations: awkwardAnnotations,
});

export const awkwardEvents = new Events({
  items: [{ sample: 10, code: 1, annotation: awkwardAnnotations.at(0) }, [10, 0, 2], [11, 2, 3], [90, 0, 9]],
  eventId: { "a;b": 1, "a,b": 2, "left/α": 3, unused: 4 },
  sfreq: "2000/3",
});

export const awkwardEpochs = new Epochs({
  info: awkwardInfo,
  data: noise([4, 4, 300]),
  tmin: "-1/7",
  baseline: { mode: "zscore", window: ["-1/7", 0] },
  annotations: awkwardRaw.annotations,
  trials: {
    events: awkwardEvents,
    selection: [0, 1, 3, 5],
    dropLog: [[], [], ["α:β", "USER"], [], ["IGNORED"], []],
    metadata: new Table([
      { name: "2", type: "number", values: [1, 2, null, 4] },
      { name: "1", type: "string", values: [null, null, null, null] },
      { name: "index", values: [0.1 + 0.2, Infinity, -1e-300, 4] },
      { name: "mixed", values: ["α", "", true, 3] },
    ]),
  },
});

export const awkwardEvoked = new Evoked({
  info: awkwardInfo,
  data: noise([4, 30]),
  tmin: "-1/7",
  nave: 7.5,
  comment: "α - β",
  baseline: { window: ["-1/7", "-1/100"] },
});

export async function toBytes(value, name = "x.fif") {
  const output = memoryOutput(name);
  await fifFormat.write(output, [value].flat());
  return output.files.get(name);
}

export async function expectSame(actual, wanted) {
  expect(actual.toJSON()).toEqual(wanted.toJSON());
  expect(await actual.equals(wanted)).toBe(true);
}
