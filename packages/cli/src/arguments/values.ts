// Parsers for the values of flags. Each throws commander's error, which names the flag.
import { Rational } from "@epochal/core-spec";
import { unlessInvalid } from "@epochal/core-spec/plugin";
import { InvalidArgumentError, Option } from "commander";

type Parser<Value> = (text: string) => Value;
export type Window<End> = readonly [End | null, End | null];

export function option(
  flags: string,
  description: string,
  parse?: Parser<unknown> | readonly string[],
): Option {
  const made = new Option(flags, description);
  return typeof parse === "function"
    ? made.argParser((text) => parse(text))
    : parse
      ? made.choices(parse)
      : made;
}

export function expected(what: string): InvalidArgumentError {
  return new InvalidArgumentError(`Expected ${what}.`);
}

function rationalOrNull(text: string): Rational | null {
  return unlessInvalid(() => Rational.from(text));
}

/** Exact: `-0.2` or `1/300`. */
export function rational(text: string): Rational {
  const value = rationalOrNull(text);
  if (value && Number.isFinite(value.toNumber())) return value;
  throw expected("a number such as 0.5 or 1/300");
}

export function number(text: string): number {
  return rational(text).toNumber();
}

export function positive(text: string): number {
  const value = number(text);
  if (value > 0) return value;
  throw expected("a number above 0");
}

/** Exact seconds, from 0. */
export function duration(text: string): Rational {
  const value = rational(text);
  if (value.sign >= 0) return value;
  throw expected("seconds, from 0");
}

/** Exact, in hertz. */
export function rate(text: string): Rational {
  positive(text);
  return rational(text);
}

/** `LOW:HIGH` in hertz. An empty side is open. */
export function band(text: string): Window<number> {
  const [low, high] = windowOf(number)(text);
  if ((low || null) !== high && (low ?? 0) >= 0 && (high ?? 1) > 0) return [low, high];
  throw expected("hertz on one side or two different ones, as in 0.5:40, 1: or :30");
}

export function wholeFrom(least: number): Parser<number> {
  return (text) => {
    const value = /^[\d.]+(e\+?\d+)?$/i.test(text) ? Number(text) : Number.NaN;
    if (Number.isSafeInteger(value) && value >= least) return value;
    throw expected(`a whole number from ${least}`);
  };
}

/** Names with commas between them. `\,` is a comma in a name. */
export function names(text: string): string[] {
  const list = text.split(/(?<!\\),/).map((name) => name.replaceAll("\\,", ",").trim());
  if (list.includes("")) throw expected("names with commas between them");
  return list;
}

export function listOf<Item>(parse: Parser<Item>): Parser<Item[]> {
  return (text) => text.split(",").map(parse);
}

/** `A:B`. An empty side is null. */
export function windowOf<End>(parse: Parser<End>): Parser<Window<End>> {
  return (text) => {
    const sides = text.split(":").map((side) => side.trim());
    if (sides.length !== 2) throw expected("two sides with a colon between them");
    const [first, last] = sides.map((side) => (side === "" ? null : parse(side)));
    return [first, last];
  };
}

/** `A:B` in seconds. An empty side is the edge of the data. */
export function timeWindow(text: string): Window<Rational> {
  const [start, end] = windowOf(rational)(text);
  if (start && end?.lt(start)) throw expected("a window that does not end before it starts");
  return [start, end];
}

/** `A:B` in seconds, or `none`, which is false. */
export function baseline(text: string): Window<Rational> | false {
  return text.toLowerCase() === "none" ? false : timeWindow(text);
}

export function timeOrNames(text: string): Rational | string[] {
  return rationalOrNull(text) ?? names(text);
}

/** `1024x768`. */
export function size(text: string): [number, number] {
  const sides = text.split(/[x×]/i);
  if (sides.length !== 2) throw expected("a width and a height, as in 1024x768");
  return [positive(sides[0]), positive(sides[1])];
}

/** `eeg=150e-6,eog=250e-6`. */
export function limits(text: string): Record<string, number> {
  return Object.fromEntries(
    text.split(",").map((pair) => {
      const [type, value] = pair.split("=");
      if (value === undefined) throw expected("a limit for each channel type, as in eeg=150e-6,eog=250e-6");
      return [type.trim(), positive(value)];
    }),
  );
}
