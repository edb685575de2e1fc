import { whileWriting } from "#files";
import { badArgument, EpochalError } from "../../diagnostics/errors.js";
import type { TaskOptions } from "../../diagnostics/tasks.js";
import type { Value, ValueType } from "../../spec/values/value.js";
import { type ByteSource, baseName } from "../io/byte-source.js";
import { type Input, openInput, withInput } from "../io/input.js";
import type { Output, WriteOptions } from "../io/output.js";
import { readHead } from "../io/streams.js";
import type { FormatPlugin } from "./plugin.js";
import {
  checkShared,
  type Dispatch,
  optionsFor,
  type PluginOptions,
  pluginsIn,
  reportInapplicable,
} from "./plugin-options.js";

export const SNIFF_BYTES = 4096;

const DETECT_FORMAT: Dispatch = { of: "detectFormat", keys: { plugins: true }, side: "readOptions" };
const READ_VALUES: Dispatch = { ...DETECT_FORMAT, of: "readValues" };
const WRITE_VALUES: Dispatch<PluginOptions & WriteOptions> = {
  of: "writeValues",
  keys: { plugins: true, overwrite: true },
  side: "writeOptions",
};
const FIND_WRITER: Dispatch = { ...WRITE_VALUES, of: "findWriter" };

/** The plugins whose extensions fit a name, the longest match first. */
function byName(name: string, plugins: readonly FormatPlugin[]): FormatPlugin[] {
  const lower = baseName(name).toLowerCase();
  const match = ({ extensions }: FormatPlugin): number =>
    Math.max(0, ...extensions.filter((extension) => lower.endsWith(extension)).map(({ length }) => length));
  return plugins.filter((plugin) => match(plugin) > 0).sort((a, b) => match(b) - match(a));
}

function listExtensions(plugins: readonly Pick<FormatPlugin, "extensions">[]): string {
  return [...new Set(plugins.flatMap((plugin) => plugin.extensions))].join(", ") || "none";
}

/** `detectFormat` for a caller that has checked its options. */
export async function formatOf(source: ByteSource, plugins: readonly FormatPlugin[]): Promise<FormatPlugin> {
  const head = await readHead(source, SNIFF_BYTES);
  const named = byName(source.name, plugins);
  const found = [...named, ...plugins].find((plugin) => plugin.sniff(head)) ?? named[0];
  if (found) return found;
  const remedies = plugins
    .filter((plugin) => plugin.companionExtensions?.some((end) => source.name.toLowerCase().endsWith(end)))
    .map(({ name, title = name, extensions }) => ({
      goal: `read ${title} data`,
      step: `give the ${extensions[0]} file`,
    }));
  const known = remedies.length > 0 ? "" : ` These are read: ${listExtensions(plugins)}.`;
  throw new EpochalError("wrong-format", `The format is not known.${known}`, { file: source.name, remedies });
}

function writerOf(name: string, type: ValueType, plugins: readonly FormatPlugin[]): FormatPlugin | undefined {
  return byName(name, plugins).find((plugin) => plugin.write && plugin.writes?.includes(type));
}

/**
 * The format of a file: one that its name and its first bytes both fit, else one that its bytes fit, else
 * one that its name fits, whose reader can then say what is wrong.
 */
export async function detectFormat<Own extends object = object>(
  input: Input,
  options: PluginOptions & Own,
): Promise<FormatPlugin> {
  const plugins = pluginsIn(options, DETECT_FORMAT);
  const plugin = await formatOf(await openInput(input), plugins);
  checkShared(options, DETECT_FORMAT, plugin);
  return plugin;
}

/**
 * The values in a file of any of the given formats. The options may hold those of the formats' readers. To have
 * the compiler check these, name their type: `readValues<ReadRawEdfOptions>(...)`.
 */
export async function readValues<Own extends object = object>(
  input: Input,
  options: PluginOptions & TaskOptions & Own,
): Promise<readonly Value[]> {
  const plugins = pluginsIn(options, READ_VALUES);
  const { signal, onNotice } = options;
  return withInput(input, { signal, onNotice }, async (source, placed) => {
    const plugin = await formatOf(source, plugins);
    const given = { ...options, onNotice: placed.onNotice };
    const values = await plugin.read(source, optionsFor(plugin, given, READ_VALUES));
    reportInapplicable(
      plugin,
      values.map(({ type }) => type),
      given,
      READ_VALUES,
    );
    return values;
  });
}

/** The format that writes a value of this type under this name, if there is one. */
export function findWriter(name: string, type: ValueType, options: PluginOptions): FormatPlugin | undefined {
  const plugins = pluginsIn(options, FIND_WRITER);
  const plugin = writerOf(name, type, plugins);
  checkShared(options, FIND_WRITER, plugin);
  return plugin;
}

/** Writes values in the format that the output's name calls for. The options may hold those of its writer. */
export async function writeValues<Own extends object = object>(
  output: Output,
  values: Value | readonly Value[],
  options: PluginOptions & WriteOptions & Own,
): Promise<void> {
  const plugins = pluginsIn(options, WRITE_VALUES);
  const list = ([] as Value[]).concat(values);
  if (list.length === 0) throw badArgument("There is nothing to write.");
  const file = typeof output === "string" || output instanceof URL ? String(output) : output.name;
  const [{ type }] = list;
  const plugin = writerOf(file, type, plugins);
  const write = plugin?.write?.bind(plugin);
  if (plugin && write) {
    const taken = optionsFor(plugin, options, WRITE_VALUES);
    reportInapplicable(plugin, [type], options, WRITE_VALUES);
    return whileWriting(file, type, () => write(output, list, taken));
  }
  const able = plugins
    .filter(({ writes }) => writes?.includes(type))
    .map(({ extensions, writeExtensions = extensions }) => ({ extensions: writeExtensions }));
  const reason = `No format of this name holds ${type} data. These do: ${listExtensions(able)}.`;
  throw new EpochalError("unsupported", reason, { file });
}
