import { readdirSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { isEpochalError, memoryOutput, openInput } from "@epochal/core-spec";
import { byteCount } from "@epochal/core-spec/plugin";
import { fifFormat, readRawFif } from "@epochal/io-fif";
import { collectNotices, failure, mutate } from "test-support";
import { expect, test } from "vitest";
import {
  awkwardEpochs,
  awkwardEvents,
  awkwardEvoked,
  awkwardRaw,
  expectSame,
  fixture,
  fixtureBytes,
  noise,
  ramp,
  toBytes,
  valuesOf,
} from "../examples.js";
import { editTags, findTags, intTag, isEnd, joinTags, splitTags, words } from "../tag-surgery.js";

const raw = ramp(400);
const bytes = await toBytes(raw);
const buffers = findTags(bytes, 300);

async function read(file) {
  const { notices, onNotice } = collectNotices();
  return {
    raw: await readRawFif(file, { onNotice }),
    notices: notices.map(({ code, place }) => [code, place.byte]),
  };
}

test("wherever a file is cut, its whole buffers come with a notice, or an error gives the byte", async () => {
  for (let length = 12; length < bytes.length - 16; length += 7) {
    const cut = bytes.subarray(0, length);
    const whole = buffers.filter(({ at, data }) => at + 16 + data.length <= length).length;
    if (whole === 0) {
      const { code, place } = await failure(() => read(cut));
      // Cut between its first three tags, it is a sound file that holds nothing.
      if (![36, 56, 76].includes(length))
        expect([code, place.byte <= length]).toEqual(["truncated-file", true]);
      continue;
    }
    const result = await read(cut);
    expect(result.notices).toEqual([["truncated-file", expect.any(Number)]]);
    expect(await valuesOf(result.raw)).toEqual(await valuesOf(raw, { stop: 100 * whole }));
  }
});

test("a directory pointer past the end, or a missing end of a block, costs nothing and is reported", async () => {
  const edits = [
    (tag) => (tag.kind === 101 ? intTag(101, 2e9) : undefined),
    ...[100, 101, 102].map((kind) => (tag) => (isEnd(kind)(tag) ? [] : undefined)),
  ];
  for (const edit of edits) {
    const result = await read(editTags(bytes, edit));
    await expectSame(result.raw, raw);
    expect(result.notices).toHaveLength(1);
  }
});

test("where the chain of tags breaks, a directory leads on", async () => {
  const entries = splitTags(bytes).map(({ kind, type, data, at }) => words(kind, type, data.length, at));
  const listed = (edit) =>
    Buffer.concat([
      editTags(bytes, (tag) => (tag.kind === 101 ? intTag(101, bytes.length) : edit(tag))),
      joinTags([{ kind: 102, type: 32, next: -1, data: Buffer.concat(entries) }]),
    ]);
  expect((await read(listed(() => undefined))).notices).toEqual([]);
  const result = await read(listed((tag) => (tag.at === buffers[1].at ? { ...tag, next: -1 } : undefined)));
  await expectSame(result.raw, raw);
  expect(result.notices).toEqual([["file-repaired", expect.any(Number)]]);
});

test("a tail of zeros, as a crash leaves, is not data", async () => {
  const result = await read(bytes.slice().fill(0, buffers[2].at));
  expect([result.raw.nTimes, result.notices]).toEqual([200, [["corrupt-file", buffers[2].at]]]);
});

test("a tag that an editor put at the end of the file is reached by its pointer", async () => {
  const [rate] = findTags(bytes, 201);
  const moved = editTags(bytes, (tag) => (tag.kind === 201 ? { ...tag, next: bytes.length } : undefined));
  const result = await read(
    Buffer.concat([moved, joinTags([{ kind: 212, type: 10, data: Buffer.from("Ann"), next: rate.at + 20 }])]),
  );
  expect([result.raw.info.experimenter, result.raw.nTimes, result.notices]).toEqual(["Ann", 400, []]);
});

test.each([
  ["a size of 2 GB", (tag) => ({ ...tag, size: 2 ** 31 - 1 }), "truncated-file"],
  ["a negative size", (tag) => ({ ...tag, size: -16 }), "corrupt-file"],
  ["a tag that points at itself", (tag) => ({ ...tag, next: tag.at }), "corrupt-file"],
  ["a tag that points back", (tag) => ({ ...tag, next: 36 }), "corrupt-file"],
  ["blocks 100,000 deep", () => Array(100_000).fill(intTag(104, 9000)), "limit-exceeded"],
  ["a rate of 0", (tag) => ({ ...tag, data: words(0) }), "corrupt-file"],
])("%s is refused, with its byte", async (_, change, code) => {
  const error = await failure(() =>
    read(editTags(bytes, (tag) => (tag.kind === 201 ? change(tag) : undefined))),
  );
  expect([error.code, error.place]).toEqual([code, { file: "bytes", byte: expect.any(Number) }]);
});

test("a skip of years is refused", async () => {
  const skipping = editTags(bytes, (tag) => (tag.at === buffers[1].at ? [intTag(301, 2e9), tag] : undefined));
  expect((await failure(() => read(skipping))).code).toBe("limit-exceeded");
});

test("a gzip bomb is refused long before its end", async () => {
  const zeros = gzipSync(Buffer.alloc(2 ** 24));
  const bomb = await openInput(Buffer.concat([gzipSync(bytes), ...Array(1000).fill(zeros)]));
  let furthest = 0;
  const watched = {
    ...bomb,
    read: (at, length) => {
      furthest = Math.max(furthest, at + length);
      return bomb.read(at, length);
    },
  };
  expect((await failure(() => read(watched))).code).toBe("limit-exceeded");
  expect(furthest).toBeLessThan(bomb.size / 10);
});

test("a cut gzip file gives what is whole, and one with a wrong checksum gives nothing", async () => {
  const noisy = ramp(1).with({ data: noise([2, 40_000]) });
  const packed = await toBytes(noisy, "x.fif.gz");
  const result = await read(packed.subarray(0, packed.length >> 1));
  expect(result.notices).toEqual([["truncated-file", expect.any(Number)]]);
  expect(await valuesOf(result.raw)).toEqual(await valuesOf(noisy, { stop: result.raw.nTimes }));
  expect((await failure(() => read(packed.slice().fill(0, -8, -4)))).code).toBe("corrupt-file");
});

const OURS = {
  raw: awkwardRaw.crop({ tmax: 0.31 }),
  epochs: awkwardEpochs.crop({ tmax: -0.13 }),
  evoked: awkwardEvoked,
  events: awkwardEvents,
  annotations: awkwardRaw.annotations,
};
const THEIRS = readdirSync(fixture("")).filter((name) =>
  /^(short|skip-middle|undated|full|three|list|dated)/.test(name),
);
const MUTATIONS = Number(process.env.EPOCHAL_MUTATIONS ?? 150);

test.each([...THEIRS, ...Object.keys(OURS)])(
  "no mutation of %s gives an untyped error or a huge array",
  async (name) => {
    const original = name in OURS ? await toBytes(OURS[name]) : fixtureBytes(name);
    const outcomes = new Set();
    for (let seed = 1; seed <= MUTATIONS; seed++) {
      try {
        const values = await fifFormat.read(await openInput(mutate(original, seed)), {});
        for (const { source } of values.filter((value) => "source" in value)) {
          expect(byteCount(source), `seed ${seed}`).toBeLessThan(2 ** 29);
          await source.read();
        }
        await fifFormat.write(memoryOutput("x.fif"), values);
        outcomes.add("read");
      } catch (error) {
        if (!isEpochalError(error)) throw new Error(`Seed ${seed}`, { cause: error });
        outcomes.add("refused");
      }
    }
    expect(outcomes.has("refused")).toBe(true);
    expect(outcomes.has("read") || name.endsWith(".gz")).toBe(true);
  },
);
