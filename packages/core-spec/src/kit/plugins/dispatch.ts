import { badArgument, EpochalError } from "../../diagnostics/errors.js";
import type { TaskOptions } from "../../diagnostics/tasks.js";
import type { Value, ValueType } from "../../spec/values/value.js";
import { baseName } from "../io/byte-source.js";
import { type Input, openInput, withInput } from "../io/input.js";
import type { Output, WriteOptions } from "../io/output.js";
import { readHead } from "../io/streams.js";
import type { FormatPlugin } from "./plugin.js";

export const SNIFF_BYTES = 4096;

export interface PluginOptions {
  /** The formats to choose from. Of two that fit equally well, the earlier wins. */
  readonly plugins: readonly FormatPlugin[];
}

/** The plugins whose extensions fit a name, the longest match first. */
function byName(name: string, plugins: readonly FormatPlugin[]): FormatPlugin[] {
  const lower = baseName(name).toLowerCase();
  const match = ({ extensions }: FormatPlugin): number =>
    Math.max(0, ...extensions.filter((extension) => lower.endsWith(extension)).map(({ length }) => length));
  return plugins.filter((plugin) => match(plugin) > 0).sort((a, b) => match(b) - match(a));
}

function listExtensions(plugins: readonly FormatPlugin[]): string {
  return [...new Set(plugins.flatMap((plugin) => plugin.extensions))].join(", ") || "none";
}

/**
 * The format of a file: one that its name and its first bytes both fit, else one that its bytes fit, else
 * one that its name fits, whose reader can then say what is wrong.
 */
export async function detectFormat(input: Input, { plugins }: PluginOptions): Promise<FormatPlugin> {
  const source = await openInput(input);
  const head = await readHead(source, SNIFF_BYTES);
  const named = byName(source.name, plugins);
  const found = [...named, ...plugins].find((plugin) => plugin.sniff(head)) ?? named[0];
  if (found) return found;
  throw new EpochalError(
    "wrong-format",
    `The format is not known. These are read: ${listExtensions(plugins)}.`,
    { file: source.name },
  );
}

/** The values in a file of any of the given formats. */
export function readValues(
  input: Input,
  { plugins, ...options }: PluginOptions & TaskOptions,
): Promise<readonly Value[]> {
  return withInput(input, options, async (source, placed) =>
    (await detectFormat(source, { plugins })).read(source, placed),
  );
}

/** The format that writes a value of this type under this name, if there is one. */
export function findWriter(
  name: string,
  type: ValueType,
  { plugins }: PluginOptions,
): FormatPlugin | undefined {
  return byName(name, plugins).find((plugin) => plugin.write && plugin.writes?.includes(type));
}

/** Writes values in the format that the output's name calls for. */
export async function writeValues(
  output: Output,
  values: Value | readonly Value[],
  { plugins, ...options }: PluginOptions & WriteOptions,
): Promise<void> {
  const list = ([] as Value[]).concat(values);
  if (list.length === 0) throw badArgument("There is nothing to write.");
  const file = typeof output === "string" || output instanceof URL ? String(output) : output.name;
  const [{ type }] = list;
  const plugin = findWriter(file, type, { plugins });
  if (plugin?.write) return plugin.write(output, list, options);
  const able = listExtensions(plugins.filter(({ writes }) => writes?.includes(type)));
  throw new EpochalError("unsupported", `No format of this name holds ${type} data. These do: ${able}.`, {
    file,
  });
}
