import { scaleLinear, scaleLog } from "d3-scale";
import { type AxisScale, formatAs, formatDecades, formatSeries, type Interval } from "./numbers.js";
import { LINE_HEIGHT, textWidth } from "./text.js";
import { FONT_SIZE } from "./theme.js";

export interface Tick {
  readonly value: number;
  readonly label: string;
}

export interface TickOptions extends AxisScale {
  /** In place of round numbers. They are thinned out when they do not all fit. */
  readonly ticks?: readonly Tick[];
  readonly integer?: boolean;
  /** Of the labels of a linear axis, such as `%.1f`. */
  readonly format?: string;
}

export type Position = (value: number) => number;

/** From values to pixels. */
export function positionOn({ domain, log }: AxisScale, range: Interval): Position {
  return (log ? scaleLog() : scaleLinear()).domain(domain).range(range);
}

/** Sets of round numbers for a logarithmic axis, the densest first. */
function* logCandidates(low: number, high: number): Generator<number[]> {
  const first = Math.floor(Math.log10(low));
  const decades = Array.from({ length: Math.ceil(Math.log10(high)) - first + 1 }, (_, i) => first + i);
  const within = (steps: number[], every = 1): number[] =>
    decades
      .filter((decade) => decade % every === 0)
      .flatMap((decade) => steps.map((step) => Number(`${step}e${decade}`)))
      .filter((value) => value >= low && value <= high);
  if (high / low < 30) yield within([1, 1.5, 2, 3, 4, 6]);
  yield within([1, 2, 5]);
  yield within([1, 3]);
  for (const every of [1, 2, 5, 10, 50]) yield within([1], every);
}

function* candidates(
  { domain, log, ticks, integer, format }: TickOptions,
  wanted: number,
): Generator<Tick[]> {
  const [low, high] = [Math.min(...domain), Math.max(...domain)];
  if (ticks) {
    for (let every = 1; every <= ticks.length; every++) yield ticks.filter((_, i) => i % every === 0);
  } else if (log && high / low > 3) {
    for (const values of logCandidates(low, high))
      yield formatDecades(values).map((label, i) => ({ value: values[i], label }));
  } else {
    const round = (count: number): number[] =>
      scaleLinear([low, high], [0, 1])
        .ticks(count)
        .filter((value) => !integer || Number.isInteger(value));
    for (let count = round(wanted).length < 3 ? wanted + 2 : wanted; count >= 1; count--) {
      const values = round(count);
      const labels = format ? values.map((value) => formatAs(format, value) ?? "") : formatSeries(values);
      // A coarse format must not give two ticks one label.
      if (new Set(labels).size === labels.length)
        yield labels.map((label, i) => ({ value: values[i], label }));
    }
  }
}

/** The most ticks, up to a comfortable number, whose labels stay apart along an axis of `length` pixels. */
export function chooseTicks(axis: TickOptions, length: number, direction: "x" | "y"): Tick[] {
  const position = positionOn(axis, [0, length]);
  const room = ({ label }: Tick): number =>
    direction === "x"
      ? textWidth(label, FONT_SIZE.tick) + 10
      : FONT_SIZE.tick * LINE_HEIGHT + (axis.ticks ? 0 : 4);
  const apart = (a: Tick, b: Tick): boolean =>
    Math.abs(position(a.value) - position(b.value)) >= (room(a) + room(b)) / 2;
  const fits = (ticks: Tick[]): boolean => ticks.every((tick, i) => i === 0 || apart(tick, ticks[i - 1]));
  let ends: Tick[] | undefined;
  for (const ticks of candidates(axis, Math.max(2, Math.round(length / (direction === "x" ? 70 : 42))))) {
    // One number alone gives no scale, so the first and the last of a denser set are better.
    if (fits(ticks)) return ticks.length < 2 && ends ? ends : ticks;
    const outer = [ticks[0], ticks[ticks.length - 1]];
    if (!axis.ticks && fits(outer)) ends = outer;
  }
  return ends ?? [];
}
