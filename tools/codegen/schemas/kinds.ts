// What follows from the list of kinds: their types, the unions of their classes and the tables of what they do.
// Each table is an export of its own, so that a bundle which only validates holds no class.
import { container } from "../../../packages/core-spec/src/spec/schemas/headers.js";
import { KINDS, type Kind } from "../../../packages/core-spec/src/spec/schemas/kinds.js";
import type { Schema } from "../../../packages/core-spec/src/spec/schemas/schema.js";

function typeOf({ title, fields }: Schema): string {
  const type = fields?.type?.schema.const;
  if (!type) throw new Error(`The schema ${title} needs documentFields(type) or typeField(type).`);
  return type;
}

/** The name of a kind's module and of its JSON Schema file. */
export function fileOf(schema: Schema): string {
  return typeOf(schema).replaceAll("_", "-");
}

/** The name of a schema's validator. */
export function nameOf({ title = "" }: Schema): string {
  return title[0].toLowerCase() + title.slice(1);
}

function isHeader({ base }: Schema): boolean {
  return base !== undefined && (base === container || isHeader(base));
}

export const CONTAINERS = KINDS.filter(({ schema }) => isHeader(schema));
export const JSON_KINDS = KINDS.filter(({ schema }) => !isHeader(schema));

function table(kinds: readonly Kind[], entry: (kind: Kind) => string): string {
  return `{\n${kinds.map((kind) => `  ${typeOf(kind.schema)}: ${entry(kind)},\n`).join("")}}`;
}

/** It imports nothing, so any module may use it. */
export function kindsSource(): string {
  const types = (kinds: readonly Kind[]): string[] => kinds.map(({ schema }) => `"${typeOf(schema)}"`);
  return `/** The \`type\` of a value. */
export type ValueType = ${types(KINDS).join(" | ")};
export const VALUE_TYPES: readonly ValueType[] = [${types(KINDS).join(", ")}];
/** The types of value that have channels and data. */
export const CONTAINER_TYPES = [${types(CONTAINERS).join(", ")}] as const;
/** The types of value whose whole content is their JSON form. */
export const JSON_TYPES = [${types(JSON_KINDS).join(", ")}] as const;

/** What to call each type of value in a sentence: \`a recording\`. */
export const KIND_NAMES: Readonly<Record<ValueType, string>> = ${table(KINDS, ({ noun }) => JSON.stringify(noun))};

/** The version of the specification that introduced each type of value. */
export const KIND_VERSIONS: Readonly<Record<ValueType, string>> = ${table(KINDS, ({ since }) => JSON.stringify(since))};
`;
}

export function valuesSource(): string {
  const imports = KINDS.map(
    ({ class: [name, module] }) => `import type { ${name} } from "../${module}.js";\n`,
  );
  const names = (kinds: readonly Kind[]): string => kinds.map((kind) => kind.class[0]).join(" | ");
  return `${imports.join("")}
/** A value with channels and data. */
export type AnyContainer = ${names(CONTAINERS)};
/** What a file can hold. */
export type Value = ${names(JSON_KINDS)} | AnyContainer;
`;
}

export function tablesSource(): string {
  const imports = KINDS.map(({ schema }) => {
    const names = ["build", "check", "description"].map((name) => `${name} as ${name}${schema.title}`);
    return `import { ${names.join(", ")} } from "../kinds/${fileOf(schema)}.js";\n`;
  });
  const exported = (kinds: readonly Kind[], name: string): string =>
    table(kinds, ({ schema }) => name + schema.title);
  return `import type { DataSource } from "../arrays/source.js";
import type { Description } from "../describe/description.js";
${imports.join("")}import type { Check } from "../validation/document.js";
import type { ValueOf } from "../values/value.js";
import type { CONTAINER_TYPES, JSON_TYPES, ValueType } from "./kinds.js";

type Builders<Types extends readonly ValueType[], Rest extends unknown[]> = {
  readonly [Type in Types[number]]: (wire: ReturnType<ValueOf<Type>["toJSON"]>, ...rest: Rest) => ValueOf<Type>;
};

export const CHECKS: Readonly<Record<ValueType, Check>> = ${exported(KINDS, "check")};

export const JSON_BUILDERS: Builders<typeof JSON_TYPES, []> = ${exported(JSON_KINDS, "build")};

export const CONTAINER_BUILDERS: Builders<typeof CONTAINER_TYPES, [data: DataSource]> = ${exported(CONTAINERS, "build")};

export const DESCRIPTIONS: { readonly [Type in ValueType]: Description<ValueOf<Type>> } = ${exported(KINDS, "description")};
`;
}
