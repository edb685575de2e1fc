// From packages/core-spec/src/spec/schemas: the JSON Schema files, the validators, the wire types and the
// field tables of the specification.
import { existsSync, readFileSync } from "node:fs";
import { annotation, annotations } from "../../../packages/core-spec/src/spec/schemas/annotations.js";
import { events } from "../../../packages/core-spec/src/spec/schemas/events.js";
import { EYE_EXTRAS } from "../../../packages/core-spec/src/spec/schemas/eye-events.js";
import * as headers from "../../../packages/core-spec/src/spec/schemas/headers.js";
import { info } from "../../../packages/core-spec/src/spec/schemas/info.js";
import type { Schema } from "../../../packages/core-spec/src/spec/schemas/schema.js";
import { table } from "../../../packages/core-spec/src/spec/schemas/table.js";
import { date, duration, rate, rational } from "../../../packages/core-spec/src/spec/schemas/time.js";
import { SPEC_VERSION } from "../../../packages/core-spec/src/spec/values/version.js";
import { banner, type GeneratedFiles } from "../generator.js";
import {
  allFields,
  type JsonSchema,
  keywordsOf,
  selfContained,
  titledSchemas,
} from "../schemas/json-schema.js";
import { sectionOf } from "../schemas/tables.js";
import { typeSource } from "../schemas/types.js";
import { validatorSource } from "../schemas/validators.js";

const PACKAGE = "packages/core-spec";
const BANNER = banner(`${PACKAGE}/src/spec/schemas`);
const PAGE = "docs/specification.md";
const TABLES = /(<!-- Generated from .*-->\n)[\s\S]*(<!-- End of the generated tables\. -->)/;

const { raw, epochs, evoked, rawTfr, epochsTfr, averageTfr, spectrum } = headers;
const DOCUMENTS = {
  annotations,
  events,
  table,
  info,
  raw,
  epochs,
  evoked,
  rawTfr,
  epochsTfr,
  averageTfr,
  spectrum,
};
const EYE_SCHEMAS = [...new Set(Object.values(EYE_EXTRAS))];
const TITLED = titledSchemas([rational, duration, rate, date, ...Object.values(DOCUMENTS), ...EYE_SCHEMAS]);

function schemaFiles(): GeneratedFiles {
  const files: GeneratedFiles = {};
  function add(name: string, body: (refer: (schema: Schema) => JsonSchema) => JsonSchema): void {
    const schema = selfContained(`urn:epochal:${SPEC_VERSION}:${name}`, body);
    files[`${PACKAGE}/schemas/${name}.json`] = `${JSON.stringify(schema, null, 2).replace("{\n ", "{")}\n`;
  }
  const plain = { rational, annotations, events, table, info, raw, epochs, evoked, spectrum };
  for (const [name, schema] of Object.entries(plain)) add(name, (refer) => keywordsOf(schema, refer));
  add("tfr", (refer) => ({
    title: "The header of time-frequency data",
    oneOf: [rawTfr, epochsTfr, averageTfr].map(refer),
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
  const nameOf = ({ title = "" }: Schema): string => title[0].toLowerCase() + title.slice(1);
  const schemas = [...Object.values(DOCUMENTS), ...EYE_SCHEMAS];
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
  const tables = `\n${TITLED.map(sectionOf).join("\n")}\n`;
  return {
    ...schemaFiles(),
    ...validatorFiles(),
    [`${PACKAGE}/src/spec/generated/wire-types.ts`]: BANNER + types.join("\n"),
    [`${PACKAGE}/src/spec/generated/fields.ts`]: fieldLists(),
    ...(existsSync(PAGE) && {
      [PAGE]: readFileSync(PAGE, "utf8").replace(TABLES, (_, start, end) => start + tables + end),
    }),
  };
}
