import type { EpochalError } from "@epochal/core-spec";

/** A command line that is wrong in a way that only the command can see. */
export class UsageError extends Error {}

/** No file could make a refused value of one of these right. */
const USAGE_OPTIONS = ["window", "timeBandwidth", "nOverlap", "threads", "tolerance"];

/** Whether a library's error is the command line's fault. A value that only does not suit this file is bad input. */
export function isBadUsage({ code, place: { field = "", file } = {} }: EpochalError): boolean {
  if (code === "option-conflict") return true;
  return !file && (USAGE_OPTIONS.includes(field) || (field === "nFft" && code === "limit-exceeded"));
}
