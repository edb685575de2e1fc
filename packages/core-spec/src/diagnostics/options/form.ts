import { badArgument } from "../errors.js";
import { quote } from "../phrases.js";

/**
 * Under this key, options carry the names that a public function has dealt with. It survives a spread, so the
 * functions that they are passed on to, in any version of this package, do not object to those names again.
 */
export const CHECKED: unique symbol = Symbol.for("epochal.checked-options");

/** Whether something can be options, and is not a value given by position, as MNE takes it. */
export function isOptions(given: unknown): given is Record<string | symbol, unknown> {
  return typeof given === "object" && given !== null && !(Symbol.iterator in given);
}

/**
 * Refuses a value given by position, and a name such as `l_freq`. `example` shows the right form:
 * `{ lFreq, hFreq }`. `takeOptions` of `@epochal/core-spec/diagnostics` does more: it knows the names.
 */
export function checkOptions<Options extends object>(options: Options, example: string): Options {
  if (!isOptions(options)) throw badArgument(`Give the options as an object, as in ${example}.`);
  const checked = options[CHECKED] as ReadonlySet<string> | undefined;
  const stray = Object.keys(options).find((name) => !/^[a-z][a-zA-Z\d]*$/.test(name) && !checked?.has(name));
  if (stray === undefined) return options;
  throw badArgument(`${quote(stray)} is no option. Their names are in camelCase, as in ${example}.`);
}
