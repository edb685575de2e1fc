// The checks of the optional fields with which a plugin describes itself.
import { TASK_KEYS } from "../../diagnostics/options/strays.js";
import { quote } from "../../diagnostics/phrases.js";
import { VALUE_TYPES } from "../../spec/generated/kinds.js";
import { isJsonObject } from "../../spec/values/json.js";
import { type FormatOption, OPTION_KINDS } from "../plugins/format-options.js";
import type { FormatPlugin } from "../plugins/plugin.js";

/** The options of the calls that pass a format's own on. */
const RESERVED = [...TASK_KEYS, "plugins", "overwrite", "chNames"];

type Check = (value: unknown) => boolean;

const isLine: Check = (text) => typeof text === "string" && /^\S.*$/.test(text);
const isBoolean: Check = (value) => typeof value === "boolean";
const listOf =
  (fits: Check): Check =>
  (list) =>
    Array.isArray(list) && list.length > 0 && list.every(fits);
const among =
  (choices: readonly unknown[]): Check =>
  (value) =>
    choices.includes(value);

export function isExtension(ending: unknown): boolean {
  return typeof ending === "string" && /^[^\sA-Z/\\*]*\.[^\sA-Z/\\*]+$/.test(ending);
}

const OPTION_FIELDS: Readonly<Record<keyof FormatOption, Check>> = {
  kind: among(OPTION_KINDS),
  choices: listOf(isLine),
  list: isBoolean,
  positive: isBoolean,
  nullable: isBoolean,
  only: listOf(among(VALUE_TYPES)),
  help: isLine,
  placeholder: isLine,
};

function optionFaults(name: string, option: FormatOption): string[] {
  if (!/^[a-z][a-zA-Z\d]*$/.test(name)) return ["must have a name in camelCase"];
  if (RESERVED.includes(name)) return ["has a name that Epochal uses itself"];
  if (!option?.kind) return [`needs a \`kind\`, one of ${OPTION_KINDS.join(", ")}`];
  const faults = Object.entries(option).flatMap(([field, value]) => {
    if (!Object.hasOwn(OPTION_FIELDS, field)) return `has the unknown field ${quote(field)}`;
    const fits = value === undefined || OPTION_FIELDS[field as keyof FormatOption](value);
    return fits ? [] : `cannot have ${quote(value)} as its \`${field}\``;
  });
  if ((option.kind === "choice") !== Boolean(option.choices))
    faults.push('must have both `choices` and the kind "choice", or neither');
  if (option.kind === "other" && option.help)
    faults.push('cannot have `help`, as no flag gives the kind "other"');
  return faults;
}

export function selfDescriptionFaults(plugin: Partial<FormatPlugin>): string[] {
  const readable = Object.keys(plugin.readOptions ?? {});
  const rules: [keyof FormatPlugin, Check, string][] = [
    ["title", isLine, "one line of text"],
    ["reads", listOf(among(VALUE_TYPES)), `a list of some of ${VALUE_TYPES.join(", ")}`],
    ["writeExtensions", listOf(among([plugin.extensions].flat())), "a list of some of `extensions`"],
    ["companionExtensions", listOf(isExtension), "a list of endings in lower case"],
    ["readOptions", isJsonObject, "an object of options by name"],
    ["writeOptions", isJsonObject, "an object of options by name"],
    [
      "lenientOptions",
      (options) => isJsonObject(options) && Object.keys(options).every(among(readable)),
      "an object of values for some of `readOptions`",
    ],
  ];
  const faults = rules
    .filter(([field, fits]) => plugin[field] !== undefined && !fits(plugin[field]))
    .map(([field, , expected]) => `\`${field}\` must be ${expected}.`);
  if (faults.length > 0) return faults;
  return (["readOptions", "writeOptions"] as const).flatMap((side) =>
    Object.entries(plugin[side] ?? {}).flatMap(([name, option]) =>
      optionFaults(name, option).map((fault) => `The option ${quote(name)} in \`${side}\` ${fault}.`),
    ),
  );
}
