// The TypeScript types of the wire forms.
import type { Schema } from "../../../packages/core-spec/src/spec/schemas/schema.js";

function typeOf(schema: Schema): string {
  return schema.title ? `${schema.title}Json` : definitionOf(schema);
}

function definitionOf(schema: Schema): string {
  const { orNull, items, additionalProperties, fields, base } = schema;
  if (orNull) return `${typeOf(orNull)} | null`;
  const words = schema.const ? [schema.const] : schema.enum;
  if (words) return words.map((word) => JSON.stringify(word)).join(" | ");
  if (items) return `ReadonlyArray<${typeOf(items)}>`;
  if (additionalProperties) return `Readonly<Record<string, ${typeOf(additionalProperties)}>>`;
  if (fields) {
    const lines = Object.entries(fields).map(
      ([name, field]) =>
        `  /** ${field.description} */\n  readonly ${name}${field.required ? "" : "?"}: ${typeOf(field.schema)};\n`,
    );
    return `${base ? `${typeOf(base)} & ` : ""}{\n${lines.join("")}}`;
  }
  return [schema.type]
    .flat()
    .map((type) => (type === "integer" ? "number" : type === "object" ? "JsonObject" : type))
    .join(" | ");
}

/** Aliases and not interfaces, as only an alias fits `JsonObject`. */
export function typeSource(schema: Schema): string {
  return `/** ${schema.description} */\nexport type ${typeOf(schema)} = ${definitionOf(schema)};\n`;
}
