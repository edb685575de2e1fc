import { Annotations } from "@epochal/core-spec";
import { compileHedQuery, selectByHed } from "@epochal/core-spec/hed";
import { failure } from "test-support";
import { describe, expect, test } from "vitest";

const hedDefinitions = ["(Definition/Target, (Red, Square))", "(Definition/Tone/#, (Sound, Frequency/# Hz))"];

describe("HED queries", () => {
  test.each([
    ["Event", "Sensory-event", true],
    ["Sensory-event", "Event", false],
    ["color", "(Circle, RED)", true],
    [
      "Red",
      "Property/Sensory-property/Sensory-attribute/Visual-attribute/Color/CSS-color/Red-color/Red",
      true,
    ],
    ["Red-color/Red", "Red", true],
    ["Red", "Red-color", false],
    ["Red", "Label/Red", false],
    ['"Event"', "Sensory-event", false],
    ['"Event"', "Event", true],
    ["Red and Circle", "Red, (Circle, Blue)", true],
    ["Red, Square", "Red, Circle", false],
    ["Green or Red and Square", "Green", true],
    ["(Green or Red) and Square", "Green", false],
    ["not Red and Blue", "Green", false],
    ["~(Red || Blue) && Color", "Green", true],
    ["not Red", null, true],
    ["Red", null, false],
    ["[Red and Circle]", "(Red, Square), (Blue, Circle)", false],
    ["[Red and Circle]", "(Red, (Circle, Large))", true],
    ["{Red and Circle}", "(Red, (Circle, Large))", false],
    ["{Red and Circle}", "(Large, (Circle, Red))", true],
    ["Duration/3 s and Red", "(Duration/3 s, (Red))", true],
    ["Label/go", "Label/gone", false],
    ["Label/go*", "Label/gone", true],
    ["Sensory*", "Sensory-event", true],
    ["Item", "Item/Gizmo", true],
    ["Red", "Def/Target", true],
    ["{Red and Square}", "Sensory-event, (Def/target, Onset)", true],
    ["Red", "(Def/Target, Offset)", false],
    ["Red", "((Def-expand/Target, (Red, Square)), Offset)", false],
    ["Def/Target and Offset", "(Def/Target, Offset)", true],
    ["Def/Target", "(Def-expand/Target, (Red, Square))", true],
    ["Frequency/440 Hz", "Def/Tone/440", true],
    ["Frequency/440 Hz", "Def/Tone/880", false],
    ["Def/Tone", "Def/Tone/880", true],
    ["Red", "Nonsense, (Red", true],
  ])("%s on %s is %s", async (query, hed, expected) => {
    expect((await compileHedQuery(query, { hedDefinitions }))(hed)).toBe(expected);
  });

  test("a library's tags match with or without their prefix", async () => {
    const context = { hedVersion: "8.3.0,sc:score_2.0.0" };
    for (const query of ["sc:Sleep-and-drowsiness", "Sleep-and-drowsiness"]) {
      const fits = await compileHedQuery(query, context);
      expect([fits("sc:Sleep-spindles"), fits("Red")]).toEqual([true, false]);
    }
  });

  test.each([
    ["Sensory-evnt", "unknown-hed-tag", "Sensory-evnt"],
    ["Event/Red", "unknown-hed-tag", "Event/Red"],
    ["Def/Tagret", "unknown-hed-tag", "target"],
    ["Red Blue", "bad-query", "character 5"],
    ["Red and", "bad-query", "a tag before its end"],
    ["(Red", "bad-query", ")"],
    ['"Red', "bad-query", "quotation"],
    ["", "bad-query", "a tag"],
    ["(".repeat(100), "limit-exceeded", "levels"],
  ])("%s is refused", async (query, code, words) => {
    const error = await failure(() => compileHedQuery(query, { hedDefinitions }));
    expect([error.code, error.message]).toEqual([code, expect.stringContaining(words)]);
  });

  test("annotations are selected with their own definitions, and keep their header", async () => {
    const items = ["Def/Target", "Blue", null].map((hed, onset) => ({ onset, description: "x", hed }));
    const all = new Annotations({ items, hedDefinitions, offset: 3 });
    expect((await selectByHed(all, "Red-color")).equals(all.slice(0, 1))).toBe(true);
  });
});
