import { Annotations } from "@epochal/core-spec";
import { seededRandom } from "test-support";
import { expect, test } from "vitest";
import { drawn, moved } from "../../../src/viewer/model/edges.js";
import { AnnotationEditor } from "../../../src/viewer/model/editor.js";
import { computedRaw } from "../recording.js";

const cue = { onset: "1.001", duration: 1, description: "cue", extras: { trial: 3 }, hed: "Cue", id: "a" };
const { raw } = computedRaw({
  firstSample: 77,
  items: [cue, { onset: 5, description: "fixed", locked: true }],
});
const labels = (editor) => editor.entries.map(({ item }) => item.description);

test("with no edit, the annotations are the recording's, origin included", () => {
  const editor = new AnnotationEditor(raw);
  expect(editor.toAnnotations().equals(raw.annotations)).toBe(true);
  expect([editor.hasUnsavedEdits, editor.canUndo, editor.canRedo]).toEqual([false, false, false]);
});

test("a change keeps every other field", () => {
  const editor = new AnnotationEditor(raw);
  const changed = editor.change(editor.entries[0], { description: "go", chNames: ["B"] });
  expect(changed.item.toJSON()).toEqual({
    ...raw.annotations.at(0).toJSON(),
    description: "go",
    ch_names: ["B"],
  });
  expect([...editor.counts].sort()).toEqual([
    ["fixed", 1],
    ["go", 1],
  ]);
});

test("a change that changes nothing takes no step", () => {
  const editor = new AnnotationEditor(raw);
  editor.change(editor.entries[0], { description: "cue" });
  expect(editor.canUndo).toBe(false);
});

test("a locked annotation is not moved, relabelled or deleted until it is unlocked", () => {
  const editor = new AnnotationEditor(raw);
  const [, locked] = editor.entries;
  expect(() => editor.change(locked, { onset: 6 })).toThrow(/locked/);
  expect(() => editor.change(locked, { description: "x" })).toThrow(/locked/);
  expect(() => editor.remove(locked)).toThrow(/locked/);
  expect(editor.hasUnsavedEdits).toBe(false);
  editor.remove(editor.setLocked(locked, false));
  expect(labels(editor)).toEqual(["cue"]);
});

test("an entry that has been replaced cannot be edited", () => {
  const editor = new AnnotationEditor(raw);
  const [old] = editor.entries;
  editor.change(old, { onset: 2 });
  expect(() => editor.remove(old)).toThrow(/changed meanwhile/);
  expect(labels(editor)).toEqual(["cue", "fixed"]);
});

test("edits are unsaved exactly while the state differs from the saved one", () => {
  const editor = new AnnotationEditor(raw);
  const seen = [];
  const add = () => editor.add({ onset: 0, description: "x" });
  for (const step of [
    add,
    () => editor.undo(),
    () => editor.redo(),
    () => editor.markSaved(),
    () => editor.undo(),
    add,
  ]) {
    step();
    seen.push(editor.hasUnsavedEdits);
  }
  expect(seen).toEqual([true, false, true, false, true, true]);
  expect(editor.canRedo).toBe(false);
});

test("a loaded set is placed by its origin, and is one step", () => {
  const editor = new AnnotationEditor(raw);
  const items = [
    { onset: "87/300", description: "early", id: "a" },
    { onset: 99, description: "outside" },
  ];
  const given = new Annotations({ offset: 0, items });
  const codes = [];
  editor.load(given, "add", { onNotice: ({ code }) => codes.push(code) });
  expect(labels(editor)).toEqual(["early", "cue", "fixed"]);
  expect(editor.entries[0].start).toBe(10);
  expect(codes).toEqual(["annotations-dropped", "ids-renamed"]);
  editor.load(given, "replace");
  expect(labels(editor)).toEqual(["early"]);
  editor.undo();
  editor.undo();
  expect(editor.toAnnotations().equals(raw.annotations)).toBe(true);
});

test("undo and redo pass through every state of a random series of edits", () => {
  const random = seededRandom(4);
  const editor = new AnnotationEditor(raw);
  const states = [editor.toAnnotations()];
  for (let i = 0; i < 150; i++) {
    const free = editor.entries.filter(({ item }) => !item.locked);
    const [entry, choice, before] = [free[Math.floor(random() * free.length)], random(), editor.revision];
    if (!entry || choice < 0.4)
      editor.add({ ...drawn(random() * 9, random() * 9, raw), description: `${i}` });
    else if (choice < 0.75) editor.change(entry, moved(entry.item, random() * 20 - 10, raw));
    else if (choice < 0.97) editor.remove(entry);
    else editor.load(raw.annotations, "replace");
    if (editor.revision !== before) states.push(editor.toAnnotations());
  }
  for (const state of states.toReversed()) {
    expect(editor.toAnnotations().toJSON()).toEqual(state.toJSON());
    expect(new Map(editor.counts)).toEqual(state.count());
    editor.undo();
  }
  for (const state of states) {
    expect(editor.toAnnotations().toJSON()).toEqual(state.toJSON());
    editor.redo();
  }
});

test("among 100,000 annotations, an edit replaces one entry, and a search finds a long span", () => {
  const items = Array.from({ length: 100_000 }, (_, i) => ({ onset: i, description: "tick" }));
  const editor = new AnnotationEditor(computedRaw({ sfreq: 10, nTimes: 1e6, items }).raw);
  const before = new Set(editor.entries);
  editor.change(editor.entries[5], { duration: 90_000, description: "long" });
  expect(editor.entries.filter((entry) => !before.has(entry))).toHaveLength(1);
  expect(editor.within(800_000, 800_015).map(({ start }) => start)).toEqual([50, 800_000, 800_010]);
});

test("loading counts the annotations that fit, and a set of which none does changes nothing", () => {
  const { raw } = computedRaw({ sfreq: 100, nTimes: 1000, items: [{ onset: 1, description: "own" }] });
  const editor = new AnnotationEditor(raw);
  const at = (...onsets) => new Annotations({ items: onsets.map((onset) => ({ onset, description: "x" })) });
  expect(() => editor.load(at(20, 30), "replace")).toThrow("nothing was changed");
  expect([editor.entries.length, editor.canUndo]).toEqual([1, false]);
  expect(editor.load(at(2, 30), "add")).toBe(1);
});
