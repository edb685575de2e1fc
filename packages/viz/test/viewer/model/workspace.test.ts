import { expect, test } from "vitest";
import { drawn } from "../../../src/viewer/model/edges.js";
import { Workspace } from "../../../src/viewer/model/workspace.js";
import { computedRaw } from "../recording.js";

const { raw } = computedRaw({
  sfreq: 100,
  nTimes: 10_000,
  chNames: Array.from({ length: 100 }, (_, i) => `E${i}`),
  items: [
    { onset: 1, description: "Stimulus" },
    { onset: 2, description: "response" },
    { onset: 50, description: "stimulus", chNames: ["E90"] },
  ],
});

test("zooming keeps the anchor in its place, and the window inside the recording", () => {
  const { view } = new Workspace(raw, "x");
  view.show(2000, 1000);
  view.zoom(0.5, 2200);
  expect([view.start, view.stop]).toEqual([2100, 2600]);
  view.scroll(1e6);
  expect(view.stop).toBe(10_000);
  view.zoom(1e6);
  expect([view.start, view.stop]).toEqual([0, 10_000]);
  view.zoom(0);
  expect(view.length).toBe(8);
});

test("a new annotation gets the label and the chosen channels, in the recording's order", () => {
  const workspace = new Workspace(raw, "x");
  workspace.chosen.add("E7").add("E2");
  workspace.add(drawn(0, 5, raw));
  expect(workspace.selected.item).toMatchObject({ description: "BAD_manual", chNames: ["E2", "E7"] });
});

test("the next annotation follows the filter, and its time and channel come into view", () => {
  const workspace = new Workspace(raw, "x");
  workspace.filter = "STIM";
  workspace.goTo(workspace.neighbour(1));
  expect(workspace.inView().map(({ start }) => start)).toEqual([100]);
  workspace.goTo(workspace.neighbour(1));
  expect([workspace.view.middle, workspace.view.hasRow(90)]).toEqual([5000, true]);
  expect(workspace.neighbour(1)).toBeUndefined();
});
