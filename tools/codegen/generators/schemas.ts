// From packages/core-spec/src/spec/schemas: the JSON Schema files, the validators, the wire types, the
// tables of the kinds of value and the field tables of the specification.

import { existsSync, readFileSync } from "node:fs";
import { annotation } from "../../../packages/core-spec/src/spec/schemas/annotations.js";
import { EYE_EXTRAS } from "../../../packages/core-spec/src/spec/schemas/eye-events.js";
import { averageTfr, epochsTfr, rawTfr } from "../../../packages/core-spec/src/spec/schemas/headers.js";
import { info } from "../../../packages/core-spec/src/spec/schemas/info.js";
import { KINDS } from "../../../packages/core-spec/src/spec/schemas/kinds.js";
import type { Schema } from "../../../packages/core-spec/src/spec/schemas/schema.js";
import { table } from "../../../packages/core-spec/src/spec/schemas/table.js";
import { date, duration, rate, rational } from "../../../packages/core-spec/src/spec/schemas/time.js";
import { SPEC_VERSION } from "../../../packages/core-spec/src/spec/values/version.js";
import { banner, type GeneratedFiles } from "../generator.js";
import { channelSections } from "../schemas/channel-defaults.js";
import {
  allFields,
  type JsonSchema,
  keywordsOf,
  selfContained,
  titledSchemas,
} from "../schemas/json-schema.js";
import {
  CONTAINERS,
  fileOf,
  JSON_KINDS,
  kindsSource,
  nameOf,
  tablesSource,
  valuesSource,
} from "../schemas/kinds.js";
import { sectionOf } from "../schemas/tables.js";
import { typeSource } from "../schemas/types.js";
import { validatorSource } from "../schemas/validators.js";

const PACKAGE = "packages/core-spec";
const BANNER = banner(`${PACKAGE}/src/spec/schemas`);
const PAGE = "docs/reference/specification.md";
const TABLES = /(<!-- Generated from .*-->\n)[\s\S]*(<!-- End of the generated tables\. -->)/;

const DOCUMENTS = [
  ...JSON_KINDS.map(({ schema }) => schema),
  table,
  info,
  ...CONTAINERS.map(({ schema }) => schema),
];
/** They share a file. */
const TFRS = [rawTfr, epochsTfr, averageTfr];
const EYE_SCHEMAS = [...new Set(Object.values(EYE_EXTRAS))];
const TITLED = titledSchemas([rational, duration, rate, date, ...DOCUMENTS, ...EYE_SCHEMAS]);

function versionOf(schema: Schema): string {
  return KINDS.find((kind) => kind.schema === schema)?.since ?? SPEC_VERSION;
}

function schemaFiles(): GeneratedFiles {
  const files: GeneratedFiles = {};
  function add(
    name: string,
    body: (refer: (schema: Schema) => JsonSchema) => JsonSchema,
    version = SPEC_VERSION,
  ): void {
    const schema = selfContained(`urn:epochal:${version}:${name}`, body);
    files[`${PACKAGE}/schemas/${name}.json`] = `${JSON.stringify(schema, null, 2).replace("{\n ", "{")}\n`;
  }
  add("rational", (refer) => keywordsOf(rational, refer));
  for (const schema of DOCUMENTS.filter((document) => !TFRS.includes(document)))
    add(fileOf(schema), (refer) => keywordsOf(schema, refer), versionOf(schema));
  add("tfr", (refer) => ({
    title: "The header of time-frequency data",
    oneOf: TFRS.map(refer),
  }));
  add("eye-events", (refer) => ({
    ...keywordsOf(annotation, refer),
    title: "Eye event",
    description: "One annotation. Where its description names an eye event, its extras have these meanings.",
    allOf: Object.entries(EYE_EXTRAS).map(([description, extras]) => ({
      if: { properties: { description: { const: description } } },
      // biome-ignore lint/suspicious/noThenProperty: it is a keyword of JSON Schema.
      then: { properties: { extras: refer(extras) } },
    })),
  }));
  return files;
}

function validatorFiles(): GeneratedFiles {
  const schemas = [...DOCUMENTS, ...EYE_SCHEMAS];
  const byDescription = Object.entries(EYE_EXTRAS).map(
    ([description, schema]) => `${JSON.stringify(description)}: ${nameOf(schema)}`,
  );
  return {
    [`${PACKAGE}/src/spec/generated/validators.js`]: [
      BANNER,
      ...schemas.map((schema) => validatorSource(nameOf(schema), schema)),
      `export const eyeExtras = { ${byDescription.join(", ")} };\n`,
    ].join(""),
    [`${PACKAGE}/src/spec/generated/validators.d.ts`]: [
      BANNER,
      'import type { SchemaValidator } from "../validation/schema-issues.js";\n\n',
      ...schemas.map((schema) => `export const ${nameOf(schema)}: SchemaValidator;\n`),
      "export const eyeExtras: Readonly<Record<string, SchemaValidator>>;\n",
    ].join(""),
  };
}

function fieldLists(): string {
  const lists = TITLED.filter((schema) => schema.fields).map((schema) => {
    const name = `${schema.title}_FIELDS`.replace(/(?<=[a-z])(?=[A-Z])/g, "_").toUpperCase();
    return `export const ${name}: ReadonlySet<string> = /* @__PURE__ */ new Set(${JSON.stringify(Object.keys(allFields(schema)))});\n`;
  });
  return BANNER + lists.join("");
}

export function generate(): GeneratedFiles {
  const types = ['import type { JsonObject } from "../values/json.js";\n', ...TITLED.map(typeSource)];
  const sections = [...TITLED.map((schema) => sectionOf(schema, versionOf(schema))), ...channelSections()];
  const tables = `\n${sections.join("\n")}\n`;
  return {
    ...schemaFiles(),
    ...validatorFiles(),
    [`${PACKAGE}/src/spec/generated/wire-types.ts`]: BANNER + types.join("\n"),
    [`${PACKAGE}/src/spec/generated/fields.ts`]: fieldLists(),
    [`${PACKAGE}/src/spec/generated/kinds.ts`]: BANNER + kindsSource(),
    [`${PACKAGE}/src/spec/generated/values.ts`]: BANNER + valuesSource(),
    [`${PACKAGE}/src/spec/generated/kind-tables.ts`]: BANNER + tablesSource(),
    ...(existsSync(PAGE) && {
      [PAGE]: readFileSync(PAGE, "utf8").replace(TABLES, (_, start, end) => start + tables + end),
    }),
  };
}
