// Adds a set of files as this version writes them: npx tsx --conditions=@epochal/source store-files.ts
import { mkdirSync } from "node:fs";
import { writeValues } from "@epochal/core-spec";
import { FORMATS as plugins } from "@epochal/pipeline";
import { STORED } from "./stored-values.js";

const SET = 2;

const folder = new URL(`fixtures/stored/${SET}/`, import.meta.url);
mkdirSync(folder, { recursive: true });
for (const [name, value] of Object.entries(STORED))
  await writeValues(new URL(name, folder), value, { plugins });
