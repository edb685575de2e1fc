import { declaredCodes } from "../declarations/codes.js";
import type { GeneratedFiles } from "../generator.js";

const HEAD = `<!-- Generated from the Codes of each package by "npm run generate". Do not edit. -->

# Codes of errors and notices

Every error, notice and validation issue has one of these codes. The same code can be an error in one place and a notice
in another. [Options, errors and notices](../diagnostics.md) shows how a program uses a code and its facts.

| Code | Meaning | What to do | Facts |
| --- | --- | --- | --- |`;

/** The page that lists every code. */
export function generate(): GeneratedFiles {
  const rows = declaredCodes().map(({ code, meaning, remedy, facts }) => {
    const cells = [`\`${code}\``, meaning, remedy, facts.map((fact) => `\`${fact}\``).join(", ")];
    return `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
  });
  return { "docs/reference/generated/codes.md": `${[HEAD, ...rows].join("\n")}\n` };
}
