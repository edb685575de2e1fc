import { EpochalError } from "../../diagnostics/errors.js";
import type { Notice, NoticeOptions } from "../../diagnostics/notices.js";
import type { Remedy } from "../../diagnostics/remedies.js";

/** Fail, or go on with a notice. MNE's `raise` and `warn` are the same, and its `ignore` goes on without one. */
export type OnMissing = "error" | "keep" | "raise" | "warn" | "ignore";

/** Throws or reports that channels are missing, as the caller chose. The remedies are those of the error. */
export function reportMissing(
  notice: Notice<"unknown-channel"> | Notice<"missing-position">,
  { onMissing, onNotice }: NoticeOptions & { readonly onMissing?: OnMissing },
  ...remedies: readonly Remedy[]
): void {
  if (onMissing === "keep" || onMissing === "warn") onNotice?.(notice);
  else if (onMissing !== "ignore")
    throw new EpochalError(notice.code, notice.message, { facts: notice.facts, remedies });
}
