// What each flag is in the libraries' terms. From that come a job's options, and the flags in its messages.
import type { Command, Option } from "commander";
import { UsageError } from "../arguments/usage-error.js";

/** An option of a library, or a function that a flag causes to be called. */
export interface Meaning {
  /** With a point before a part of an option: `screen.size`. */
  readonly option?: string;
  /** The one value that a flag without a value gives that option, or the value of the flag that leads to that call. */
  readonly value?: unknown;
  readonly call?: string;
}

interface Declaration {
  /** The option of the job that takes the flag's value, or one for each side of `A:B`. The default is the flag's name. */
  readonly sets?: string | readonly [string, string];
  /** What a flag without a value sets it to. */
  readonly to?: unknown;
  /** What the libraries behind the job call the same thing. */
  readonly standsFor?: readonly Meaning[];
  /** The flag without which it would be only a part of an option. */
  readonly needs?: string;
}

const declarations = new WeakMap<Option, Declaration>();

export function declared(flag: Option, declaration: Declaration): Option {
  declarations.set(flag, declaration);
  return flag;
}

export function meaningsOf(flag: Option): Meaning[] {
  const { sets = [], to = !flag.negate, standsFor = [] } = declarations.get(flag) ?? {};
  const value = flag.required ? undefined : to;
  const own = { option: flag.attributeName(), value: flag.required ? undefined : !flag.negate };
  return [...[sets].flat().map((option) => ({ option, value })), ...standsFor, own];
}

/** Whether the flag's whole value is that of this option. */
export function setsWhole(flag: Option, option: string | undefined): boolean {
  return option === flag.attributeName() || (option !== undefined && declarations.get(flag)?.sets === option);
}

export function isGiven(flag: Option, command: Command): boolean {
  return command.getOptionValueSource(flag.attributeName()) === "cli";
}

function setOption(options: Record<string, unknown>, path: string, value: unknown): void {
  const [, name, part] = /^([^.]+)\.?(.*)$/.exec(path) ?? [];
  const whole = options[name];
  options[name] = part ? { ...(typeof whole === "object" && whole), [part]: value } : value;
}

/** The options that the flags on the command line set. */
export function optionsOf(command: Command): Record<string, unknown> {
  const options = {};
  const given = command.options.filter((flag) => isGiven(flag, command));
  for (const flag of given) {
    const { sets = flag.attributeName(), to, needs } = declarations.get(flag) ?? {};
    if (needs && !given.some(({ long }) => long === needs))
      throw new UsageError(`${flag.long} cannot be used without ${needs}.`);
    const parsed = command.getOptionValue(flag.attributeName());
    // Commander cannot hold a null, so a parser gives false for `none`.
    const value = to ?? (flag.required && parsed === false ? null : parsed);
    if (typeof sets === "string") setOption(options, sets, value);
    else for (const [side, path] of sets.entries()) setOption(options, path, value[side]);
  }
  return options;
}
