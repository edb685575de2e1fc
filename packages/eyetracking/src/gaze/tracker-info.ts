import type { Info, Json, JsonObject } from "@epochal/core-spec";
import { isJsonObject } from "@epochal/core-spec/plugin";

/** What this package keeps in `info.foreign`, where it survives a file. */
export function trackerInfo(info: Info): JsonObject {
  return isJsonObject(info.foreign.eyetracking) ? info.foreign.eyetracking : {};
}

export function withTrackerInfo(info: Info, fields: Readonly<Record<string, Json>>): Info {
  return info.with({ foreign: { ...info.foreign, eyetracking: { ...trackerInfo(info), ...fields } } });
}
