// Writes XDF files for tests, as a recorder does: the streams' chunks take turns.
import { seededRandom } from "@epochal/core-spec/testing";

const SETTERS = {
  int8: [1, "setInt8"],
  int16: [2, "setInt16"],
  int32: [4, "setInt32"],
  int64: [8, "setBigInt64"],
  float32: [4, "setFloat32"],
  double64: [8, "setFloat64"],
};

function count(value) {
  if (value < 256) return Buffer.of(1, value);
  const bytes = Buffer.of(4, 0, 0, 0, 0);
  bytes.writeUInt32LE(value, 1);
  return bytes;
}

export function chunk(tag, id, ...parts) {
  const head = Buffer.alloc(id === null ? 2 : 6);
  head.writeUInt16LE(tag);
  if (id !== null) head.writeUInt32LE(id, 2);
  const content = Buffer.concat([head, ...parts.map((part) => Buffer.from(part))]);
  return Buffer.concat([count(content.length), content]);
}

const doubles = (...values) => new Uint8Array(Float64Array.from(values).buffer);
export const BOUNDARY = chunk(5, null, Buffer.from("43a546dccbf5410fb30ed5467383cbe4", "hex"));

export function header(
  id,
  { name = "Amp", type = "EEG", rate = 0, channels = 1, format = "float32", desc = "" },
) {
  const fields = { name, type, channel_count: channels, nominal_srate: rate, channel_format: format, desc };
  const xml = Object.entries(fields).map(([key, value]) => `<${key}>${value}</${key}>`);
  return chunk(2, id, `<?xml version="1.0"?><info>${xml.join("")}</info>`);
}

/** The rows from `start` to `stop` as one chunk. `value` gives each, and `omits` tells those without a stamp. */
export function samples(
  id,
  { stamps, channels = 1, format = "float32", value = (row) => row, omits },
  start,
  stop,
) {
  const [size, setter] = SETTERS[format] ?? [];
  const bytes = Buffer.allocUnsafe((stop - start) * (9 + channels * (size ?? 300)));
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  let at = 0;
  for (let row = start; row < stop; row++) {
    bytes[at++] = omits?.(row) ? 0 : 8;
    if (bytes[at - 1]) at = bytes.writeDoubleLE(stamps[row], at);
    for (let channel = 0; channel < channels; channel++) {
      const own = value(row, channel);
      if (size) view[setter](at, format === "int64" ? BigInt(own) : own, true);
      at += size ?? Buffer.concat([count(Buffer.byteLength(own)), Buffer.from(own)]).copy(bytes, at);
    }
  }
  return chunk(3, id, count(stop - start), bytes.subarray(0, at));
}

/** A file of streams, whose ids count from 1. `offsets` are pairs of a time and a value. */
export function xdfFile(streams, { rows = 50, footers = true } = {}) {
  const parts = [
    Buffer.from("XDF:"),
    chunk(1, null, "<info><version>1.0</version><datetime>2024-05-06T07:08:09+0200</datetime></info>"),
  ];
  parts.push(...streams.map((stream, i) => header(i + 1, stream)));
  const turns = Math.ceil(Math.max(...streams.map(({ stamps }) => stamps.length)) / rows);
  for (let turn = 0; turn < turns; turn++) {
    for (const [i, stream] of streams.entries()) {
      const [start, stop] = [turn, turn + 1].map((k) => Math.floor((k * stream.stamps.length) / turns));
      if (stop > start) parts.push(samples(i + 1, stream, start, stop));
    }
    if (turn % 4 === 3) parts.push(BOUNDARY);
  }
  for (const [i, { offsets = [], stamps }] of streams.entries()) {
    for (const pair of offsets) parts.push(chunk(4, i + 1, doubles(...pair)));
    if (footers) parts.push(chunk(6, i + 1, `<info><sample_count>${stamps.length}</sample_count></info>`));
  }
  return new Uint8Array(Buffer.concat(parts));
}

export const times = (length, timeOf) => Float64Array.from({ length }, (_, row) => timeOf(row));

/** `<channels>`, from the fields of each. */
export function described(...channels) {
  const fields = (channel) => Object.entries(channel).map(([key, value]) => `<${key}>${value}</${key}>`);
  return `<channels>${channels.map((channel) => `<channel>${fields(channel).join("")}</channel>`).join("")}</channels>`;
}

/** A stream that counts its rows, which were taken at `timeOf` and stamped up to `jitter` from it. */
export function amplifier(length, rate, { timeOf = (row) => 100 + row / rate, jitter = 0, ...fields } = {}) {
  const random = seededRandom(3);
  const stamps = times(length, (row) => timeOf(row) + (2 * random() - 1) * jitter);
  return { rate, stamps, desc: described({ label: "Cz", unit: "V" }), ...fields };
}

export function markers(stamps, texts, fields = {}) {
  return {
    name: "Cues",
    type: "Markers",
    format: "string",
    stamps,
    value: (row) => String(texts[row]),
    ...fields,
  };
}

/** EEG, gaze and markers of 20 s, for the commands and the viewer. */
export function session() {
  const eeg = described(...["Cz", "Pz", "Oz"].map((label) => ({ label, type: "EEG", unit: "microvolts" })));
  const gaze = described(
    { label: "x", type: "ScreenX", unit: "pixels" },
    { label: "y", type: "ScreenY", unit: "pixels" },
  );
  const random = seededRandom(5);
  return xdfFile([
    amplifier(5000, 250, {
      timeOf: (row) => 100 + row / 250.02,
      jitter: 0.001,
      channels: 3,
      desc: eeg,
      value: (row) => 20 * Math.sin(row / 4) + random(),
    }),
    amplifier(6000, 300, {
      name: "Eyes",
      type: "Gaze",
      channels: 2,
      desc: gaze,
      value: (row) => 300 + 100 * (Math.floor(row / 150) % 3) + random(),
    }),
    markers([103, 107, 111, 115], ["go", "stop", "go", "stop"]),
  ]);
}
