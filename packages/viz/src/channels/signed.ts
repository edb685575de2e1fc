// Power is never negative. Where it is, the values are a difference or have had a baseline, whatever the file says.
import { type AnyTFR, readBlocks, type Spectrum, type TaskOptions } from "@epochal/core-spec";
import { isContrast } from "@epochal/core-spec/analysis";
import { selectAll, selectSource } from "@epochal/core-spec/plugin";

/** Of single trials and whole recordings, which may be costly to read, so many values are looked at. */
const SAMPLE = 2 ** 20;

const known = new WeakMap<object, boolean>();

async function hasNegative(data: AnyTFR | Spectrum, { signal }: TaskOptions): Promise<boolean> {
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
    for (let i = 0; i < array.data.length; i++) if (array.data[i] < 0) return true;
  return false;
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
