// The part of hed-validator that is used here. It is an optional peer, so its own types may be absent.

import type { Code } from "../../diagnostics/codes.js";

export interface ValidatorIssue {
  readonly hedCode: string;
  readonly level: string;
  readonly message: string;
}

export interface ValidatorSchemas {
  /** By prefix. The one without a prefix is under the empty string. */
  readonly schemas: ReadonlyMap<
    string,
    { readonly entries: { readonly tags: { getEntry(name: string): { longName: string } | undefined } } }
  >;
}

export interface ValidatorDefinitions {
  addDefinition(definition: unknown): ValidatorIssue[];
  validateDefs(parsed: unknown, schemas: ValidatorSchemas, placeholders: boolean): ValidatorIssue[];
  validateDefExpands(parsed: unknown, schemas: ValidatorSchemas, placeholders: boolean): ValidatorIssue[];
}

/** What was parsed, or null; the errors; the warnings. */
export type Parsed = [unknown, ValidatorIssue[], ValidatorIssue[]];

export interface Validator {
  getLocalSchemaVersions(): string[];
  buildSchemasFromVersion(version: string): Promise<ValidatorSchemas>;
  parseStandaloneString(text: string, schemas: ValidatorSchemas, definitions: ValidatorDefinitions): Parsed;
  parseHedString(
    text: string,
    schemas: ValidatorSchemas,
    definitionsAllowed: boolean,
    placeholdersAllowed: boolean,
    isComplete: boolean,
  ): Parsed;
  readonly Definition: { createDefinition(text: string, schemas: ValidatorSchemas): Parsed };
  readonly DefinitionManager: new () => ValidatorDefinitions;
}

/** A fault in a HED string, without its place. */
export interface HedFault {
  /** `hed-`, then the HED specification's code in kebab case: `hed-tag-invalid`. */
  readonly code: Code;
  readonly severity: "error" | "warning";
  readonly message: string;
}

export function toFault({ hedCode, level, message }: ValidatorIssue): HedFault {
  return {
    code: `hed-${hedCode.toLowerCase().replaceAll("_", "-")}`,
    severity: level === "warning" ? "warning" : "error",
    message: message
      .replace(/^\w+: \[\w+\] /, "")
      .split("(For more information on this HED")[0]
      .trim(),
  };
}

/** The faults that a call finds. hed-validator returns most, but throws some, such as a repeated tag. */
export function faultsOf(check: () => readonly ValidatorIssue[]): HedFault[] {
  try {
    return check().map(toFault);
  } catch (error) {
    const { issue, message } = error as { issue?: ValidatorIssue; message: string };
    if (issue) return [toFault(issue)];
    return [{ code: "hed-invalid", severity: "error", message: `The string cannot be parsed (${message}).` }];
  }
}
