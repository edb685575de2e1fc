import { readRawFif } from "@epochal/io-fif";
import { collectNotices } from "test-support";
import { expect, test } from "vitest";
import { awkwardRaw, ramp, toBytes } from "../examples.js";
import { editTags, findTags, floats } from "../tag-surgery.js";

const [ANNOTATIONS, VALUES] = ["EPOA", "EPOV"].map((letters) => Buffer.from(letters).readInt32BE());
const bytes = await toBytes(awkwardRaw);

async function readEdited(kind, change, file = bytes) {
  const { codes, onNotice } = collectNotices();
  const raw = await readRawFif(
    editTags(file, (tag) => (tag.kind === kind ? { ...tag, data: change(tag.data) } : undefined)),
    { onNotice },
  );
  expect(codes).toContain("exact-values-ignored");
  return raw;
}

test("a rate that another program changed wins, and the other exact values stay", async () => {
  const { info } = await readEdited(201, () => floats(250));
  expect([info.sfreq.toString(), info.channels[3].unit]).toEqual(["250", "%"]);
});

test("an onset that another program changed wins, and the other annotations stay exact", async () => {
  const { annotations } = await readEdited(3568, (data) =>
    Buffer.concat([data.subarray(0, 8), floats(0.231 + 0.27)]),
  );
  expect(annotations.items.slice(0, 2)).toEqual(awkwardRaw.annotations.items.slice(0, 2));
  expect(annotations.at(2).onset.toString()).toBe("27/100");
});

test("a unit does not pass to another channel that takes its place", async () => {
  const file = await toBytes(awkwardRaw.pick(["SpO2"]));
  const { info } = await readEdited(203, (data) => data.fill("X", 80, 84), file);
  expect(info.channels).toMatchObject([{ name: "XXXX", unit: "" }]);
});

test.each(["{", "null", '{"spec":"2.0","patch":{}}', '{"spec":"1.0","patch":{"parts":{"info":null}}}'])(
  "with %s for our tags, the usual fields stand",
  async (text) => {
    expect((await readEdited(VALUES, () => Buffer.from(text))).sfreq.toNumber()).toBe(Math.fround(1000 / 3));
    expect((await readEdited(ANNOTATIONS, () => Buffer.from(text))).annotations.at(0)).toMatchObject({
      hed: "Def/Go",
      id: null,
    });
  },
);

test("a file that needs no exact values has none", async () => {
  const plain = await toBytes(ramp(5));
  expect(
    [plain, bytes].map((file) => [...findTags(file, VALUES), ...findTags(file, ANNOTATIONS)].length),
  ).toEqual([0, 2]);
});
