import { badArgument } from "../../diagnostics/errors.js";
import type { Declared, Keys } from "../../diagnostics/options/declared.js";
import { checkKeys, passOn, takeOptions } from "../../diagnostics/options/take.js";
import { type TaskOptions, throwIfAborted } from "../../diagnostics/tasks.js";
import { checkpoint } from "../../diagnostics/turns.js";
import { type ArrayLayout, allocateArray, elementCount, layoutOf, type NdArray } from "./array.js";
import { copySelection, gather, scatter } from "./copy.js";
import {
  type AxisSelection,
  boundsOf,
  checkSelection,
  composeSelection,
  indicesOf,
  isRange,
  type Range,
  runsOf,
  type Selection,
  selectAll,
  selectionLength,
} from "./selection.js";

/** An array that is read in slabs, from memory, from a file, or by computing them. */
export interface DataSource extends ArrayLayout {
  /** True when the values are already in memory. */
  readonly loaded: boolean;
  /** The selected values, or all of them, in a new array that the caller owns. */
  read(selection?: Selection, options?: TaskOptions): Promise<NdArray>;
}

/** What a plugin states to make a {@link DataSource}. */
export interface SourceDefinition
  extends Pick<ArrayLayout, "shape">,
    Partial<Omit<DataSource, "read" | "shape">> {
  /** Gets a selection that is checked and not empty, and returns a new array. */
  read(selection: Selection, options: TaskOptions): NdArray | Promise<NdArray>;
  /** As `read`, but replaces every value of `target`, which has the selection's shape. It saves new memory. */
  readInto?(selection: Selection, target: NdArray, options: TaskOptions): void | Promise<void>;
}

interface MapOptions extends Partial<Omit<ArrayLayout, "shape">> {
  readonly wholeAxes?: readonly number[];
}

interface SlabDefinition extends Omit<SourceDefinition, "read"> {
  readSlab(ranges: readonly Range[], options: TaskOptions): NdArray | Promise<NdArray>;
}

const LAYOUT: Keys<Omit<SourceDefinition, "read">> = {
  shape: true,
  dtype: true,
  complex: true,
  loaded: true,
  readInto: true,
};
const DEFINE_SOURCE: Declared<SourceDefinition> = { of: "defineSource", keys: { ...LAYOUT, read: true } };
const SLAB_SOURCE: Declared<SlabDefinition> = {
  of: "slabSource",
  keys: { ...LAYOUT, readSlab: true },
  derived: ["read"],
};
const MAP_SOURCE: Declared<MapOptions> = {
  of: "mapSource",
  keys: { wholeAxes: true, dtype: true, complex: true },
  derived: ["shape"],
};
const READ: Declared<TaskOptions> = { of: "DataSource.read", keys: {} };

/** Kept beside the sources, since one made by spreading another must not inherit its way of reading. */
const READERS_INTO = new WeakMap<DataSource, SourceDefinition["readInto"]>();
const ARRAYS = new WeakMap<DataSource, NdArray>();

export function readerInto(source: DataSource): SourceDefinition["readInto"] {
  return READERS_INTO.get(source);
}

/** A source from a function that reads any selection. It is real and float64 unless stated. */
export function defineSource(definition: SourceDefinition): DataSource {
  const { dtype = "float64", complex = false, loaded = false } = checkKeys(definition, DEFINE_SOURCE);
  const shape = Object.freeze([...definition.shape]);
  const source = Object.freeze({
    shape,
    dtype,
    complex,
    loaded,
    async read(selection: Selection = selectAll(shape), options: TaskOptions = {}): Promise<NdArray> {
      options = takeOptions(options, READ);
      if (options.signal) await checkpoint(options.signal);
      const checked = checkSelection(selection, shape);
      const lengths = checked.map(selectionLength);
      if (elementCount(lengths) === 0) return allocateArray({ shape: lengths, dtype, complex });
      return definition.read(checked, options);
    },
  });
  if (definition.readInto) READERS_INTO.set(source, definition.readInto);
  return source;
}

/** A source that writes any selection into the array that it is given, and so can be read without new memory. */
export function fillingSource(
  layout: Omit<SourceDefinition, "read" | "readInto">,
  fill: NonNullable<SourceDefinition["readInto"]>,
): DataSource {
  const { shape, dtype, complex, loaded } = layout;
  return defineSource({
    ...{ shape, dtype, complex, loaded },
    async read(selection, options) {
      const result = allocateArray({ shape: selection.map(selectionLength), dtype, complex });
      await fill(selection, result, options);
      return result;
    },
    readInto: fill,
  });
}

/** Replaces every value of `target`, which has the selection's shape. A source that cannot do so is read and copied. */
export async function readInto(
  source: DataSource,
  selection: Selection,
  target: NdArray,
  options: TaskOptions = {},
): Promise<void> {
  options = takeOptions(options, READ);
  const fill = readerInto(source);
  if (!fill || target.data.length === 0 || layoutOf(target).dtype !== source.dtype) {
    target.data.set((await source.read(selection, options)).data);
    return;
  }
  if (options.signal) await checkpoint(options.signal);
  await fill(checkSelection(selection, source.shape), target, options);
}

/** A source that takes over an array without copying it. The caller must not change the array afterwards. */
export function arraySource(array: NdArray): DataSource {
  const layout = layoutOf(array);
  const owned = { ...array, shape: [...array.shape] };
  const source = defineSource({
    ...layout,
    loaded: true,
    read: (selection) => gather(owned, selection),
    readInto: (selection, target) => copySelection(owned, selection, target, selectAll(target.shape)),
  });
  ARRAYS.set(source, owned);
  return source;
}

