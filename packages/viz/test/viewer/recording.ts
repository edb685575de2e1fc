import { Annotations, Info, Raw } from "@epochal/core-spec";
import { rowSource } from "@epochal/core-spec/plugin";

/** A recording whose samples come from a function, with a log of the reads. */
export function computedRaw({
  sfreq = 300,
  nTimes = 3000,
  chNames = ["A", "B", "C"],
  chTypes = "eeg",
  items = [],
  fill = () => {},
  ...rest
} = {}) {
  const reads = [];
  const data = rowSource({
    shape: [chNames.length, nTimes],
    fill(out, channels, samples) {
      reads.push({ ...samples, values: out.length });
      return fill(out, channels, samples);
    },
  });
  const info = new Info({ sfreq, chNames, chTypes });
  return { raw: new Raw({ info, data, annotations: new Annotations({ items }), ...rest }), reads };
}
