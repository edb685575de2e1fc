// The static protobufjs module of annotations.proto, which needs no eval, and the types of its messages.
import { promisify } from "node:util";
import protobuf from "protobufjs";
import pbjs from "protobufjs-cli/pbjs.js";
import { banner, type GeneratedFiles } from "../generator.js";

const SOURCE = "packages/core-spec/proto/annotations.proto";
const TARGET = "packages/core-spec/src/spec/generated/messages";
const UNUSED = ["create", "verify", "convert", "delimited", "typeurl", "service", "comments"];

function fieldType(field: protobuf.Field): string {
  if (field.resolvedType instanceof protobuf.Type) return `${field.type}Message | null`;
  const plain = { string: "string", bool: "boolean" }[field.type] ?? "number";
  return field.repeated ? `${plain}[]` : field.options?.proto3_optional ? `${plain} | null` : plain;
}

function declarations(): string {
  const root = protobuf.loadSync(SOURCE).resolveAll();
  const messages = (root.lookup("epochal.v1") as protobuf.Namespace).nestedArray as protobuf.Type[];
  const types = messages.map(({ name, fieldsArray }) => {
    const fields = fieldsArray.map((field) => `  ${field.name}: ${fieldType(field)};\n`);
    return `export interface ${name}Message {\n${fields.join("")}}\n`;
  });
  return [
    'import type { Reader } from "protobufjs/minimal.js";\n',
    ...types,
    "export const epochal: {",
    "  v1: {",
    "    Annotations: {",
    "      encode(message: AnnotationsMessage): { finish(): Uint8Array };",
    "      /** The reader must give 64-bit integers as numbers. */",
    "      decode(reader: Reader): AnnotationsMessage;",
    "    };",
    "  };",
    "};\n",
  ].join("\n");
}

export async function generate(): Promise<GeneratedFiles> {
  const flags = [
    "-t",
    "static-module",
    "-w",
    "esm",
    "-r",
    "epochal",
    ...UNUSED.map((part) => `--no-${part}`),
  ];
  const code = await promisify(pbjs.main)([...flags, SOURCE]);
  return {
    [`${TARGET}.js`]: `${banner(SOURCE)}${code}\n`,
    [`${TARGET}.d.ts`]: banner(SOURCE) + declarations(),
  };
}
