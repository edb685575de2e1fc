// The field tables of the specification.
import type { Schema } from "../../../packages/core-spec/src/spec/schemas/schema.js";
import { SPEC_VERSION } from "../../../packages/core-spec/src/spec/values/version.js";

function link({ title = "" }: Schema): string {
  return `[${title}](#${title.toLowerCase()})`;
}

function describeType(schema: Schema): string {
  const { orNull, items, additionalProperties, minItems, maxItems } = schema;
  if (schema.title) return link(schema);
  if (orNull) return `${describeType(orNull)}${orNull.items ? "," : ""} or null`;
  const words = schema.const ? [schema.const] : schema.enum;
  if (words) return words.map((word) => `\`"${word}"\``).join(", ");
  if (items) {
    const inner = items.orNull || items.enum ? `(${describeType(items)})` : describeType(items);
    return `list of ${minItems !== undefined && minItems === maxItems ? `${minItems} × ` : ""}${inner}`;
  }
  if (additionalProperties) return `map of ${describeType(additionalProperties)}`;
  if (typeof schema.type !== "string") return "scalar";
  return schema.minimum === 0 ? `${schema.type} ≥ 0` : schema.type;
}

/** A section of Markdown for a titled schema, which came with this version of the specification. */
export function sectionOf(schema: Schema, version: string): string {
  const { title, description, fields, base, examples = [] } = schema;
  if (!fields) {
    const shown = examples.map((example) => `\`${JSON.stringify(example)}\``).join(", ");
    return `### ${title}\n\n${description} A string, such as ${shown}.\n`;
  }
  const rows = Object.entries(fields).map(
    ([name, field]) =>
      `| \`${name}\` | ${describeType(field.schema)} | ${field.required ? "yes" : ""} | ${field.description} |\n`,
  );
  const inherited = base ? ` It has the fields of ${link(base)}, and these.` : "";
  const since = version === SPEC_VERSION ? "" : ` Since version ${version}.`;
  const head = "| Field | Type | Required | Meaning |\n| --- | --- | --- | --- |\n";
  return `### ${title}\n\n${description}${since}${inherited}\n\n${head}${rows.join("")}`;
}
