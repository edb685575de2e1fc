import { readdirSync } from "node:fs";
import { Annotations } from "@epochal/core-spec";
import { expect, test } from "vitest";
import { Hdf5File } from "../../src/hdf5/file.js";
import { loadLibrary, mount } from "../../src/hdf5/library.js";
import { Cursor, DECLINED, need } from "../../src/hdf5/plain/cursor.js";
import { PlainFile } from "../../src/hdf5/plain/plain-file.js";
import { fixture, toBytes, values } from "../samples.js";

function plainFile(bytes) {
  return new PlainFile((position, length) => {
    need(position + length <= bytes.length);
    return new Cursor(bytes, position, position + length);
  }, bytes.length);
}

function answer(file, path) {
  const [kind, title] = [file.kind(path), path === "/" || file.attribute(path, "TITLE")];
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
async function shareRead(bytes) {
  const library = await loadLibrary();
  const read = (position, target) => !target.set(bytes.subarray(position, position + target.length));
  const { path: name, unmount } = mount(library, { size: bytes.length, read });
  const [plain, whole] = [plainFile(bytes), new Hdf5File(library, name, "read")];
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
