// What each flag is in the libraries' terms, so that their remedies and places can be worded as flags.
import type { Option } from "commander";

/** An option of a library, or a function that a flag causes to be called. */
export interface Meaning {
  /** With a point before a part of an option: `screen.size`. */
  readonly option?: string;
  /** The one value that a flag without a value gives that option. */
  readonly value?: unknown;
  readonly call?: string;
}

const declared = new WeakMap<Option, readonly Meaning[]>();

/** Declares what a flag stands for, besides the option of its own name. */
export function standsFor(flag: Option, ...meanings: Meaning[]): Option {
  declared.set(flag, meanings);
  return flag;
}

export function meaningsOf(flag: Option): Meaning[] {
  const own = { option: flag.attributeName(), ...(!flag.required && { value: !flag.negate }) };
  return [...(declared.get(flag) ?? []), own];
}
