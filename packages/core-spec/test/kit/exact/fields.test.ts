import { encodePatch, patchFields, trustExact } from "@epochal/core-spec/plugin";
import { collectNotices } from "test-support";
import { expect, test } from "vitest";

const usual = { rate: 333.3, channels: [{ name: "a", unit: "" }] };
const exact = { rate: "1000/3", channels: [{ name: "a", unit: "%" }], limit: Number.POSITIVE_INFINITY };

function restored(found, stored = encodePatch(usual, exact)) {
  const { notices, onNotice } = collectNotices();
  const fields = trustExact((onEdited) => patchFields(found, JSON.parse(stored), onEdited), { onNotice });
  return { fields, messages: notices.map(({ message }) => message) };
}

test("a patch gives the exact fields back, and fields that are the same need none", () => {
  expect(restored(usual)).toEqual({ fields: exact, messages: [] });
  expect(encodePatch(usual, structuredClone(usual))).toBeNull();
});

test("edited fields win with one notice, and the others stay exact", () => {
  expect(restored({ rate: 250, channels: [{ name: "b", unit: "" }] })).toEqual({
    fields: { rate: 250, channels: [{ name: "b", unit: "" }], limit: exact.limit },
    messages: [expect.stringContaining("was edited")],
  });
});

test.each(["{", "null", '{"spec":"2.0","patch":{}}'])(
  "the damaged patch %s gives nothing but a notice",
  (stored) => {
    expect(restored(usual, stored)).toEqual({ messages: [expect.stringContaining("cannot be read")] });
  },
);
