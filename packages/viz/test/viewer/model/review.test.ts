import { Decisions, ICA } from "@epochal/core-spec";
import { applyProj, makeEpochs, setEegReference, simulateRecording } from "@epochal/signal";
import { relativeError } from "test-support";
import { expect, test } from "vitest";
import { judge, verdictOn } from "../../../src/viewer/model/proposals.js";
import { Workspace } from "../../../src/viewer/model/workspace.js";

const plain = await simulateRecording({ duration: 20, sfreq: 100 }).load();
const mark = { onset: 3, duration: 1, description: "BAD_muscle" };
const raw = plain.setAnnotations(plain.annotations.append(mark));
const blank = await Decisions.about(raw);
const quiet = { onNotice() {} };
const shown = async ({ sheet }) => (await sheet.source.read()).data;

test("every kind of decision is one step of the same history", () => {
  const { review, editor, proposals } = new Workspace(raw.setBads(["Oz"]), "x");
  review.setBad("Cz", true);
  for (const proposal of proposals) judge(review, proposal, false);
  expect([review.bads, review.toDecisions(blank).removed.length]).toEqual([["Cz"], 1]);
  while (editor.canUndo) editor.undo();
  expect(proposals.map((proposal) => verdictOn(review, proposal))).toEqual(["open", "open"]);
  expect([review.toDecisions(blank).equals(blank), editor.hasUnsavedEdits]).toEqual([true, false]);
});

test("decisions that this file cannot show are saved again as they came", () => {
  const decisions = blank.with({
    badChannels: ["gone"],
    added: [mark, { ...mark, onset: 50, description: "BAD_later" }],
    removed: [{ ...mark, onset: 9 }],
    rejectedEpochs: [{ sample: 7, label: "other" }],
    components: { decomposition: "0f".repeat(32), file: "a-ica.fif", exclude: [1], reviewed: [] },
  });
  const { review, editor } = new Workspace(raw, "x");
  review.takeUp(decisions, true, quiet);
  expect(review.toDecisions(review.earlier).toJSON()).toEqual(decisions.toJSON());
  editor.remove(editor.entries.find(({ item }) => item.description === "BAD_muscle"));
  const { added, removed } = review.toDecisions(review.earlier);
  expect([added, removed].map((items) => items.map(({ onset }) => Number(onset)))).toEqual([[50], [3, 9]]);
});

test("epochs lie end to end, cut from the recording with their baseline, or as their file has them", async () => {
  const epochs = await makeEpochs(raw, { events: "stimulus", ...quiet });
  const { data } = await epochs.getData({ picks: [raw.chNames[1]] });
  for (const workspace of [new Workspace(raw, "x", { epochs }), new Workspace(epochs, "x")])
    expect((await shown(workspace)).subarray(data.length, 2 * data.length)).toEqual(data);
});

test("the projections can be switched, and follow the bad channels", async () => {
  const projected = setEegReference(raw, { projection: true });
  const workspace = new Workspace(projected, "x", quiet);
  workspace.review.setBad("Cz", true);
  workspace.show({ proj: true });
  expect(await shown(workspace)).toEqual((await applyProj(projected.setBads(["Cz"]), quiet).getData()).data);
  workspace.show({ proj: false });
  expect(await shown(workspace)).toEqual((await raw.getData()).data);
});

test("a component's trace is its row of weights times the channels", async () => {
  const { info } = raw.pick(["Cz", "Oz"]);
  const ica = new ICA({
    info,
    unmixing: [
      [2e5, -1e5],
      [1e5, 3e5],
    ],
    mean: [1e-6, 0],
  });
  const workspace = new Workspace(raw, "x");
  workspace.showDecomposition({ ica, fingerprint: await ica.fingerprint(), file: null });
  workspace.show({ showsComponents: true });
  const [a, b] = await Promise.all(
    ica.chNames.map(async (name) => (await raw.getData({ picks: [name] })).data),
  );
  const wanted = ica.unmixing.flatMap(([u, v]) => Array.from(a, (value, i) => u * (value - 1e-6) + v * b[i]));
  expect(relativeError(await shown(workspace), wanted)).toBeLessThan(1e-12);
});

test("by region, each channel has one row, the left side first, and a butterfly has a row for each group", () => {
  const workspace = new Workspace(raw, "x");
  workspace.show({ order: "region" });
  const names = workspace.sheet.rows.map(({ name }) => name);
  expect(names.toSorted()).toEqual(raw.chNames.toSorted());
  const some = ["F3", "C3", "O1", "Fz", "Oz", "F4", "O2"];
  expect(names.filter((name) => some.includes(name))).toEqual(some);
  workspace.show({ order: "file", butterfly: true });
  expect(workspace.sheet.rows.map(({ channels }) => channels.length)).toEqual(
    [...new Set(raw.info.chTypes)].map((type) => raw.pick(type).chNames.length),
  );
});
