// The vocabulary of the schemas' source. The JSON Schema files, the validators, the wire types and the
// specification's tables are all generated from this folder: `npm run generate -- schemas`.

export type JsonType = "string" | "number" | "integer" | "boolean" | "null" | "array" | "object";

/** JSON Schema keywords, with `fields`, `base` and `orNull` in place of their longer forms. */
export interface Schema {
  /** A schema with a title gets an entry in `$defs`, a TypeScript type and a table. */
  readonly title?: string;
  readonly description?: string;
  readonly type?: JsonType | readonly JsonType[];
  readonly const?: string;
  readonly enum?: readonly string[];
  readonly pattern?: string;
  readonly minLength?: number;
  readonly minimum?: number;
  readonly maximum?: number;
  readonly items?: Schema;
  readonly minItems?: number;
  readonly maxItems?: number;
  readonly additionalProperties?: Schema;
  readonly examples?: readonly unknown[];
  readonly fields?: Fields;
  /** A record whose fields this one has too. */
  readonly base?: Schema;
  readonly orNull?: Schema;
}

export interface Field {
  readonly schema: Schema;
  readonly description: string;
  readonly required: boolean;
}

export type Fields = Readonly<Record<string, Field>>;

export const string: Schema = { type: "string" };
export const number: Schema = { type: "number" };
export const boolean: Schema = { type: "boolean" };
/** Only those that a double holds exactly. */
export const integer: Schema = {
  type: "integer",
  minimum: Number.MIN_SAFE_INTEGER,
  maximum: Number.MAX_SAFE_INTEGER,
};
export const count: Schema = { ...integer, minimum: 0 };
export const nonNegative: Schema = { type: "number", minimum: 0 };
export const scalar: Schema = { type: ["string", "number", "boolean", "null"] };

export function required(schema: Schema, description: string): Field {
  return { schema, description, required: true };
}

export function optional(schema: Schema, description: string): Field {
  return { schema, description, required: false };
}

export function orNull(schema: Schema): Schema {
  return { orNull: schema };
}

export function oneOf(...words: readonly string[]): Schema {
  return { enum: words };
}

export function listOf(items: Schema, length?: number): Schema {
  return { type: "array", items, ...(length !== undefined && { minItems: length, maxItems: length }) };
}

/** An object with any keys. */
export function mapOf(values: Schema): Schema {
  return { type: "object", additionalProperties: values };
}

/** An object with these fields. Others are allowed, as a later minor version may add some. */
export function record(title: string, description: string, fields: Fields, base?: Schema): Schema {
  return { title, description, type: "object", fields, base };
}
