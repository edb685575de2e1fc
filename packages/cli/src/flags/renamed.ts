// A plugin speaks of its options by their own names, which another flag may have.
import { type FormatPlugin, isEpochalError, type TaskOptions } from "@epochal/core-spec";
import type { Said } from "../terminal/wording.js";
import { type FormatFlag, renamedOptions } from "./formats.js";

type Names = ReadonlyMap<string | undefined, string>;

function renamed<Given extends Omit<Said, "problem">>(said: Given, names: Names): Given {
  const { remedies, place } = said;
  // With a line or a byte, the field is one of the file's.
  const field = (place?.line ?? place?.byte) === undefined && names.get(place?.field);
  return {
    ...said,
    remedies: remedies?.map((remedy) => ({ ...remedy, option: names.get(remedy.option) ?? remedy.option })),
    place: field ? { ...place, field } : place,
  };
}

async function speaking<Result>(
  names: Names,
  options: TaskOptions = {},
  work: (options: TaskOptions) => Promise<Result>,
): Promise<Result> {
  try {
    return await work({ ...options, onNotice: (notice) => options.onNotice?.(renamed(notice, names)) });
  } catch (error) {
    if (!isEpochalError(error) || !error.remedies) throw error;
    const { remedies, place } = renamed(error, names);
    throw error.with({ ...place, remedies });
  }
}

/** The plugin, with its errors and notices naming `--marks-label` where `--label` is not its flag. */
export function inItsOwnFlags(plugin: FormatPlugin, flags: readonly FormatFlag[]): FormatPlugin {
  const reading = renamedOptions(plugin, "readOptions", flags);
  const writing = renamedOptions(plugin, "writeOptions", flags);
  if (reading.size + writing.size === 0) return plugin;
  const write = plugin.write?.bind(plugin);
  const own: Pick<FormatPlugin, "sniff" | "read" | "write"> = {
    sniff: plugin.sniff.bind(plugin),
    read: (source, options) => speaking(reading, options, (task) => plugin.read(source, task)),
    write:
      write &&
      ((output, values, options) => speaking(writing, options, (task) => write(output, values, task))),
  };
  return Object.setPrototypeOf(own, plugin);
}
