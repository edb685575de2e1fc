// The flags of the formats' readers and writers, made from what each format says of its options.
import type { FormatOption, FormatPlugin, ValueType } from "@epochal/core-spec";
import { FORMATS } from "@epochal/pipeline";
import type { Option } from "commander";
import { expected, names, number, option, positive, rate, rational, wholeFrom } from "../arguments/values.js";
import { declared, meaningsOf } from "./meanings.js";

type Side = "readOptions" | "writeOptions";

/** A flag, and the formats that share it. */
export interface FormatFlag {
  readonly name: string;
  readonly side: Side;
  readonly key: string;
  readonly described: FormatOption;
  readonly help: string;
  /** The types of value that it bears on. */
  readonly types: ValueType[];
}

function kebab(text: string): string {
  return text.replace(/(?<=[a-z\d])(?=[A-Z])|[^a-zA-Z\d]+/g, "-").toLowerCase();
}

/** Two formats share a flag when its text means the same to both. */
function formOf({ kind, choices, list = false, positive = false }: FormatOption): string {
  return JSON.stringify([kind, choices, list, positive]);
}

/**
 * A flag for each option that has a line of help. It is named as the option is. Where `own` or an earlier format has
 * that name for something else, the format's name comes first: `--audacity-window`. So no plugin changes a flag.
 */
export function formatFlags(plugins: readonly FormatPlugin[], own: readonly Option[]): FormatFlag[] {
  const taken = new Set(own.flatMap((flag) => [flag.name(), kebab(flag.attributeName())]));
  const covered = new Set(own.flatMap(meaningsOf).map((meaning) => meaning.option));
  const flags: FormatFlag[] = [];
  for (const format of [...FORMATS, ...plugins]) {
    for (const side of ["readOptions", "writeOptions"] as const) {
      for (const [key, described] of Object.entries(format[side] ?? {})) {
        const { help, kind, only = format.writes ?? [] } = described;
        if (!help || kind === "other" || covered.has(`${side}.${key}`)) continue;
        const shared = flags.find(
          (flag) => flag.side === side && flag.key === key && formOf(flag.described) === formOf(described),
        );
        if (shared) {
          shared.types.push(...only);
          continue;
        }
        let name = kebab(key);
        if (taken.has(name) && side === "writeOptions") name = `write-${name}`;
        while (taken.has(name)) name = `${kebab(format.name)}-${name}`;
        taken.add(name);
        const owner = plugins.includes(format) ? `${format.title ?? format.name}: ` : "";
        flags.push({ name, side, key, described, help: owner + help, types: [...only] });
      }
    }
  }
  return flags;
}

/** For each of a format's options whose flag has another name, the option that stands for that flag alone. */
export function renamedOptions(
  format: FormatPlugin,
  side: Side,
  flags: readonly FormatFlag[],
): Map<string, string> {
  const own = flags.filter((flag) => {
    const described = flag.side === side && format[side]?.[flag.key];
    return described && flag.name !== kebab(flag.key) && formOf(described) === formOf(flag.described);
  });
  return new Map(own.map((flag) => [flag.key, toOption(flag).attributeName()]));
}

function parserOf({ kind, choices = [], positive: isPositive }: FormatOption): (text: string) => unknown {
  if (kind === "number") return isPositive ? positive : number;
  if (kind === "whole") return wholeFrom(isPositive ? 1 : 0);
  if (kind === "fraction") return isPositive ? rate : rational;
  return (text) => {
    if (kind !== "choice" || choices.includes(text)) return text;
    throw expected(`one of ${choices.join(", ")}`);
  };
}

function toOption({ name, side, key, described, help }: FormatFlag): Option {
  const { kind, choices, list, placeholder = list ? "value,..." : "value" } = described;
  const parse = parserOf(described);
  const values = list ? (text: string): unknown[] => names(text).map(parse) : (choices ?? parse);
  const flag =
    kind === "switch" ? option(`--${name}`, help) : option(`--${name} <${placeholder}>`, help, values);
  // To commander, the option noHeader would be the opposite of a flag --header.
  flag.negate = false;
  return declared(flag, { sets: `${side}.${key}`, standsFor: [{ option: key }] }).helpGroup(
    side === "readOptions" ? "Input:" : "Output:",
  );
}

/** Those of the flags that a command has a use for. */
export function formatOptions(
  flags: readonly FormatFlag[],
  { reads, writes = [] }: { reads?: false; writes?: readonly ValueType[] },
): Option[] {
  return flags
    .filter(({ side, types }) =>
      side === "readOptions" ? reads !== false : types.some((type) => writes.includes(type)),
    )
    .map(toOption);
}
