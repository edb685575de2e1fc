// Precompiles the schemas with Ajv, so that validating needs neither Ajv nor eval.
import { Ajv2020 } from "ajv/dist/2020.js";
import standalone from "ajv/dist/standalone/index.js";
import { transformSync } from "esbuild";
import { LIMITS } from "../../../packages/core-spec/src/limits.js";
import type { Schema } from "../../../packages/core-spec/src/spec/schemas/schema.js";
import { type JsonSchema, keywordsOf } from "./json-schema.js";

const ADD_ERROR =
  /const (err\d+) = (\{.*?\});if\(vErrors === null\)\{vErrors = \[\1\];\}else \{vErrors\.push\(\1\);\}errors\+\+;/g;

/** A document within another has a validator of its own, which the rules call. */
function inlined(schema: Schema): JsonSchema {
  return schema.fields?.spec ? { type: "object" } : keywordsOf(schema, inlined);
}

/** A declaration of a function that returns Ajv's errors for a value. */
export function validatorSource(name: string, schema: Schema): string {
  const ajv = new Ajv2020({
    allErrors: true,
    allowUnionTypes: true,
    messages: false,
    // Lengths in code points would need a function of Ajv's at run time, and no schema tells the two apart.
    unicode: false,
    logger: false,
    // A table's cell may be infinite.
    strictNumbers: name !== "table",
    code: { source: true, esm: true },
  });
  const withoutProse = JSON.parse(JSON.stringify(keywordsOf(schema, inlined)), (key, value) =>
    key === "examples" || (["title", "description"].includes(key) && typeof value === "string")
      ? undefined
      : value,
  );
  const code = standalone.default(ajv, ajv.compile(withoutProse));
  const [header, entry] = /^"use strict";export const validate = (\w+);export default \w+;/.exec(code) ?? [];
  if (!header || /require\(|\.concat\(/.test(code))
    throw new Error(`${name} did not compile to one function.`);
  const body = code
    .slice(header.length)
    .replace("let vErrors = null;", "const vErrors = [];")
    // Ajv has no cap of its own, and a long list of bad items would fill the memory with errors.
    .replace(ADD_ERROR, `if((errors = vErrors.push($2)) > ${LIMITS.issues}) return vErrors;`)
    .replace(`${entry}.errors = vErrors;return errors === 0;`, "return vErrors;")
    .replace(/schemaPath:"[^"]*",/g, "");
  // For a choice between schemas, Ajv takes errors back by setting the list anew.
  if (body.includes("vErrors = null")) throw new Error(`${name} allows null beside a schema without a type.`);
  if (body.includes("errors++") || body.includes(".errors")) throw new Error("Ajv's output has a new form.");
  const { code: compact } = transformSync(`${body};export default ${entry}`, {
    minify: true,
    format: "esm",
    lineLimit: 200,
  });
  const returning = compact.replace(/export\s*\{\s*([\w$]+) as default\s*\};\n$/, "return $1");
  return `export const ${name} = /* @__PURE__ */ (() => {${returning}})();\n`;
}
