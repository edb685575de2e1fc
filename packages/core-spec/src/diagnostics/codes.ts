/**
 * The codes of errors, notices and issues, each with the facts that it can carry. Those of core-spec, and those
 * that several packages share, are here. A package or a plugin adds its own to the same union:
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
export interface Codes {
  /**
   * An argument or an option cannot be used: it has the wrong form, is misspelt, or does not suit the data.
   *
   * Change the one that the message names.
   */
  "bad-argument": { readonly option: string; readonly meant: string };
  /**
   * A function was given a key that is none of its options, and ran without it.
   *
   * Take the key out, unless you share one object between calls on purpose.
   */
  "option-ignored": { readonly option: string; readonly of: string };
}

/** The facts of a code that has none. */
export type NoFacts = Record<never, never>;

/** A code that core-spec, or a package or plugin that you import, has declared. */
export type KnownCode = keyof Codes;

/** Stable, in kebab case. A plugin in plain JavaScript may use codes that it has not declared. */
export type Code = KnownCode | (string & NoFacts);

/** The facts of a code. Each is there when the place that raised the code knew it. */
export type FactsOf<C extends string> = C extends KnownCode
  ? Partial<Codes[C]>
  : Readonly<Record<string, unknown>>;
