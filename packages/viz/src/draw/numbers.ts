// Numbers and quantities as a reader sees them.

/** What an axis or a colour scale measures. The unit may be empty. */
export interface Quantity {
  readonly name: string;
  readonly unit: string;
}

export interface AxisScale {
  /** The values at the left and the right end, or at the bottom and the top. */
  readonly domain: Interval;
  readonly log?: boolean;
}

export const TIME: Quantity = { name: "Time", unit: "s" };
export const FREQUENCY: Quantity = { name: "Frequency", unit: "Hz" };

/** `Time (s)`. A unit that has brackets of its own gets square ones. */
export function describeQuantity({ name, unit }: Quantity): string {
  if (!name || !unit) return name || unit;
  return unit.includes("(") ? `${name} [${unit}]` : `${name} (${unit})`;
}

function superscript(exponent: number): string {
  return String(exponent).replace(/./g, (digit) => (digit === "-" ? "⁻" : "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)]));
}

/** A number to a few significant digits, with a true minus sign, and a power of ten when far from 1. */
export function formatNumber(value: number, digits = 4): string {
  if (!Number.isFinite(value)) return "no data";
  if (value < 0) return `−${formatNumber(-value, digits)}`;
  if (value === 0 || (value >= 1e-3 && value < 1e6)) return String(Number(value.toPrecision(digits)));
  const [mantissa, exponent] = value
    .toExponential(digits - 1)
    .split("e")
    .map(Number);
  return withPower(String(mantissa), exponent);
}

/** A number as a multiple of a power of ten, which stands alone for a factor of 1. */
function withPower(factor: string, exponent: number): string {
  return `${/^−?1$/.test(factor) ? factor.slice(0, -1) : `${factor}×`}10${superscript(exponent)}`;
}

/** The round numbers of a logarithmic axis: all plain, or all with a power of ten. */
export function formatDecades(values: readonly number[]): string[] {
  if (values.every((value) => value >= 1e-3 && value < 1e6))
    return values.map((value) => formatNumber(value));
  return values.map((value) => {
    const [factor, exponent] = value.toExponential().split("e");
    return withPower(factor, Number(exponent));
  });
}

/** A number in a format of C's and Python's, such as `%.1f`, `%3.1e` or `%d%%`. Undefined if it is not one. */
export function formatAs(format: string, value: number): string | undefined {
  const [, before, sign, digits = "6", kind, after] =
    /^((?:[^%]|%%)*)%(\+?)\d*(?:\.(1?\d))?([dfeg])((?:[^%]|%%)*)$/.exec(format) ?? [];
  const text = {
    d: value.toFixed(0),
    f: value.toFixed(Number(digits)),
    e: value.toExponential(Number(digits)),
    g: String(Number(value.toPrecision(Number(digits) || 1))),
  }[kind];
  if (text === undefined) return undefined;
  const signed = Number(text) < 0 ? text.replace("-", "−") : sign + text.replace(/^-/, "");
  return (before + signed + after).replaceAll("%%", "%");
}

/** Evenly spaced numbers, all with the decimals that the finest needs, and far from 1 all with one power of ten. */
export function formatSeries(values: readonly number[]): string[] {
  const largest = Math.max(...values.map(Math.abs));
  if (largest > 0 && (largest < 1e-3 || largest >= 1e6)) {
    const exponent = Number(largest.toExponential(9).split("e")[1]);
    const factors = formatSeries(values.map((value) => value / 10 ** exponent));
    return factors.map((factor, i) => (values[i] === 0 ? "0" : withPower(factor, exponent)));
  }
  const decimals = Math.max(
    ...values.map((value) => String(Number(value.toFixed(9))).split(".")[1]?.length ?? 0),
  );
  return values.map((value) => value.toFixed(decimals).replace("-", "−"));
}

/** `8–12 Hz`, `−0.2 to 0 s`, or one number when both are the same. */
export function formatRange(low: number, high: number, unit: string, digits = 3): string {
  const [first, last] = [formatNumber(low, digits), formatNumber(high, digits)];
  return `${first === last ? first : `${first}${low < 0 ? " to " : "–"}${last}`} ${unit}`;
}

export type Interval = readonly [number, number];

/** The least and the greatest finite value, or null when there is none. */
export function extent(arrays: Iterable<ArrayLike<number>>): Interval | null {
  let [low, high] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (const values of arrays) {
    for (let i = 0; i < values.length; i++) {
      if (!Number.isFinite(values[i])) continue;
      if (values[i] < low) low = values[i];
      if (values[i] > high) high = values[i];
    }
  }
  return low <= high ? [low, high] : null;
}

/** An interval that an axis can show: wider by a share of its length at each end, and never a point. */
export function padded(interval: Interval | null, share = 0.05): Interval {
  const [low, high] = interval ?? [0, 0];
  const isPoint = high - low <= Math.abs(high) * 1e-9;
  const margin = isPoint ? Math.abs(low) / 10 || 1 : (high - low) * share;
  return [low - margin, high + margin];
}

export function clamp(value: number, low: number, high: number): number {
  return Math.max(low, Math.min(high, value));
}

/** The least of `steps` times a power of ten that reaches a positive value. */
export function roundedUp(value: number, steps: readonly number[]): number {
  const decade = Math.floor(Math.log10(value));
  const rounds = [...steps, 10].map((step) => Number(`${step}e${decade}`));
  return rounds.find((round) => round >= value * (1 - 1e-9)) ?? value;
}
