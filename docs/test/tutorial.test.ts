import { expect, test } from "vitest";
import { tutorialCommands } from "../../tools/release/tutorial.js";

test("the tutorial's commands for EEGLAB's recording differ only in the file and the conditions", () => {
  const steps = tutorialCommands("demo").filter((words) => /^(clean|epochs|compare|measure)$/.test(words[2]));
  const changed = { "demo_raw.fif": "attention_raw.fif", "left,right": "position_1,position_2" };
  expect(steps).toHaveLength(4);
  expect(tutorialCommands("attention")).toEqual(
    steps.map((words) => words.map((word) => changed[word] ?? word)),
  );
});
