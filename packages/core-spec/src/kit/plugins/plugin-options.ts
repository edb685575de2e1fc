// The options of a call that chooses among formats: its own, and those that the formats declare.
import { warnOnConsole } from "../../diagnostics/console.js";
import { badArgument } from "../../diagnostics/errors.js";
import type { Declared } from "../../diagnostics/options/declared.js";
import { CHECKED, checkOptions, isOptions } from "../../diagnostics/options/form.js";
import { checkKeys, passOn, type Taken, takeOptions } from "../../diagnostics/options/take.js";
import { quote } from "../../diagnostics/phrases.js";
import type { TaskOptions } from "../../diagnostics/tasks.js";
import type { ValueType } from "../../spec/values/value.js";
import type { FormatPlugin } from "./plugin.js";

export interface PluginOptions {
  /** The formats to choose from. Of two that fit equally well, the earlier wins. */
  readonly plugins: readonly FormatPlugin[];
}

/** A call's own options, and which of a format's it takes beside them. */
export interface Dispatch<Options extends PluginOptions = PluginOptions>
  extends Pick<Declared<Options>, "of" | "keys"> {
  readonly side: "readOptions" | "writeOptions";
}

function namesIn(plugins: readonly FormatPlugin[], { side }: Dispatch): string[] {
  return plugins.flatMap((plugin) => Object.keys(plugin[side] ?? {}));
}

/** The call's declaration with the options of these formats added. */
function widened(call: Dispatch, plugins: readonly FormatPlugin[]): Dispatch {
  const theirs = plugins
    .flatMap((plugin) => Object.entries(plugin[call.side] ?? {}))
    .map(([name, { nullable }]) => [name, nullable ? "nullable" : true]);
  return { ...call, keys: { ...Object.fromEntries(theirs), ...call.keys } };
}

/** The first step of such a call. It refuses what would be a slip whichever format is chosen. */
export function pluginsIn(options: PluginOptions, call: Dispatch): readonly FormatPlugin[] {
  const isList = Array.isArray(options?.plugins);
  const plugins = isList ? options.plugins : [];
  if (plugins.every((plugin) => plugin[call.side]))
    checkKeys(isOptions(options) ? { ...options, onNotice() {} } : options, widened(call, plugins));
  if (isList) return plugins;
  throw badArgument("Give the formats to choose from as a list, as in { plugins: [fifFormat] }.", "plugins");
}

/** Checks the options of a call that only names a format, and so has no use for the formats' own. */
export function checkShared(options: PluginOptions, call: Dispatch, chosen: FormatPlugin | undefined): void {
  if (!chosen || chosen[call.side]) checkKeys(options, widened(call, options.plugins));
}

/** Says which of these options were given, but had no effect. Those that a caller has dealt with are left out. */
function reportIgnored(
  options: TaskOptions,
  names: readonly string[],
  { of }: Dispatch,
  where: string,
): void {
  const fields = options as Record<string | symbol, unknown>;
  for (const option of new Set(names)) {
    if ((fields[option] ?? null) === null || (fields[CHECKED] as Set<string> | undefined)?.has(option))
      continue;
    const message = `${quote(option)} has no effect on ${where}, and was ignored.`;
    (options.onNotice || warnOnConsole)({ code: "option-ignored", message, facts: { option, of } });
  }
}

/** The options to give the chosen format. One that declares none gets them all, unchecked. */
export function optionsFor<Options extends PluginOptions & TaskOptions>(
  plugin: FormatPlugin,
  options: Options,
  call: Dispatch,
): Taken<Omit<Options, "plugins">> {
  if (!plugin[call.side]) {
    const { plugins: _, ...all } = checkOptions(options, "{ plugins }");
    return passOn({ ...all, onNotice: options.onNotice || warnOnConsole });
  }
  const declared = widened(call, [plugin]);
  const others = namesIn(options.plugins, call).filter((name) => !Object.hasOwn(declared.keys, name));
  const { plugins: _, ...taken } = takeOptions<PluginOptions>(options, { ...declared, derived: others });
  reportIgnored(options, others, call, `the format ${plugin.title ?? plugin.name}`);
  return taken as Taken<Omit<Options, "plugins">>;
}

/** Says which of the format's own options do not apply to values of these types. */
export function reportInapplicable(
  plugin: FormatPlugin,
  types: readonly ValueType[],
  options: TaskOptions,
  call: Dispatch,
): void {
  const names = Object.entries(plugin[call.side] ?? {})
    .filter(([, { only }]) => only && !types.some((type) => only.includes(type)))
    .map(([name]) => name);
  reportIgnored(options, names, call, `${types[0] ?? "no"} data`);
}
