import { ICA } from "@epochal/core-spec";
import { plotComponents } from "@epochal/viz";
import { expect, test } from "vitest";
import { livesOf, textsOf } from "../reading.js";
import { evokedOf } from "../samples.js";

const { info } = evokedOf(() => 0);
const rowOf = (weights) => info.chNames.map((name) => weights[name] ?? 0);
const ica = new ICA({
  info,
  unmixing: [rowOf({ Front: 2e5 }), rowOf({ Left: 1e5, Front: -5e4 })],
  components: [{ label: "eye", scores: { eog: 0.912, slope: -2 }, explainedVariance: 0.25 }, {}],
  exclude: [0],
});

test("each map has its number, share and label, and the scores behind that label", () => {
  const texts = textsOf(plotComponents(ica));
  expect(texts).toEqual(
    expect.arrayContaining(["0 (25%)", "eye: remove", "EOG r 0.91", "2 components, 1 to remove"]),
  );
  expect(texts.join()).not.toContain("slope");
});

test("a map shows the component's map, not its filter, against its largest value", () => {
  const readouts = livesOf(plotComponents(ica, { picks: 0 }), "note").map(({ text }) => text);
  expect(readouts).toEqual(expect.arrayContaining(["Front: 1", "Left: 0.5"]));
});

test("a component that is not there, and channels without positions, are refused", () => {
  expect(() => plotComponents(ica, { picks: [2] })).toThrow("from 0 to 1");
  expect(() => plotComponents(ica.with({ info: info.withMontage(null) }))).toThrow(
    "3 or more sensor positions",
  );
});
