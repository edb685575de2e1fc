// The analyses check their own options. Here their complaints become complaints about flags.
import { isEpochalError } from "@epochal/core-spec";
import { flagName, UsageError } from "./usage-error.js";

/** A refused value of one of these is the command line's fault, and not the file's. */
const USAGE_OPTIONS = new Set(["window", "timeBandwidth", "nOverlap", "threads"]);

/**
 * Runs an analysis. A value that no file could make right is bad usage; one that does not suit this file stays
 * bad input. `flagKeys` names the flags that are not called as their options are.
 */
export async function blamingFlags<Result>(
  analyse: () => Result | Promise<Result>,
  flagKeys: Readonly<Record<string, string>> = {},
): Promise<Result> {
  try {
    return await analyse();
  } catch (error) {
    if (!isEpochalError(error) || error.place.field === undefined || error.place.file) throw error;
    const { code, problem } = error;
    const field = error.place.field;
    if (USAGE_OPTIONS.has(field) || (field === "nFft" && code === "limit-exceeded"))
      throw new UsageError(`${flagName(field)}: ${problem}`);
    throw Object.hasOwn(flagKeys, field) ? error.with({ field: flagKeys[field] }) : error;
  }
}
