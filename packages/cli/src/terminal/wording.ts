// The libraries speak of options and functions. Here the fields of their messages become flags and commands.
import { describePlace, type Place, type Remedy } from "@epochal/core-spec";
import type { Phrase } from "@epochal/pipeline";
import type { Option } from "commander";
import { type Meaning, meaningsOf, setsWhole } from "../flags/meanings.js";
import { shellWord } from "./text.js";

/** What a library said: an error or a notice. */
export interface Said {
  readonly problem: string;
  readonly facts?: object;
  readonly remedies?: readonly Remedy[];
  readonly place?: Place;
}

/** What a message may refer to. */
export interface Terms {
  /** Those of the running command. Of two that fit, the earlier is named. */
  readonly flags: readonly Option[];
  /** The other commands, by the job that each stands for. */
  readonly commands?: ReadonlyMap<string, string>;
}

function flagWith({ flags }: Terms, fits: (meaning: Meaning) => boolean): Option | undefined {
  return flags.find((flag) => meaningsOf(flag).some(fits));
}

/** The flag for an option, else for a part of it, else for the option that it is a part of. */
function flagOf(name: string, terms: Terms): Option | undefined {
  return (
    flagWith(terms, ({ option }) => option === name) ??
    flagWith(terms, ({ option = "" }) => option.startsWith(`${name}.`)) ??
    flagWith(terms, ({ option }) => name.startsWith(`${option}.`))
  );
}

/** A value as it is typed after this flag, or undefined for one that has no such form. */
function typed(value: unknown, { flags }: Option): string | undefined {
  if (typeof value === "number" || typeof value === "string") return String(value);
  if (value === null) return flags.includes("|none") ? "none" : undefined;
  if (!Array.isArray(value)) return undefined;
  return value.join(flags.includes(":") ? ":" : flags.includes("WxH") ? "x" : ",");
}

/** The flag as it is typed to give an option this value. One for several options, as --filter is, comes bare. */
function withValue(flag: Option, option: string | undefined, value: unknown): string {
  const text = flag.required && setsWhole(flag, option) ? typed(value, flag) : undefined;
  return text === undefined
    ? `--${flag.name()}`
    : `${flag.long}${text.startsWith("-") ? "=" : " "}${shellWord(text)}`;
}

function using(flag: Option, option: string | undefined, value: unknown): string {
  return `${flag.required ? "use" : "add"} ${withValue(flag, option, value)}`;
}

/** How to carry a remedy out, or undefined when only a program can. */
function meansOf({ option, value, call, step }: Remedy, terms: Terms): string | undefined {
  if (option === undefined && call === undefined) return step;
  const gives = (meaning: Meaning): boolean =>
    value === undefined || meaning.value === undefined || meaning.value === value;
  const setting = flagWith(
    terms,
    (meaning) => option !== undefined && meaning.option === option && gives(meaning),
  );
  if (setting) return using(setting, option, value);
  const calls = (meaning: Meaning): boolean => call !== undefined && meaning.call === call;
  const calling = flagWith(terms, calls);
  if (calling) return using(calling, calling.attributeName(), meaningsOf(calling).find(calls)?.value);
  const command = terms.commands?.get(call ?? "");
  return command && `run epochal ${command}`;
}

function inFlags(part: Phrase[number], terms: Terms): string {
  if (typeof part === "string") return part;
  const named = part.options.map((option) => {
    const flag = flagOf(option, terms);
    return flag ? withValue(flag, option, part.value) : option;
  });
  return [...new Set(named)].join(" and ");
}

/** An error or a notice as one line for a command. A remedy that needs a program is left out. */
export function inCommandTerms({ problem, facts, remedies = [], place }: Said, terms: Terms): string {
  const phrase = facts && "phrase" in facts && facts.phrase;
  const sentence = Array.isArray(phrase) ? phrase.map((part) => inFlags(part, terms)).join("") : problem;
  const advice = remedies.flatMap((remedy) => {
    const means = meansOf(remedy, terms);
    return means === undefined ? [] : `To ${remedy.goal}, ${means}.`;
  });
  // With a line or a byte, the field is one of the file's.
  const isOption = place?.field !== undefined && (place.line ?? place.byte) === undefined;
  const where = describePlace(
    isOption ? { ...place, field: flagOf(place.field, terms)?.long ?? place.field } : place,
  );
  const text = [sentence, ...new Set(advice)].join(" ");
  return where ? `${where}: ${text}` : text;
}
