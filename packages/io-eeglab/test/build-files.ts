// MAT files from plain values, written without the package's own encoder, in the forms that MATLAB uses.
import { deflateSync } from "node:zlib";
import { memoryFolder } from "@epochal/core-spec";
import { collectNotices } from "test-support";

const TYPES = {
  Int8: [1, 8],
  Uint8: [2, 9],
  Int16: [3, 10],
  Uint16: [4, 11],
  Int32: [5, 12],
  Uint32: [6, 13],
  Float32: [7, 7],
  Float64: [9, 6],
};

/** An array of numbers, with the first index running fastest. */
export const matrix = (shape, values, type = "Float64") => ({ $: "matrix", shape, values, type });
export const cell = (...items) => ({ $: "cell", items });
/** A string in double quotes, or another object of a class. */
export const OBJECT = { $: "object" };

export function matFile(variables, { bigEndian = false, packed = false, utf8 = false } = {}) {
  function numbers(type, values) {
    const width = globalThis[`${type}Array`].BYTES_PER_ELEMENT;
    const view = new DataView(new ArrayBuffer(width * values.length));
    for (const [i, value] of [...values].entries()) view[`set${type}`](i * width, value, !bigEndian);
    return Buffer.from(view.buffer);
  }
  function element(code, bytes) {
    const isSmall = bytes.length > 0 && bytes.length <= 4;
    const whole = Buffer.concat([
      numbers("Uint32", isSmall ? [(bytes.length << 16) | code] : [code, bytes.length]),
      bytes,
    ]);
    return Buffer.concat([whole, Buffer.alloc(-whole.length & 7)]);
  }
  const typed = (type, values) => element(TYPES[type][0], numbers(type, values));
  function array(value, name = "") {
    const of = (flags, shape, ...content) =>
      element(
        14,
        Buffer.concat([
          typed("Uint32", [flags, 0]),
          ...(shape ? [typed("Int32", shape)] : []),
          element(1, Buffer.from(name)),
          ...content,
        ]),
      );
    if (value === null) return name ? of(6, [0, 0], typed("Uint8", [])) : element(14, Buffer.alloc(0));
    if (typeof value === "boolean") return of(0x209, [1, 1], typed("Uint8", [Number(value)]));
    if (typeof value === "number")
      return of(6, [1, 1], typed((value & 255) === value ? "Uint8" : "Float64", [value]));
    if (typeof value === "string") {
      const units = value.split("").map((unit) => unit.charCodeAt(0));
      return of(4, [1, value.length], utf8 ? element(16, Buffer.from(value)) : typed("Uint16", units));
    }
    if (value.$ === "matrix") return of(TYPES[value.type][1], value.shape, typed(value.type, value.values));
    if (value.$ === "cell") return of(1, [1, value.items.length], ...value.items.map((item) => array(item)));
    if (value.$ === "object")
      return of(17, null, element(1, Buffer.from("MCOS")), element(1, Buffer.from("string")), array(7));
    const rows = [value].flat();
    const fields = [...new Set(rows.flatMap(Object.keys))];
    const names = element(1, Buffer.from(fields.map((field) => field.padEnd(32, "\0")).join("")));
    return of(
      2,
      [1, rows.length],
      typed("Int32", [32]),
      names,
      ...rows.flatMap((row) => fields.map((field) => array(row[field] ?? null))),
    );
  }
  const parts = Object.entries(variables).map(([name, value]) => {
    if (!packed) return array(value, name);
    const bytes = deflateSync(array(value, name));
    return Buffer.concat([numbers("Uint32", [15, bytes.length]), bytes]);
  });
  return new Uint8Array(
    Buffer.concat([
      Buffer.from("MATLAB 5.0 MAT-file".padEnd(124)),
      numbers("Uint16", [0x100, 0x4d49]),
      ...parts,
    ]),
  );
}

/** A set at 100 Hz whose stored numbers count up from 0. */
export function setOf({ nbchan = 2, pnts = 50, trials = 1, ...fields } = {}) {
  const values = Array.from({ length: nbchan * pnts * trials }, (_, i) => i);
  const shape = trials > 1 ? [nbchan, pnts, trials] : [nbchan, pnts];
  const chanlocs = Array.from({ length: nbchan }, (_, i) => ({ labels: `E${i}` }));
  return {
    nbchan,
    trials,
    pnts,
    srate: 100,
    xmin: 0,
    data: matrix(shape, values, "Float32"),
    chanlocs,
    ...fields,
  };
}

export const floats = (values) => new Uint8Array(Float32Array.from(values).buffer);

/** The first of some files, with the others beside it. */
export function open(files) {
  return memoryFolder(Object.entries(files).map(([name, bytes]) => new File([bytes], name))).open(
    Object.keys(files)[0],
  );
}

/** What a reader makes of a set's fields, or of a file, and the notices that it gives. */
export async function read(reader, given, options = {}) {
  const { notices, codes, onNotice } = collectNotices();
  const input = "srate" in given ? matFile({ EEG: given }) : given;
  return { value: await reader(input, { ...options, onNotice }), notices, codes };
}

export async function microvolts(value, options) {
  return Array.from((await value.getData(options)).data, (volts) => Math.round(volts * 1e9) / 1000);
}
