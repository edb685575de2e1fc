import { detectFormat, memoryFolder } from "@epochal/core-spec";
import { checkPlugin } from "@epochal/core-spec/testing";
import { expect, test } from "vitest";
import { bytes, fixture, plugins, RICH } from "./samples.js";

const FILES = { csv: ["mne-dated.csv"], txt: ["mne-undated.txt"], eve: ["mne.eve"] };

test.each(plugins)("$name keeps the plugin contract", async (plugin) => {
  const files = (FILES[plugin.name] ?? []).map(fixture);
  expect(await checkPlugin(plugin, { files, values: plugin.name === "eve" ? [] : [RICH] })).toEqual([]);
});

test.each([
  ["x-eve.txt", "  10 0 1\n", "eve"],
  ["x.lst", "10 0.1 0 1\n", "eve"],
  ["x.txt", "10 0 1\n", "eve"],
  ["x.txt", "10,0,1\n", "txt"],
  ["x.txt", "onset,duration,description\n", "txt"],
  ["x.tsv", "onset;duration;trial_type\n", "bids-events"],
  ["x", "onset\tduration\ttrial_type\n", "bids-events"],
  ["x", "onset,duration,description\n", "csv"],
  ["x", "# MNE-Annotations\n", "txt"],
])("%s holding %j is %s", async (name, text, format) => {
  const source = await memoryFolder([[name, bytes(text)]]).open(name);
  expect((await detectFormat(source, { plugins })).name).toBe(format);
});
