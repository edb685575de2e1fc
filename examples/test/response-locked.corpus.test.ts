import { readRawFif } from "@epochal/io-fif";
import { corpusPath, python, relativeError } from "test-support";
import { expect, test } from "vitest";
import { analyse } from "../response-locked/analysis.js";

test("the example agrees with MNE on a real recording", async () => {
  const [path, seconds] = [corpusPath("fif/attention_raw.fif"), 200];
  const ours = await analyse(await readRawFif(path), { seconds });
  const theirs = await python("from response_locked import analyse; emit(analyse(**args))", {
    path,
    seconds,
  });
  expect(ours.events.toRows()).toEqual(theirs.events);
  for (const [name, table] of Object.entries(ours.tables))
    expect(table.toRows()).toEqual(theirs.tables[name]);
  expect(ours.epochs.length).toBeGreaterThan(50);
  expect(ours.epochs.events.toRows()).toEqual(theirs.responses);
  expect(ours.epochs.metadata.toRows()).toEqual(theirs.metadata);
  expect(relativeError((await ours.epochs.getData()).data, theirs.epochs)).toBeLessThan(1e-9);
  expect(relativeError((await ours.difference.getData()).data, theirs.difference)).toBeLessThan(1e-9);
});
