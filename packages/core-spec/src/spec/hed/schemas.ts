import { importValidator } from "#hed-validator";
import { EpochalError } from "../../diagnostics/errors.js";
import type { NoticeOptions } from "../../diagnostics/notices.js";
import type { Declared, Keys } from "../../diagnostics/options/declared.js";
import { takeOptions } from "../../diagnostics/options/take.js";
import { quote } from "../../diagnostics/phrases.js";
import { DEFAULT_HED_VERSION } from "../annotations/header.js";
import { isValue } from "../values/value.js";
import { toFault, type Validator, type ValidatorIssue, type ValidatorSchemas } from "./validator.js";

export interface HedLoadOptions extends NoticeOptions {
  /**
   * Gives the hed-validator module. By default Node finds the installed package, and a browser asks its
   * import map. In a bundle, pass `() => import("hed-validator")`.
   */
  readonly loadValidator?: () => Promise<unknown>;
}

/** What HED strings are read against. The `header` of a set of annotations is one. */
export interface HedContext extends HedLoadOptions {
  /** The schemas, separated by commas: `8.3.0` (the default), or `8.3.0,sc:score_2.0.0`. */
  readonly hedVersion?: string | null;
  /** The `(Definition/...)` groups that `Def/` tags refer to. */
  readonly hedDefinitions?: readonly string[];
}

const CONTEXT: Keys<HedContext> = { hedVersion: "nullable", hedDefinitions: true, loadValidator: true };

/** The context that the function `of` was given, checked. A set of annotations stands for its header. */
export function takeContext(context: HedContext, of: string): HedContext {
  const declared: Declared<HedContext> = {
    of,
    keys: CONTEXT,
    derived: ["origTime", "offset", "spec", "unknownFields"],
  };
  return takeOptions(isValue(context, "annotations") ? (context.header ?? context) : context, declared);
}

export interface LoadedSchemas {
  readonly validator: Validator;
  readonly schemas: ValidatorSchemas;
}

/** Building a schema takes a few tenths of a second, so each is built once. */
const built = new WeakMap<Validator, Map<string, Promise<ValidatorSchemas>>>();

/** The schemas of a version, from those that hed-validator bundles. It would fetch any other, so none is asked for. */
export async function loadSchemas(context: HedContext): Promise<LoadedSchemas> {
  const { loadValidator = importValidator } = context;
  const validator = (await loadValidator().catch((cause) => {
    throw new EpochalError("hed-validator-missing", "HED needs the hed-validator package.", {
      cause,
      remedies: [{ goal: "install it", step: "run npm install hed-validator" }],
    });
  })) as Validator;
  const parts = (context.hedVersion ?? DEFAULT_HED_VERSION).split(",").map((part) => part.trim());
  const local = validator.getLocalSchemaVersions();
  const absent = parts.find((part) => !local.includes(part.replace(/^[A-Za-z]+:/, "")));
  if (absent !== undefined) {
    const reason = `The HED schema ${quote(absent)} is not installed, and none is fetched. These are: ${local.join(", ")}.`;
    throw new EpochalError("hed-schema-unavailable", reason, { facts: { version: absent, choices: local } });
  }
  const version = [...new Set(parts)].join(",");
  const cache = built.get(validator) ?? new Map<string, Promise<ValidatorSchemas>>();
  const schemas = cache.get(version) ?? validator.buildSchemasFromVersion(version);
  built.set(validator, cache.set(version, schemas));
  try {
    return { validator, schemas: await schemas };
  } catch (cause) {
    const { issue } = cause as { issue?: ValidatorIssue };
    const reason = `The HED schemas ${quote(version)} do not go together. ${issue ? toFault(issue).message : ""}`;
    throw new EpochalError("hed-schema-invalid", reason.trim(), { cause, facts: { version } });
  }
}
