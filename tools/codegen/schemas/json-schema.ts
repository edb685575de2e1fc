// Turns the schemas' source into plain JSON Schema 2020-12.
import type { Fields, Schema } from "../../../packages/core-spec/src/spec/schemas/schema.js";

export type JsonSchema = Record<string, unknown>;

/** A record's fields, those of its bases first. */
export function allFields(schema: Schema): Fields {
  return { ...(schema.base && allFields(schema.base)), ...schema.fields };
}

/** The keywords of one schema. `child` gives the JSON Schema of each schema within it. */
export function keywordsOf(schema: Schema, child: (schema: Schema) => JsonSchema): JsonSchema {
  const { fields, base, orNull, items, additionalProperties, ...plain } = schema;
  if (orNull) {
    const inner = child(orNull);
    if (Array.isArray(inner.enum) && !inner.type) return { ...inner, enum: [...inner.enum, null] };
    return inner.type
      ? { ...inner, type: [inner.type, "null"].flat() }
      : { anyOf: [inner, { type: "null" }] };
  }
  const entries = Object.entries(allFields(schema));
  const required = entries.filter(([, field]) => field.required).map(([name]) => name);
  const properties = entries.map(([name, field]) => [
    name,
    { ...child(field.schema), description: field.description },
  ]);
  return {
    ...plain,
    ...(items && { items: child(items) }),
    ...(additionalProperties && { additionalProperties: child(additionalProperties) }),
    ...(required.length > 0 && { required }),
    ...(fields && { properties: Object.fromEntries(properties) }),
  };
}

/** A file that refers to no other. `body` gets a function that puts a titled schema into `$defs`. */
export function selfContained(
  id: string,
  body: (refer: (schema: Schema) => JsonSchema) => JsonSchema,
): JsonSchema {
  const definitions: Record<string, JsonSchema> = {};
  function refer(schema: Schema): JsonSchema {
    if (!schema.title) return keywordsOf(schema, refer);
    definitions[schema.title] ??= keywordsOf(schema, refer);
    return { $ref: `#/$defs/${schema.title}` };
  }
  return {
    $comment: 'Generated from packages/core-spec/src/spec/schemas by "npm run generate". Do not edit.',
    $schema: "https://json-schema.org/draft/2020-12/schema",
    $id: id,
    ...body(refer),
    ...(Object.keys(definitions).length > 0 && { $defs: definitions }),
  };
}

/** Every titled schema that the roots use, once each, each before those that it uses. */
export function titledSchemas(roots: readonly Schema[]): Schema[] {
  const found = new Set<Schema>();
  function visit(schema: Schema | undefined): void {
    if (!schema || found.has(schema)) return;
    visit(schema.base);
    if (schema.title) found.add(schema);
    const fields = Object.values(schema.fields ?? {}).map((field) => field.schema);
    for (const inner of [schema.orNull, schema.items, schema.additionalProperties, ...fields]) visit(inner);
  }
  for (const root of roots) visit(root);
  return [...found];
}
