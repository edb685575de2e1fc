import { type Annotations, EpochalError, expectValue, type Raw } from "@epochal/core-spec";
import type { Declared } from "@epochal/core-spec/diagnostics";
import { counted } from "@epochal/core-spec/plugin";
import { mean } from "../channels/combine.js";
import { below, type Drawing } from "../draw/drawing.js";
import { type LegendEntry, legend } from "../draw/legend.js";
import { curve, probe } from "../draw/lines.js";
import { extent, formatNumber, type Interval } from "../draw/numbers.js";
import { drawPlot, makePlot, type Size, sizeFrom, titled } from "../draw/plot.js";
import { element, rounded } from "../draw/scene.js";
import { INK } from "../draw/theme.js";
import { FIGURE, Figure, type FigureOptions } from "../figure/figure.js";
import { takeFigureOptions } from "../figure/take-options.js";
import { eyeColor, eyeName, type GazeOptions, otherEyeTest } from "./view.js";

const LEAST_FOR_FIT = 5;

export interface PlotMainSequenceOptions extends Pick<GazeOptions, "eye" | "tmin" | "tmax">, FigureOptions {
  /** Whether to draw the power law that fits best on the log axes. The default is true. */
  readonly fit?: boolean;
}

const PLOT_MAIN_SEQUENCE: Declared<PlotMainSequenceOptions> = {
  of: "plotMainSequence",
  keys: { ...FIGURE, eye: true, tmin: "nullable", tmax: "nullable", fit: true },
};

interface Saccade {
  readonly side: unknown;
  readonly amplitude: number;
  readonly velocity: number;
}

/** The saccades that have both measurements, and no blink inside them. */
export function measuredSaccades(
  annotations: Annotations,
  { eye, tmin, tmax }: PlotMainSequenceOptions,
): Saccade[] {
  const isOtherEye = otherEyeTest({ eye });
  // Saccades outside the window are left out on purpose.
  const within =
    (tmin ?? tmax ?? null) === null ? annotations : annotations.crop({ tmin, tmax, onNotice() {} });
  return within.items.flatMap(({ description, extras }) => {
    const [amplitude, velocity] = [Number(extras.amplitude_deg), Number(extras.peak_velocity_deg_s)];
    const usable =
      description === "saccade" &&
      !extras.contains_blink &&
      !isOtherEye(extras) &&
      amplitude > 0 &&
      velocity > 0;
    return usable ? { side: extras.eye, amplitude, velocity } : [];
  });
}

/** Least squares on the logarithms: velocity = factor × amplitude ^ exponent. */
function powerLaw(saccades: readonly Saccade[]): { factor: number; exponent: number } {
  const xs = Float64Array.from(saccades, ({ amplitude }) => Math.log(amplitude));
  const ys = Float64Array.from(saccades, ({ velocity }) => Math.log(velocity));
  const [mx, my] = [mean(xs), mean(ys)];
  const exponent = mean(xs.map((x, i) => (x - mx) * (ys[i] - my))) / mean(xs.map((x) => (x - mx) ** 2));
  return { factor: Math.exp(my - exponent * mx), exponent };
}

function drawSaccades(saccades: readonly Saccade[], size: Size, options: PlotMainSequenceOptions): Drawing {
  const [amplitudes, velocities] = (["amplitude", "velocity"] as const).map(
    (field) => extent([saccades.map((saccade) => saccade[field])]) as Interval,
  );
  const plot = makePlot(
    size,
    {
      domain: [amplitudes[0] / 1.3, amplitudes[1] * 1.3],
      log: true,
      quantity: { name: "Amplitude", unit: "°" },
    },
    {
      domain: [velocities[0] / 1.2, velocities[1] * 1.2],
      log: true,
      quantity: { name: "Peak velocity", unit: "°/s" },
    },
  );
  const series = [...new Set(saccades.map(({ side }) => side))].sort().map((side) => {
    const own = saccades.filter((saccade) => saccade.side === side);
    const [xs, ys] = [
      Float64Array.from(own, ({ amplitude }) => amplitude),
      Float64Array.from(own, ({ velocity }) => velocity),
    ];
    return { name: eyeName(side), color: eyeColor(side), xs, ys };
  });
  const r = saccades.length > 500 ? 1.3 : 2.3;
  const dots = series.map(({ color, xs, ys }) => {
    const circles = Array.from(xs, (x, i) =>
      element("circle", { cx: rounded(plot.x(x)), cy: rounded(plot.y(ys[i])), r }),
    );
    return element("g", { class: "saccades", fill: color, "fill-opacity": 0.55 }, circles);
  });
  const entries: LegendEntry[] = series.length > 1 ? series.map((one) => ({ ...one, shape: "dot" })) : [];
  if (options.fit !== false && saccades.length >= LEAST_FOR_FIT && amplitudes[0] < amplitudes[1]) {
    const { factor, exponent } = powerLaw(saccades);
    const xs = Float64Array.from(amplitudes);
    dots.push(
      curve(plot, { xs, ys: xs.map((x) => factor * x ** exponent) }, { stroke: INK, "stroke-width": 1 }),
    );
    entries.push({
      name: `${formatNumber(factor, 3)} °/s at 1°, slope ${formatNumber(exponent, 2)}`,
      color: INK,
      shape: "line",
    });
  }
  const { title = "Main sequence" } = options;
  const body = below(drawPlot(plot, [...dots, probe(plot, series)]), legend(entries, plot.width), 4);
  return titled(body, plot.width, title, title && counted(saccades.length, "saccade"));
}

/** Each saccade's peak velocity against its amplitude, on log axes. Those with a blink inside are left out. */
export async function plotMainSequence(
  data: Raw | Annotations,
  options: PlotMainSequenceOptions = {},
): Promise<Figure> {
  options = takeFigureOptions(options, PLOT_MAIN_SEQUENCE);
  expectValue(data, "raw", "annotations");
  const saccades = measuredSaccades(data.type === "raw" ? data.annotations : data, options);
  if (saccades.length === 0) {
    const needed = "saccades with the extras amplitude_deg and peak_velocity_deg_s";
    throw new EpochalError("no-eye-events", `A main sequence needs ${needed}.`, {
      remedies: [{ goal: "detect them", call: "detectEyeEvents" }],
    });
  }
  return new Figure(
    { size: sizeFrom(options, 300, 260), draw: (size) => drawSaccades(saccades, size, options) },
    "Peak velocity of saccades by amplitude",
  );
}
