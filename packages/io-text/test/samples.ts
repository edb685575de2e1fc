import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { Annotations, memoryOutput, readValues, writeValues } from "@epochal/core-spec";
import { bidsEventsFormat, csvFormat, eveFormat, txtFormat } from "@epochal/io-text";

export const plugins = [csvFormat, txtFormat, eveFormat, bidsEventsFormat];
export const NAMES = ["a.csv", "a.txt", "a.tsv", "sub-01_task-x_events.tsv"];

export const fixture = (name) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));
export const bytes = (text) => new TextEncoder().encode(text);
export const tsv = (...rows) => `${rows.map((row) => row.replaceAll(" | ", "\t")).join("\n")}\n`;
export const brief = (annotations) =>
  annotations.items.map((item) => `${item.onset} ${item.duration} ${item.description}`);

/** Writes text and JSON files below a folder, and returns a function that gives paths in it. */
export function writeTree(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), typeof content === "string" ? content : JSON.stringify(content));
  }
  return (name) => join(folder, name);
}

/** Writes a value under a name, lets `edit` change the file's text, and reads it again. */
export async function roundTrip(name, value, { edit = (text) => text, onNotice = undefined } = {}) {
  const output = memoryOutput(name);
  await writeValues(output, value, { plugins, onNotice });
  const text = new TextDecoder().decode(output.files.get(name));
  output.files.set(name, bytes(edit(text)));
  const [back] = await readValues(await output.open(), { plugins, onNotice });
  return { back, text };
}

export const RICH = new Annotations({
  origTime: "2002-12-03T19:01:10.720100Z",
  offset: "43/3",
  hedVersion: "8.4.0",
  hedDefinitions: ["(Definition/Target, (Red, Square))"],
  items: [
    {
      onset: "1/512",
      duration: "1/3",
      description: "BAD_flux",
      chNames: ["Fz", "A:1"],
      extras: { trial: 1, code: "1" },
      id: "a",
      locked: true,
    },
    {
      onset: "1024000/615029750",
      duration: null,
      description: "go",
      hed: "Sensory-event, Def/Target",
      extras: { trial: 2, code: 1, note: "" },
    },
    {
      onset: "86000.003",
      duration: "0.002",
      description: "stop",
      extras: { trial: 3, note: null, cue_ref: "a", hit: true },
    },
  ],
});
