import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

/** The path of a shipped file, found as a user of the package finds it. */
export function shippedPath(name) {
  return createRequire(import.meta.url).resolve(`@epochal/core-spec/${name}`);
}

export function shipped(name) {
  return JSON.parse(readFileSync(shippedPath(name), "utf8"));
}

export function casesOf(topic) {
  return shipped(`conformance/1.0/${topic}.json`).cases;
}

/** The topics whose cases are documents. Each has a schema of the same name. */
export const DOCUMENT_TOPICS = [
  "annotations",
  "events",
  "table",
  "info",
  "raw",
  "epochs",
  "evoked",
  "tfr",
  "spectrum",
];
