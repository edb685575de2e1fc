import type { Cycles, Decimation, WindowSpec } from "@epochal/tfr";
import type { Option } from "commander";
import {
  expected,
  listOf,
  number,
  option,
  positive,
  rate,
  rational,
  type Window,
  wholeFrom,
  windowOf,
} from "./values.js";

const MOST_FREQUENCIES = 100_000;

/** Hertz: a list, or the two ends of Stockwell's band, where null is open. */
export type Frequencies = { readonly list: number[] } | { readonly band: Window<number> };

function checkedCount(count: number): number {
  if (count >= 1 && count <= MOST_FREQUENCIES) return count;
  throw expected(`a rising range of 1 to ${MOST_FREQUENCIES} frequencies`);
}

export function hertz(text: string): number {
  const value = number(text);
  if (value >= 0) return value;
  throw expected("hertz, from 0");
}

function risingBand(text: string): Window<number> {
  const [low, high] = windowOf(hertz)(text);
  if (high === null || (low ?? 0) < high) return [low, high];
  throw expected("a rising band, as in 4:40");
}

/** `4:40:2`, which includes its end; `4,8,12`; `log:4:150:50`; or `4:40`. */
export function frequencies(text: string): Frequencies {
  const parts = text.split(":");
  if (parts.length === 1) return { list: listOf(positive)(text) };
  if (parts.length === 2) return { band: risingBand(text) };
  if (parts.length === 3) {
    // Exact steps, so that 1:2:0.1 ends on 2.
    const [first, last, step] = [rate(parts[0]), rational(parts[1]), rational(parts[2])];
    const length = checkedCount(step.sign > 0 ? last.sub(first).div(step).floor() + 1 : 0);
    return { list: Array.from({ length }, (_, i) => first.add(step.mul(i)).toNumber()) };
  }
  if (parts.length !== 4 || parts[0] !== "log")
    throw expected("FIRST:LAST:STEP, a list such as 4,8,12, or log:FIRST:LAST:COUNT");
  const [first, last, length] = [
    positive(parts[1]),
    positive(parts[2]),
    checkedCount(wholeFrom(2)(parts[3])),
  ];
  return {
    list: Array.from({ length }, (_, i) =>
      i === length - 1 ? last : first * (last / first) ** (i / (length - 1)),
    ),
  };
}

/** `7`; a list, one for each frequency; `f/2` or `f*0.5`. */
export function cycles(text: string): Cycles {
  const formula = /^f(?:([/*])(.+))?$/.exec(text.replaceAll(" ", "").replace(/^(.+)\*f$/, "f*$1"));
  if (!formula) return text.includes(",") ? listOf(positive)(text) : positive(text);
  const by = positive(formula[2] ?? "1");
  return formula[1] === "/" ? (frequency) => frequency / by : (frequency) => frequency * by;
}

/** `4`, or a slice of samples such as `100:-100:4`. */
export function decimation(text: string): Decimation {
  if (!text.includes(":")) return wholeFrom(1)(text);
  if (!/^(-?\d+)?:(-?\d+)?(:\d*)?$/.test(text))
    throw expected("a whole number, or START:STOP:STEP in samples");
  const [start, stop, step] = text.split(":").map((part) => (part === "" ? undefined : Number(part)));
  const isEmpty = stop === 0 || (stop !== undefined && (start ?? 0) >= stop && (start ?? 0) < 0 === stop < 0);
  if (isEmpty || step === 0) throw expected("START before STOP, and a STEP from 1");
  return { start, stop, step };
}

/** `hann`, or `tukey,0.25`. */
export function windowShape(text: string): WindowSpec {
  const [name, ...parameters] = text.split(",");
  return [name, ...parameters.map(number)];
}

function threadCount(text: string): number {
  if (/^-?\d{1,15}$/.test(text) && Number(text) !== 0) return Number(text);
  throw expected("a whole number from 1, or -1 for every core");
}

export function threadsOption(): Option {
  return option(
    "--threads <n>",
    "the result is the same for any number; -1 is every core, -2 all but one (default: up to one per core)",
    threadCount,
  );
}

export function toleranceOption(): Option {
  return option(
    "--tolerance <share>",
    "1e-6 is several times as fast, with an error under 10 times that share of the amplitude (default: 0, exact)",
    number,
  );
}

export function kernelOptions(): Option[] {
  return [
    threadsOption(),
    option("--dtype <type>", "float32 is faster and half the size (default: float64)", [
      "float64",
      "float32",
    ]),
  ];
}
