import type { CallCodes } from "./codes/calls.js";
import type { DataCodes } from "./codes/data.js";
import type { DecisionCodes } from "./codes/decisions.js";
import type { DocumentCodes } from "./codes/documents.js";
import type { HedCodes } from "./codes/hed.js";
import type { KitCodes } from "./codes/kit.js";
import type { NoFacts } from "./codes/no-facts.js";
import type { ReadingCodes } from "./codes/reading.js";
import type { TextCodes } from "./codes/text.js";
import type { WritingCodes } from "./codes/writing.js";

/**
 * The codes of errors, notices and issues, each with the facts that it can carry. Those of core-spec, and those
 * that several packages share, are in `codes/`. A package or a plugin adds its own to the same union:
 *
 * ```ts
 * declare module "@epochal/core-spec" {
 *   interface Codes {
 *     "marks-unsorted": { readonly line: number };
 *   }
 * }
 * ```
 *
 * In a code's comment, the first paragraph is its meaning and the second is what to do.
 */
export interface Codes
  extends CallCodes,
    ReadingCodes,
    TextCodes,
    WritingCodes,
    DataCodes,
    DecisionCodes,
    DocumentCodes,
    HedCodes,
    KitCodes {}

export type { NoFacts };

/** A code that core-spec, or a package or plugin that you import, has declared. */
export type KnownCode = keyof Codes;

/** Stable, in kebab case. A plugin in plain JavaScript may use codes that it has not declared. */
export type Code = KnownCode | (string & NoFacts);

/** The facts of a code. Each is there when the place that raised the code knew it. */
export type FactsOf<C extends string> = C extends KnownCode
  ? Partial<Codes[C]>
  : Readonly<Record<string, unknown>>;
