import { warnOnConsole } from "../console.js";
import { badArgument } from "../errors.js";
import type { NoticeOptions } from "../notices.js";
import { quote } from "../phrases.js";
import type { TaskOptions } from "../tasks.js";
import type { Declared } from "./declared.js";
import { CHECKED, isOptions } from "./form.js";
import { type AnyDeclared, judgeStray, TASK_KEYS } from "./strays.js";

/** Options that have been checked. They always have a handler for notices. */
export type Taken<Options> = Options & TaskOptions & Required<NoticeOptions>;

type Fields = Record<string | symbol, unknown>;

function fieldsOf(given: unknown, { of, keys }: AnyDeclared): Fields {
  if (isOptions(given)) return given;
  const example = [...Object.keys(keys), "onNotice"].slice(0, 2).join(", ");
  throw badArgument(`Give the options as an object, as in { ${example} }, to ${of}.`);
}

function checkNames(fields: Fields, declared: AnyDeclared, onNotice: unknown): void {
  for (const key in fields) {
    if (Object.hasOwn(declared.keys, key) || fields[key] === undefined || TASK_KEYS.includes(key)) continue;
    if (declared.derived?.includes(key) || (fields[CHECKED] as ReadonlySet<string> | undefined)?.has(key))
      continue;
    const notice = judgeStray(key, fields[key], declared);
    if (notice) handlerOf(onNotice)(notice);
  }
}

function handlerOf(onNotice: unknown): typeof warnOnConsole {
  if (!onNotice) return warnOnConsole;
  if (typeof onNotice === "function") return onNotice as typeof warnOnConsole;
  throw badArgument(`Give a function, not ${quote(onNotice)}.`, "onNotice");
}

/**
 * The first step of a public function: checks the options against their declaration, and returns the copy to
 * work with. In it, a null that stands for a default is gone, and `onNotice` is there. The copy can be passed
 * on, also spread into more options, and no other function objects to its keys.
 *
 * A misspelt option, and one of MNE's that cannot be honoured, is a `bad-argument` error. Any other unknown key
 * gives an `option-ignored` notice. For options inside options, `outer` says where that goes.
 */
export function takeOptions<Options extends object>(
  given: Options,
  declared: Declared<NoInfer<Options>>,
  outer: NoticeOptions = {},
): Taken<Options> {
  const { keys } = declared as AnyDeclared;
  const fields = fieldsOf(given, declared as AnyDeclared);
  const onNotice = handlerOf(fields.onNotice || outer.onNotice);
  checkNames(fields, declared as AnyDeclared, onNotice);

  const taken = { ...fields };
  const isPlain = Object.getPrototypeOf(fields) === Object.prototype;
  // A spread misses what an object inherits, such as shared defaults or the getters of a class.
  for (const key of isPlain ? Object.keys(taken) : [...Object.keys(keys), ...TASK_KEYS]) {
    const isDefault = fields[key] === null && (keys[key] === true || TASK_KEYS.includes(key));
    if (isDefault) delete taken[key];
    else if (!isPlain && fields[key] !== undefined) taken[key] = fields[key];
  }
  return passOn(Object.assign(taken, { onNotice })) as Taken<Options>;
}

/**
 * The check of `takeOptions` without its copy, for a record that is made by the million, such as one annotation.
 * Its nulls stay.
 */
export function checkKeys<Fields extends object>(
  given: Fields,
  declared: Declared<NoInfer<Fields>>,
  outer: NoticeOptions = {},
): Fields {
  const fields = fieldsOf(given, declared as AnyDeclared);
  checkNames(fields, declared as AnyDeclared, fields.onNotice || outer.onNotice);
  return given;
}

/**
 * `checkKeys` for the records of one list. Each unknown key is judged once, so a million records that share one
 * give one notice, and take no longer.
 */
export function recordChecker<Fields extends object>(
  declared: Declared<Fields>,
  outer: NoticeOptions = {},
): (given: Fields) => Fields {
  const judged = new Set(Object.keys(declared.keys));
  return (given) => {
    const fields = fieldsOf(given, declared as AnyDeclared);
    for (const key in fields) {
      if (judged.has(key) || fields[key] === undefined) continue;
      judged.add(key);
      checkNames({ [key]: fields[key] }, declared as AnyDeclared, outer.onNotice);
    }
    return given;
  };
}

/**
 * Marks the keys that an object has now as dealt with, and returns it. It is for an object that you made, whose
 * keys are meant for several functions or for one that declares none.
 */
export function passOn<Options extends object>(options: Options): Options {
  return Object.assign(options, { [CHECKED]: new Set(Object.keys(options)) });
}
