import type { FormatPlugin, ValueType } from "@epochal/core-spec";
import { LIGHT_FORMATS } from "@epochal/pipeline/formats";

function reading(type: ValueType): FormatPlugin[] {
  return LIGHT_FORMATS.filter(({ reads }) => reads?.includes(type));
}

/** The formats in the page: those of recordings, and then those of annotations alone. */
export const PAGE_FORMATS: readonly FormatPlugin[] = [
  ...new Set([...reading("raw"), ...reading("annotations")]),
];
