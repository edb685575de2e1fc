import { SPEC_VERSION } from "../values/version.js";
import { PATTERNS } from "./patterns.js";
import { type Fields, required, type Schema } from "./schema.js";

export const version: Schema = {
  title: "Version",
  description: "A version of the specification: the major number, a point and the minor number.",
  type: "string",
  pattern: PATTERNS.version,
  examples: [SPEC_VERSION],
};

export const specField = required(version, "The version that the document was written in.");

export function typeField(type: string): Fields {
  return { type: required({ const: type }, "The kind of document.") };
}

/** The two fields that every document starts with. */
export function documentFields(type: string): Fields {
  return { spec: specField, ...typeField(type) };
}
