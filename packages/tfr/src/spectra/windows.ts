import { badArgument, quote } from "@epochal/core-spec/plugin";
import { besselI0 } from "@epochal/signal/kernel";
import { dpssWindows } from "../multitaper/dpss.js";
import { chebyshevWindow, taylorTerms } from "./side-lobes.js";

/**
 * A window as `scipy.signal.get_window` names it: `"hann"`, a name with its parameters such as
 * `["tukey", 0.25]`, or the values themselves. Named windows are periodic.
 */
export type WindowSpec =
  | string
  | readonly [name: string, ...parameters: (number | boolean | null | readonly number[])[]]
  | ArrayLike<number>;

/** The value at x, from -1 at the first sample to 1 just past the last, of a window of `n` samples. */
type Shape = (x: number, n: number, parameters: readonly number[]) => number;

function cosineSum(...terms: readonly number[]): Shape {
  return (x) => terms.reduce((sum, term, k) => sum + term * Math.cos(k * Math.PI * x), 0);
}

function sampled(shape: Shape, length: number, parameters: readonly number[] = []): Float64Array {
  return new Float64Array(length).map((_, i) => shape((2 * i - length) / length, length, parameters));
}

/** A kind has a formula for each value, or is worked out as a whole. */
type WindowKind = {
  /** Each parameter's name, with its default if it has one. */
  readonly parameters?: readonly (readonly [name: string, fallback?: number])[];
  /** Whether its one parameter is a list, which may also be spread after the name. */
  readonly takesList?: boolean;
} & ({ readonly shape: Shape } | { whole(length: number, parameters: readonly number[]): Float64Array });

const KINDS: Record<string, WindowKind> = {
  boxcar: { shape: () => 1 },
  hann: { shape: cosineSum(0.5, 0.5) },
  hamming: { shape: cosineSum(0.54, 0.46) },
  blackman: { shape: cosineSum(0.42, 0.5, 0.08) },
  blackmanharris: { shape: cosineSum(0.35875, 0.48829, 0.14128, 0.01168) },
  nuttall: { shape: cosineSum(0.3635819, 0.4891775, 0.1365995, 0.0106411) },
  flattop: { shape: cosineSum(0.21557895, 0.41663158, 0.277263158, 0.083578947, 0.006947368) },
  bartlett: { shape: (x) => 1 - Math.abs(x) },
  triang: { shape: (x, n) => 1 - (Math.abs(x) * n) / (n + 2 - (n % 2)) },
  barthann: { shape: (x) => 0.62 - 0.24 * Math.abs(x) + 0.38 * Math.cos(Math.PI * x) },
  bohman: {
    shape: (x) => (1 - Math.abs(x)) * Math.cos(Math.PI * x) + Math.sin(Math.PI * Math.abs(x)) / Math.PI,
  },
  cosine: { shape: (x, n) => Math.cos((Math.PI * x * n) / (2 * (n + 1))) },
  lanczos: { shape: (x) => (x === 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x)) },
  parzen: {
    shape(x, n) {
      const u = (Math.abs(x) * n) / (n + 1);
      return Math.abs(x) <= 0.5 ? 1 - 6 * u ** 2 + 6 * u ** 3 : 2 * (1 - u) ** 3;
    },
  },
  tukey: {
    parameters: [["alpha", 0.5]],
    shape(x, _, [alpha]) {
      const inward = (1 - Math.abs(x)) / Math.min(1, alpha);
      return alpha > 0 && inward < 1 ? (1 - Math.cos(Math.PI * inward)) / 2 : 1;
    },
  },
  kaiser: {
    parameters: [["beta"]],
    shape: (x, _, [beta]) => besselI0(beta * Math.sqrt(1 - x * x)) / besselI0(beta),
  },
  gaussian: { parameters: [["std"]], shape: (x, n, [std]) => Math.exp(-(((x * n) / 2 / std) ** 2) / 2) },
  general_gaussian: {
    parameters: [["p"], ["sig"]],
    shape: (x, n, [p, sig]) => Math.exp(-(Math.abs((x * n) / 2 / sig) ** (2 * p)) / 2),
  },
  general_hamming: {
    parameters: [["alpha"]],
    shape: (x, _, [alpha]) => alpha + (1 - alpha) * Math.cos(Math.PI * x),
  },
  exponential: {
    parameters: [["center"], ["tau", 1]],
    shape: (x, n, [centre, tau]) => Math.exp(-Math.abs(((x + 1) * n) / 2 - centre) / tau),
  },
  general_cosine: {
    parameters: [["a list of weights"]],
    takesList: true,
    whole: (length, weights) => sampled(cosineSum(...weights), length),
  },
  chebwin: { parameters: [["at"]], whole: (length, [at]) => chebyshevWindow(length, at) },
  taylor: {
    // A spectrum does not depend on the window's scale, so `norm` changes nothing.
    parameters: [
      ["nbar", 4],
      ["sll", 30],
      ["norm", 1],
    ],
    whole(length, [nbar, sll]) {
      const shape = cosineSum(...taylorTerms(nbar, sll));
      return sampled((x, n) => shape((x * n) / (n + 1), n, []), length);
    },
  },
  dpss: {
    parameters: [["NW"]],
    whole(length, [halfBandwidth]) {
      if (!(halfBandwidth > 0 && halfBandwidth < length / 2))
        throw badArgument(`NW must be above 0 and below ${length / 2}, half of a segment.`, "window");
      return dpssWindows(length, halfBandwidth, 1, { periodic: true }).tapers[0].slice();
    },
  },
};

