// Power is never negative. Where it is, the values are a difference or have had a baseline, whatever the file says.
import { type AnyTFR, readBlocks, type Spectrum, type TaskOptions } from "@epochal/core-spec";
import { isContrast } from "@epochal/core-spec/analysis";
import { selectAll, selectSource } from "@epochal/core-spec/plugin";

/** Of single trials and whole recordings, which may be costly to read, so many values are looked at. */
const SAMPLE = 2 ** 20;

const known = new WeakMap<object, boolean>();

/** In V² or T², far above what a head gives, and far below a usual ratio or z-score. */
const MOST_POWER = 1e-3;

async function* sampleOf(
  data: AnyTFR | Spectrum,
  { signal }: TaskOptions,
): AsyncGenerator<ArrayLike<number>> {
  const { source, axes } = data;
  const long = data.type === "raw_tfr" ? axes.length - 1 : axes.indexOf("epoch");
  const each = source.shape.reduce(
    (product, length, axis) => (axis === long ? product : product * length),
    1,
  );
  const start = selectAll(source.shape).map((whole, axis) =>
    axis === long ? { start: 0, stop: Math.min(source.shape[axis], Math.ceil(SAMPLE / each)) } : whole,
  );
  // What the data have to say, they say when they are read for the figure.
  for await (const { array } of readBlocks(selectSource(source, start), { signal, onNotice() {} }))
    yield array.data;
}

async function hasNegative(data: AnyTFR | Spectrum, options: TaskOptions): Promise<boolean> {
  for await (const values of sampleOf(data, options))
    for (let i = 0; i < values.length; i++) if (values[i] < 0) return true;
  return false;
}

/**
 * MNE records no mode of a baseline, so its ratios and z-scores arrive as power less its mean. Their size tells them
 * apart. The result is how such values spread at this channel, or undefined for values that are what they say.
 */
export async function hiddenRatio(
  tfr: AnyTFR,
  channel: number,
  options: TaskOptions,
): Promise<"signed" | "level" | undefined> {
  const { name, unit } = tfr.info.channels[channel];
  if (tfr.baseline?.mode !== "mean" || tfr.output !== "power" || !["V", "T", "T/m"].includes(unit))
    return undefined;
  const own = tfr.pick([name]);
  let lead = 0;
  for await (const values of sampleOf(own, options))
    for (let i = 0; i < values.length; i++) lead += Math.sign(Math.abs(values[i]) - MOST_POWER) || 0;
  if (lead <= 0) return undefined;
  return (await hasNegative(own, options)) ? "signed" : "level";
}

/** Whether power, an amplitude or a coherence is signed, and not by a baseline that the data state. */
export async function isSigned(data: AnyTFR | Spectrum, options: TaskOptions): Promise<boolean> {
  if ("composition" in data && isContrast(data)) return true;
  if (data.source.complex || data.shape.includes(0)) return false;
  if (data.type !== "spectrum" && (data.output === "phase" || (data.baseline?.mode ?? "ratio") !== "ratio"))
    return false;
  const found = known.get(data) ?? (await hasNegative(data, options));
  known.set(data, found);
  return found;
}
