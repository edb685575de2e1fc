import { Annotations, bytesSource, EpochalError } from "@epochal/core-spec";
import {
  headText,
  onlyValue,
  reportLosses,
  unlessInvalid,
  withInput,
  writeBehind,
} from "@epochal/core-spec/plugin";
import { expect, test } from "vitest";

const source = bytesSource(Uint8Array.of(1), "a.x");
const marks = (...chNames) =>
  new Annotations({ items: chNames.map((names) => ({ onset: 1, description: "x", chNames: names })) });

test("a reader's notices and errors name its file, unless they name a companion", async () => {
  const places = [];
  const reading = withInput(source, { onNotice: ({ place }) => places.push(place) }, (_, { onNotice }) => {
    onNotice({ code: "a", message: "", place: { line: 2, file: undefined } });
    onNotice({ code: "b", message: "", place: { file: "b.x" } });
    throw new EpochalError("corrupt-file", "Bad.", { byte: 0 });
  });
  await expect(reading).rejects.toThrow("a.x, byte 0: Bad.");
  expect(places).toEqual([{ file: "a.x", line: 2 }, { file: "b.x" }]);
});

test("only a typed error becomes null", () => {
  expect(unlessInvalid(() => 0)).toBe(0);
  expect(unlessInvalid(() => onlyValue([marks(), marks()], "annotations"))).toBeNull();
  expect(() => unlessInvalid(() => JSON.parse("{"))).toThrow(SyntaxError);
});

test("a file's head is text although it ends inside a character", () => {
  expect(headText(Uint8Array.of(0xff, 0xfe, 0x61, 0, 0x62))).toMatch(/^a/);
  expect(headText(Uint8Array.of(0x61, 0xc3))).toMatch(/^a/);
});

test("annotations that merge are not said to lose parts that they never had", () => {
  const messages = [];
  reportLosses(marks(["a"], ["b"]), marks(["a", "b"]), {
    format: "X",
    onNotice: ({ message }) => messages.push(message),
  });
  expect(messages).toEqual([
    "X does not keep: 1 of 2 annotations as a separate one; the channels of 1 annotation.",
  ]);
});

test("a write that fails behind the producer fails the whole", async () => {
  const file = { write: () => Promise.reject(new Error("full")) };
  await expect(writeBehind(file, (sink) => sink.write(Uint8Array.of(1)))).rejects.toThrow("full");
});