const ALIASES: Record<string, string> = {
  hanning: "hann",
  rectangular: "boxcar",
  rect: "boxcar",
  triangle: "triang",
  cheb: "chebwin",
  taylorwin: "taylor",
  "general cosine": "general_cosine",
};

/** The parameters with their defaults, checked to be numbers. */
function parametersOf(key: string, given: readonly unknown[], length: number): number[] {
  const { parameters: expected = [], takesList } = KINDS[key];
  const values = takesList
    ? Array.from(
        given.length === 1 && typeof given[0] === "object" ? ((given[0] ?? []) as ArrayLike<unknown>) : given,
      )
    : expected.map(([name, fallback], i) => {
        if (name === "norm" && typeof given[i] === "boolean") return Number(given[i]);
        return given[i] ?? (name === "center" ? length / 2 : fallback);
      });
  const isCountRight = takesList ? values.length > 0 : given.length <= expected.length;
  if (isCountRight && values.every(Number.isFinite)) return values as number[];
  const names = expected.map(([name]) => name).join(" and ");
  throw badArgument(
    `The ${key} window takes ${names ? `${names} after its name` : "no parameter"}.`,
    "window",
  );
}

function namedWindow(name: string, given: readonly unknown[], length: number): Float64Array {
  const lower = name.toLowerCase();
  const key = Object.hasOwn(ALIASES, lower) ? ALIASES[lower] : lower;
  if (!Object.hasOwn(KINDS, key))
    throw badArgument(
      `There is no window ${quote(name)}. Use one of ${Object.keys(KINDS).join(", ")}.`,
      "window",
    );
  const [kind, parameters] = [KINDS[key], parametersOf(key, given, length)];
  if (length === 1) return Float64Array.of(1);
  return "whole" in kind ? kind.whole(length, parameters) : sampled(kind.shape, length, parameters);
}

/** The values of a window, in a new array and to any scale. */
export function makeWindow(spec: WindowSpec, length: number): Float64Array {
  const [name, ...rest] = typeof spec === "string" ? [spec] : Array.from<unknown>(spec ?? []);
  const window =
    typeof name === "string"
      ? namedWindow(name, rest, length)
      : Float64Array.from((spec ?? []) as ArrayLike<number>);
  if (window.length !== length) {
    throw badArgument(
      `The window has ${window.length} values, but a segment has ${length} samples.`,
      "window",
    );
  }
  if (!window.every(Number.isFinite) || window.every((value) => value === 0)) {
    throw badArgument("The window must be finite and not all zeros.", "window");
  }
  return window;
}
