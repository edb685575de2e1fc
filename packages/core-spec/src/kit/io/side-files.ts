import { isEpochalError } from "../../diagnostics/errors.js";
import type { NoticeOptions } from "../../diagnostics/notices.js";
import { advised } from "../../diagnostics/remedies.js";

/** These come from the caller, and not from the file. */
const CALLERS_FAULTS = ["aborted", "bad-argument", "unknown-column"];

/** What `use` makes of a side file, or null and a notice when that file cannot be used. */
export async function unlessUnusable<Result>(
  use: () => Promise<Result>,
  onNotice: NoticeOptions["onNotice"],
  file?: string,
): Promise<Result | null> {
  try {
    return await use();
  } catch (error) {
    if (!isEpochalError(error) || CALLERS_FAULTS.includes(error.code)) throw error;
    onNotice?.({
      code: "companion-skipped",
      ...advised(`${error.problem} The file is not used.`, ...error.remedies),
      facts: { cause: error.code },
      place: { ...(file !== undefined && { file }), ...error.place },
    });
    return null;
  }
}