/** The array behind an {@link arraySource}, for numerics that cannot afford a copy. It must not be changed. */
export function borrowArray(source: DataSource): NdArray | undefined {
  return ARRAYS.get(source);
}

/** A source as it is, or a source over a copy of an array. */
export function toSource(data: NdArray | DataSource): DataSource {
  if (data && "read" in data) return data;
  layoutOf(data ?? {});
  return arraySource({ ...data, data: data.data.slice() });
}

/** A view of a part of a source. Nothing is read. */
export function selectSource(source: DataSource, selection: Selection): DataSource {
  const outer = checkSelection(selection, source.shape);
  const compose = (inner: Selection): Selection =>
    inner.map((part, axis) => composeSelection(outer[axis], part));
  const fill = readerInto(source);
  return defineSource({
    ...passOn({ ...source }),
    shape: outer.map(selectionLength),
    read: (inner, options) => source.read(compose(inner), options),
    readInto:
      fill &&
      ((inner, target, options) => fill(checkSelection(compose(inner), source.shape), target, options)),
  });
}

/** Sources end to end along one axis. Nothing is read. */
export function concatSources(sources: readonly DataSource[], axis: number): DataSource {
  const [first] = sources;
  const across = (source: DataSource): string => `${source.shape.with(axis, 0)} ${source.complex}`;
  if (!first || sources.some((source) => across(source) !== across(first))) {
    throw badArgument(
      "Arrays can be joined only when their other axes agree and all are real or all complex.",
    );
  }
  if (sources.length === 1) return first;
  const starts = [0];
  for (const [i, source] of sources.entries()) starts.push(starts[i] + source.shape[axis]);
  const dtype = sources.every((source) => source.dtype === "float32") ? "float32" : "float64";
  const layout = {
    shape: first.shape.with(axis, starts[sources.length]),
    dtype,
    complex: first.complex,
    loaded: sources.every((source) => source.loaded),
  } as const;
  return fillingSource(layout, async (selection, result, { signal, onNotice, onProgress }) => {
    const { shape } = result;
    let done = 0;
    for (const [i, source] of sources.entries()) {
      const [within, positions] = partWithin(selection[axis], { start: starts[i], stop: starts[i + 1] });
      if (selectionLength(within) === 0) continue;
      const [part, task] = [selection.with(axis, within), { signal, onNotice }];
      if (selectionLength(within) === shape[axis]) await readInto(source, part, result, task);
      else
        scatter(await source.read(part, task), result, (selectAll(shape) as Selection).with(axis, positions));
      done += selectionLength(within);
      onProgress?.({ done, total: shape[axis] });
    }
  });
}

/** The selected indices inside `part`, counted from its start, and their positions in the selection. */
function partWithin(selection: AxisSelection, part: Range): [AxisSelection, AxisSelection] {
  if (isRange(selection)) {
    const start = Math.max(selection.start, part.start);
    const stop = Math.max(start, Math.min(selection.stop, part.stop));
    const from = (origin: number): Range => ({ start: start - origin, stop: stop - origin });
    return [from(part.start), from(selection.start)];
  }
  const positions = [...selection.keys()].filter(
    (i) => selection[i] >= part.start && selection[i] < part.stop,
  );
  return [positions.map((i) => selection[i] - part.start), positions];
}

/**
 * A lazy transformation that keeps the shape. `transform` gets a block in which the `wholeAxes` are
 * complete, with the selection that it came from and the read's options. It may change the block in place and
 * return it.
 */
export function mapSource(
  source: DataSource,
  options: MapOptions,
  transform: (block: NdArray, selection: Selection, options: TaskOptions) => NdArray | Promise<NdArray>,
): DataSource {
  const { wholeAxes = [], ...layout } = takeOptions(options, MAP_SOURCE);
  const all = selectAll(source.shape);
  return defineSource({
    ...passOn({ ...source, ...layout }),
    loaded: false,
    async read(selection, task) {
      const needed = selection.map((part, axis) => (wholeAxes.includes(axis) ? all[axis] : part));
      const block = await transform(await source.read(needed, task), needed, task);
      const inBlock = selectAll(block.shape).map((part, axis) =>
        wholeAxes.includes(axis) ? selection[axis] : part,
      );
      const complete = inBlock.every(
        (part, axis) => isRange(part) && selectionLength(part) === block.shape[axis],
      );
      return complete ? block : gather(block, inBlock);
    },
  });
}

/**
 * A source over a store that reads only rectangular slabs. A list of indices is read run by run, except
 * on the last axis, where one read of its bounds is cheaper.
 */
export function slabSource(definition: SlabDefinition): DataSource {
  const { readSlab, ...layout } = takeOptions(definition, SLAB_SOURCE);
  async function read(selection: Selection, options: TaskOptions): Promise<NdArray> {
    const axis = selection.findIndex((part) => !isRange(part));
    if (axis < 0) return readSlab(selection as Range[], options);
    const shape = selection.map(selectionLength);
    const all: Selection = selectAll(shape);
    if (axis === shape.length - 1) {
      const bounds = selection.map(boundsOf);
      const inBounds = indicesOf(selection[axis]).map((index) => index - bounds[axis].start);
      return gather(await readSlab(bounds, options), all.with(axis, inBounds));
    }
    const result = allocateArray({ ...layout, shape });
    let start = 0;
    for (const run of runsOf(selection[axis])) {
      throwIfAborted(options.signal);
      const stop = start + selectionLength(run);
      const block = await read(selection.with(axis, run), { ...options, onProgress: undefined });
      scatter(block, result, all.with(axis, { start, stop }));
      start = stop;
    }
    return result;
  }
  return defineSource({ ...layout, read });
}
