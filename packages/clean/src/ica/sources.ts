import {
  expectValue,
  type FloatArray,
  type ICA,
  type NdArray,
  type Raw,
  readBlocks,
  type TaskOptions,
} from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import {
  allocateArray,
  defineSource,
  indicesOf,
  scatter,
  selectAll,
  selectionLength,
  selectSource,
} from "@epochal/core-spec/plugin";
import { concernsAny, type KernelOptions, rowsOf, Samples } from "@epochal/signal/kernel";
import { checkReference, matchChannels, type Series } from "./matching.js";

export interface IcaSourcesOptions extends TaskOptions, Pick<KernelOptions, "threads"> {}

const ICA_SOURCES: Declared<IcaSourcesOptions> = {
  of: "icaSources",
  keys: { threads: true },
  mne: {
    addChannels: { note: "Pick those channels from the data." },
    start: { note: "Crop the result." },
    stop: { note: "Crop the result." },
  },
};

/** Samples that are turned between rows and columns together, within the cache. */
const TILE = 128;

/** Some sources of (epoch) x channel x time data, whose rows are those of the decomposition's channels. */
export async function unmixRows(
  rows: readonly FloatArray[],
  ica: ICA,
  components: readonly number[],
  { threads, signal, onNotice }: IcaSourcesOptions,
): Promise<NdArray> {
  const { mean } = ica;
  const [epochs, length] = [rows.length / mean.length, rows[0].length];
  const eachTile = (visit: (epoch: number, start: number, stop: number) => void): void => {
    for (let epoch = 0; epoch < epochs; epoch++) {
      for (let start = 0; start < length; start += TILE) visit(epoch, start, Math.min(length, start + TILE));
    }
  };
  const samples = new Samples(mean.length, epochs * length, { threads, signal, onNotice });
  eachTile((epoch, start, stop) => {
    const { data, width } = samples;
    for (let c = 0; c < mean.length; c++) {
      const [row, offset] = [rows[epoch * mean.length + c], mean[c]];
      for (let t = start; t < stop; t++) data[(epoch * length + t) * width + c] = row[t] - offset;
    }
  });
  const matrix = components.map((component) => ica.unmixing[component]);
  const { data, width } = await samples.mix(matrix);
  const sources = allocateArray({ shape: [epochs, matrix.length, length] });
  const targets = rowsOf(sources);
  eachTile((epoch, start, stop) => {
    for (let c = 0; c < matrix.length; c++) {
      const row = targets[epoch * matrix.length + c];
      for (let t = start; t < stop; t++) row[t] = data[(epoch * length + t) * width + c];
    }
  });
  return sources;
}

/**
 * The components' time courses, lazily, as `misc` channels named `ICA000`, `ICA001` and so on. Those that the
 * decomposition excludes are marked as bad. A few samples are read at once, to check the reference.
 */
export async function icaSources<Value extends Series>(
  value: Value,
  ica: ICA,
  options: IcaSourcesOptions = {},
): Promise<Value> {
  options = takeOptions(options, ICA_SOURCES);
  const { info, source } = expectValue(value, "raw", "epochs", "evoked");
  const channels = matchChannels(info, expectValue(ica, "ica"));
  await checkReference(value, ica, options);
  const axis = source.shape.length - 2;
  const data = defineSource({
    shape: source.shape.with(axis, ica.nComponents),
    async read(selection, task) {
      const result = allocateArray({ shape: selection.map(selectionLength) });
      const wanted = indicesOf(selection[axis]);
      const blocks = readBlocks(selectSource(source, selection.with(axis, channels)), {
        ...task,
        axes: [1 - axis],
      });
      for await (const { ranges, array } of blocks) {
        const part = await unmixRows(rowsOf(array), ica, wanted, { ...task, threads: options.threads });
        const shape = array.shape.with(axis, wanted.length);
        scatter({ ...part, shape }, result, ranges.with(axis, selectAll(shape)[axis]));
      }
      return result;
    },
  });
  const { names } = ica;
  const named = info.with({
    channels: names.map((name) => ({ name, type: "misc" })),
    bads: ica.exclude.map((index) => names[index]),
    projs: [],
    comps: [],
  });
  if (value.type === "evoked" || !value.annotations) return value.with({ info: named, data }) as Value;
  // A span on one of the decomposed channels concerns every source, and one on other channels none.
  const items = value.annotations.items
    .filter((item) => !item.isBad || concernsAny(item, ica.info))
    .map((item) => (item.chNames.length > 0 ? { ...item, chNames: [] } : item));
  return (value as Raw).with({ info: named, data, annotations: value.annotations.with({ items }) }) as Value;
}
