import { badArgument } from "./errors.js";
import { quote } from "./phrases.js";

/**
 * Refuses what stands where the options belong and would be ignored in silence: a value given by position, as
 * MNE takes it, or a name such as `l_freq`. `example` shows the right form: `{ lFreq, hFreq }`.
 */
export function checkOptions<Options extends object>(options: Options, example: string): Options {
  if (typeof options !== "object" || options === null || Symbol.iterator in options)
    throw badArgument(`Give the options as an object, as in ${example}.`);
  const stray = Object.keys(options).find((name) => !/^[a-z][a-zA-Z\d]*$/.test(name));
  if (stray === undefined) return options;
  throw badArgument(`${quote(stray)} is no option. Their names are in camelCase, as in ${example}.`);
}
