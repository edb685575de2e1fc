import { readdirSync } from "node:fs";
import { Annotations } from "@epochal/core-spec";
import { expect, test } from "vitest";
import { Hdf5File } from "../../src/hdf5/file.js";
import { loadLibrary, mount } from "../../src/hdf5/library.js";
import { Cursor, DECLINED, need } from "../../src/hdf5/plain/cursor.js";
import { PlainFile } from "../../src/hdf5/plain/plain-file.js";
import { fixture, toBytes, values } from "../samples.js";

function plainFile(bytes, base) {
  const fetch = (position, length) => {
    need(position + length <= bytes.length);
    return new Cursor(bytes, position, position + length);
  };
  return new PlainFile(fetch, bytes.length, base);
}

function answer(file, path) {
  const kind = file.kind(path);
  const title = path === "/" || [
    file.attribute(path, "TITLE"),
    file.attributeNames(path),
    file.reference(path),
  ];
  if (kind === "group") return { title, members: file.members(path) };
  const metadata = file.describe(path);
  const { type, size, shape, signed, littleEndian } = metadata;
  const order = type === 3 || littleEndian;
  return {
    title,
    type,
    size,
    shape,
    signed,
    order,
    bytes: Buffer.from(file.bytes(path, metadata)).toString("hex"),
  };
}

/** Holds the answer for each object against the library's, and returns the share of them that were not declined. */
async function shareRead(bytes, base = 0) {
  const library = await loadLibrary();
  const read = (position, target) => !target.set(bytes.subarray(position, position + target.length));
  const { path: name, unmount } = mount(library, { size: bytes.length, read });
  const [plain, whole] = [plainFile(bytes, base), new Hdf5File(library, name, "read")];
  const [paths, ours, theirs] = [["/"], [], []];
  for (const path of paths) {
    if (whole.kind(path) === "group")
      paths.push(...whole.members(path).map((m) => `${path}/${m}`.replace("//", "/")));
    try {
      ours.push(answer(plain, path));
    } catch (error) {
      expect(error).toBe(DECLINED);
      continue;
    }
    theirs.push(answer(whole, path));
  }
  whole.close();
  unmount();
  expect(ours).toEqual(theirs);
  return ours.length / paths.length;
}

const written = readdirSync(new URL("../fixtures", import.meta.url)).filter((name) =>
  /^(?!loop).*\.gz$/.test(name),
);

test.each(written)("most of %s, from h5py, is read without the library, and as it reads it", async (name) => {
  expect(await shareRead(fixture(name.slice(0, -3)))).toBeGreaterThan(0.5);
});

test("so it is after a user's block, as MATLAB writes one", async () => {
  const plain = fixture(written[0].slice(0, -3));
  const bytes = Buffer.concat([Buffer.alloc(512), plain]);
  // The base address, and the end of the file.
  bytes.writeBigUInt64LE(512n, 512 + 24);
  bytes.writeBigUInt64LE(BigInt(bytes.length), 512 + 40);
  expect(await shareRead(new Uint8Array(bytes), 512)).toBe(await shareRead(plain));
});

test("all of a TFR of ours is read without the library", async () => {
  expect(await shareRead(await toBytes(values.average))).toBe(1);
});

test("so is a group of hundreds of members, whose tree and heap have two levels", async () => {
  const extras = Object.fromEntries(Array.from({ length: 300 }, (_, i) => [`column_${i}`, i]));
  const annotations = new Annotations({ items: [{ onset: 0, description: "a", extras }] });
  expect(await shareRead(await toBytes(annotations))).toBeGreaterThan(0.99);
});

test.each(["OHDR", "FRHP", "FHDB", "BTHD", "BTLF"])(
  "a changed bit in a %s is declined",
  async (signature) => {
    const bytes = await toBytes(values.average);
    const walk = (file, path) =>
      file.kind(path) === "group" && file.members(path).map((name) => walk(file, `${path}/${name}`));
    walk(plainFile(bytes), "/mnepython");
    bytes[Buffer.from(bytes).lastIndexOf(signature) + 24] ^= 1;
    expect(() => walk(plainFile(bytes), "/mnepython")).toThrow(DECLINED);
  },
);
