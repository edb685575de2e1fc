import { expect, test } from "vitest";
import { commandFor, EDITING, LOOKING, REVIEWING } from "../../../src/viewer/controls/commands.js";

test("no key has two commands", () => {
  const keys = [LOOKING, REVIEWING, EDITING].flatMap(Object.values).flatMap((command) => command.keys);
  expect(new Set(keys).size).toBe(keys.length);
});

test.each([
  [{ key: "z", metaKey: true }, EDITING.undo],
  [{ key: "Z", ctrlKey: true, shiftKey: true }, EDITING.redo],
  [{ key: "?", shiftKey: true }, EDITING.help],
  [{ key: "]", ctrlKey: true, altKey: true }, LOOKING.larger],
  [{ key: "ArrowLeft", shiftKey: true }, LOOKING.pageBack],
  [{ key: "ArrowLeft", altKey: true }, undefined],
  [{ key: "+", ctrlKey: true }, undefined],
])("%o finds its command on any keyboard, and the browser keeps its own keys", (event, command) => {
  expect(commandFor(event)).toBe(command);
});
