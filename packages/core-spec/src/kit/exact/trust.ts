// A format's usual fields cannot hold all that a value says, so our writers store exact values beside them. Whatever
// their form, one rule holds: they count only while they agree with the usual fields, which other programs edit.
import type { NoticeOptions } from "../../diagnostics/notices.js";
import type { Declared } from "../../diagnostics/options/declared.js";
import { takeOptions } from "../../diagnostics/options/take.js";
import type { Place } from "../../diagnostics/place.js";

export interface ExactOptions extends NoticeOptions {
  /** Where the exact values are stored. */
  readonly place?: Place;
  /** How much is concerned, if not all: `3 rows`. */
  readonly extent?: string;
}

const REPORT_EXACT_IGNORED: Declared<ExactOptions> = {
  of: "reportExactIgnored",
  keys: { place: true, extent: true },
};
const TRUST_EXACT: Declared<ExactOptions> = { ...REPORT_EXACT_IGNORED, of: "trustExact" };

/** Says that the usual fields have won, because another program edited them or the exact values are damaged. */
export function reportExactIgnored(why: "edited" | "damaged", options: ExactOptions): void {
  const { place, extent, onNotice } = takeOptions(options, REPORT_EXACT_IGNORED);
  const values = `Epochal's exact values${extent ? ` for ${extent}` : ""}`;
  const message =
    why === "edited"
      ? `The file was edited, so ${values} no longer agree with the usual fields. The edited fields are used.`
      : `${values} cannot be read, so the usual fields are used.`;
  onNotice({ code: "exact-values-ignored", message, ...(place && { place }) });
}

/**
 * What `restore` makes of a file's exact values, or undefined if it throws. It calls `onEdited` for any that
 * disagree with the usual fields. Either case gives one notice.
 */
export function trustExact<Result>(
  restore: (onEdited: () => undefined) => Result | undefined,
  options: ExactOptions,
): Result | undefined {
  options = takeOptions(options, TRUST_EXACT);
  let isEdited = false;
  let result: Result | undefined;
  try {
    result = restore(() => {
      isEdited = true;
    });
  } catch {
    // They may hold anything. Whatever is wrong with them, the usual fields still stand.
    reportExactIgnored("damaged", options);
    return undefined;
  }
  if (isEdited) reportExactIgnored("edited", options);
  return result;
}
