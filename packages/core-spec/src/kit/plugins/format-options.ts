// How a format describes its options, as plain data from which a command makes its flags and a page its fields.
import type { Keys } from "../../diagnostics/options/declared.js";
import type { Rational } from "../../spec/time/rational.js";
import type { ValueType } from "../../spec/values/value.js";

export const OPTION_KINDS = ["switch", "text", "number", "whole", "fraction", "choice", "other"] as const;

/** One option of a reader or a writer. Its flag is its name in kebab case: `inferTypes` is `--infer-types`. */
export interface FormatOption {
  /**
   * What its value is: a boolean (`switch`), a string (`text`), a `number`, a `whole` number from 0, an exact
   * `Rational` (`fraction`), one of `choices` (`choice`), or something that only a program can give (`other`).
   */
  readonly kind: (typeof OPTION_KINDS)[number];
  readonly choices?: readonly string[];
  /** The value is an array of that kind. */
  readonly list?: boolean;
  /** A number must be above 0. */
  readonly positive?: boolean;
  /** Null has a meaning of its own. Otherwise it stands for the default, and the format never sees it. */
  readonly nullable?: boolean;
  /** The types of value that it has an effect on. The default is all. */
  readonly only?: readonly ValueType[];
  /** One line, with no capital and no full stop. An option without it is for programs, and gets no flag. */
  readonly help?: string;
  /** What stands for the value in the help: `hz`, `name,...`. */
  readonly placeholder?: string;
}

type KindOf<Value> =
  | (true extends Value ? { readonly kind: "switch" } : never)
  | (string extends Value ? { readonly kind: "text" } : never)
  | (number extends Value ? { readonly kind: "number" | "whole" } : never)
  | (Rational extends Value ? { readonly kind: "fraction" } : never)
  | { readonly kind: "choice"; readonly choices: readonly Extract<Value, string>[] };

type ItemOf<Value> = Value extends readonly (infer Item)[] ? Item : never;

type OptionFor<Value> = FormatOption &
  (null extends Value ? { readonly nullable: true } : { readonly nullable?: false }) &
  (
    | (KindOf<Value> & { readonly list?: false })
    | (KindOf<ItemOf<Value>> & { readonly list: true })
    | { readonly kind: "other" }
  );

/**
 * The description of an options type, less the task options and `overwrite`. With
 * `{ ... } satisfies FormatOptions<MyOptions>`, the compiler refuses a missing option, an extra one and a wrong kind.
 */
export type FormatOptions<Options> = {
  readonly [Key in Exclude<keyof Keys<Options>, "overwrite">]: OptionFor<Options[Key & keyof Options]>;
};
