import { quote } from "../../diagnostics/phrases.js";
import { LIMITS } from "../../limits.js";
import { ANNOTATION_FIELDS, ANNOTATIONS_FIELDS } from "../generated/fields.js";
import { annotations as annotationsSchema } from "../generated/validators.js";
import {
  asList,
  type Check,
  type Context,
  checkDate,
  checkFieldNames,
  checkFraction,
  documentCheck,
  eachObject,
  isObject,
  runCheck,
  type Unchecked,
} from "./document.js";
import { type Issue, pointerTo, takeValidateOptions, type ValidateOptions } from "./issues.js";
import { describeValue } from "./schema-issues.js";

/** The rules of one annotation that need no other. */
export function checkAnnotation(item: Unchecked, path: string, context: Context): void {
  checkFieldNames(item, ANNOTATION_FIELDS, path, context);
  checkFraction(item.onset, path, "onset", context);
  checkFraction(item.duration, path, "duration", context);
  const { chNames, ownChannels, report } = context;
  const known = chNames ?? ownChannels;
  if (!known) return;
  for (const [index, name] of asList(item.ch_names).entries()) {
    if (typeof name !== "string" || known.has(name) || report.isFull) continue;
    const message = `The recording has no channel ${quote(name)}.`;
    report[chNames ? "error" : "warn"]("unknown-channel", `${path}/ch_names/${index}`, message);
  }
}

/** Only warnings, as cropping a set may well remove the annotation that another refers to. */
function checkReferences(extras: Unchecked, ids: ReadonlySet<string>, path: string, context: Context): void {
  for (const name in extras) {
    const id = extras[name];
    if (!name.endsWith("_ref") || typeof id === "object" || ids.has(id as string)) continue;
    const message = `${quote(name)} should hold the id of an annotation, but none has ${describeValue(id)} as its id.`;
    context.report.warn("dangling-ref", pointerTo(`${path}/extras`, name), message);
  }
}

export const checkAnnotations: Check = /* @__PURE__ */ documentCheck(
  annotationsSchema,
  ANNOTATIONS_FIELDS,
  (document, path, context) => {
    checkDate(document.orig_time, `${path}/orig_time`, context);
    checkFraction(document.offset, path, "offset", context);
    if (asList(document.items).length > LIMITS.annotations) return;
    const ids = new Set<string>();
    eachObject(document.items, `${path}/items`, context, (item, at) => {
      checkAnnotation(item, at, context);
      if (typeof item.id === "string" && ids.size === ids.add(item.id).size) {
        const message = `An earlier annotation has the id ${quote(item.id)} too.`;
        context.report.error("duplicate-id", `${at}/id`, message);
      }
    });
    eachObject(document.items, `${path}/items`, context, ({ extras }, at) => {
      if (isObject(extras)) checkReferences(extras, ids, at, context);
    });
  },
);

/**
 * The issues of an annotations document, as `JSON.parse` gives it: schema and rules, but not HED. It never
 * throws. The document is valid when no issue is an error.
 */
export function validateAnnotations(document: unknown, options: ValidateOptions = {}): Issue[] {
  return runCheck(checkAnnotations, document, takeValidateOptions(options, "validateAnnotations"));
}
