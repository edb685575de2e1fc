import { isEpochalError, type Raw, type ValueOf, type ValueType } from "@epochal/core-spec";
import { asksForGaze, type GazeFlags, readGazeInput } from "../analysis/gaze-input.js";
import type { Context } from "../commands/command.js";
import { type InputFlags, readAll } from "../files/input.js";

const PLAIN_TABLE = /(?<!_physio)\.(tsv|csv|txt)(\.gz)?$/i;

/** The values of a file to look at. A plain table, which other commands take for events, may be one of gaze. */
export async function readShown<Type extends ValueType>(
  path: string,
  types: readonly Type[],
  flags: InputFlags & GazeFlags,
  context: Context,
): Promise<(ValueOf<Type> | Raw)[]> {
  if (asksForGaze(flags)) return [await readGazeInput(path, flags, context)];
  try {
    return await readAll(path, types, flags, context);
  } catch (error) {
    if (!isEpochalError(error) || !PLAIN_TABLE.test(path)) throw error;
    const gaze = await readGazeInput(path, flags, context).catch((asGaze) => {
      throw isEpochalError(asGaze) && asGaze.code !== "missing-column" ? asGaze : error;
    });
    return [gaze];
  }
}
