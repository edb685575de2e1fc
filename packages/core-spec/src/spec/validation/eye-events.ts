import { eyeExtras } from "../generated/validators.js";
import { checkAnnotations } from "./annotations.js";
import { type Check, eachObject, isObject, runCheck } from "./document.js";
import type { Issue, ValidateOptions } from "./issues.js";
import { takeValidateOptions } from "./issues.js";
import { checkSchema } from "./schema-issues.js";

const checkEyeEvents: Check = (document, path, context) => {
  checkAnnotations(document, path, context);
  eachObject(document.items, `${path}/items`, context, ({ description, extras }, at) => {
    if (typeof description !== "string" || !Object.hasOwn(eyeExtras, description) || !isObject(extras))
      return;
    checkSchema(eyeExtras[description], extras, `${at}/extras`, context.report);
  });
};

/**
 * As `validateAnnotations`, with the extras of each eye event checked against its schema. It stands apart
 * because `fixation` is also a common name for a stimulus.
 */
export function validateEyeEvents(document: unknown, options: ValidateOptions = {}): Issue[] {
  return runCheck(checkEyeEvents, document, takeValidateOptions(options, "validateEyeEvents"));
}
