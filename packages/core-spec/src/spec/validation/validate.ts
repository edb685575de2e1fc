import { CHECKS } from "../generated/kind-tables.js";
import { checkAnnotations } from "./annotations.js";
import { type Check, checkVersion, runCheck } from "./document.js";
import { checkInfo } from "./info.js";
import type { Issue, ValidateOptions } from "./issues.js";
import { takeValidateOptions } from "./issues.js";
import { describeValue } from "./schema-issues.js";
import { checkTable } from "./table.js";

const checkByType: Check = (document, path, context) => {
  const checks: Record<string, Check> = { ...CHECKS, info: checkInfo, table: checkTable };
  const { type } = document;
  const types = Object.keys(checks).join(", ");
  if (typeof type === "string" && Object.hasOwn(checks, type)) {
    checks[type](document, path, context);
  } else if (type === undefined && Array.isArray(document.items)) {
    // Most likely annotations, whose other faults are then worth listing too.
    checkAnnotations(document, path, context);
  } else if (checkVersion(document, path, context.report)) {
    if (type === undefined) {
      context.report.error("missing-field", "/type", `An Epochal document has a "type", one of: ${types}.`);
    } else {
      context.report.error("bad-value", "/type", `This must be one of ${types}, not ${describeValue(type)}.`);
    }
  }
};

/**
 * The issues of a document of any type, as `JSON.parse` gives it: schema and rules, but not HED. No
 * document makes it throw. The document is valid when no issue is an error. At most `LIMITS.issues` of each severity are listed.
 */
export function validate(document: unknown, options: ValidateOptions = {}): Issue[] {
  return runCheck(checkByType, document, takeValidateOptions(options, "validate"));
}
