import { EpochalError } from "@epochal/core-spec";
import { describeBytes, elementCount } from "@epochal/core-spec/plugin";
import type { Alignable } from "@epochal/signal";
import type { Options } from "./options.js";
import type { Rows } from "./statistic.js";

/** The kernel holds all observations at once, beside its own working memory. */
const MOST_BYTES = 1.5e9;

/** Each input's observations, in arrays of their own. */
export async function readRows(inputs: readonly Alignable[], { signal, onNotice }: Options): Promise<Rows[]> {
  const bytes = inputs.reduce((sum, { shape }) => sum + 8 * elementCount(shape), 0);
  if (bytes > MOST_BYTES) {
    throw new EpochalError(
      "too-large",
      `The test needs ${describeBytes(bytes)} of data, and the limit is ${describeBytes(MOST_BYTES)}.`,
      {
        facts: { bytes, limit: MOST_BYTES },
        remedies: [
          { goal: "test fewer channels", option: "picks" },
          { goal: "test fewer times", step: "decimate or crop the data" },
        ],
      },
    );
  }
  const all: Rows[] = [];
  for (const { source, axes, shape } of inputs) {
    const { data } = await source.read(undefined, { signal, onNotice });
    const values = data instanceof Float64Array ? data : new Float64Array(data);
    const count = axes[0] === "epoch" ? shape[0] : 1;
    const size = values.length / count;
    all.push(Array.from({ length: count }, (_, i) => values.subarray(i * size, (i + 1) * size)));
  }
  return all;
}
