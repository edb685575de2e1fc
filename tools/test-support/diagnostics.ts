import { type EpochalError, isEpochalError, type Notice } from "@epochal/core-spec";

/** An `onNotice` option with the list that it fills. */
export function collectNotices(): { notices: Notice[]; codes: string[]; onNotice(notice: Notice): void } {
  const notices: Notice[] = [];
  const codes: string[] = [];
  return {
    notices,
    codes,
    onNotice(notice) {
      notices.push(notice);
      codes.push(notice.code);
    },
  };
}

/** The typed error that `action` ends with. Throws if it succeeds, or fails with any other error. */
export async function failure(action: () => unknown): Promise<EpochalError> {
  try {
    await action();
  } catch (error) {
    if (isEpochalError(error)) return error;
    throw error;
  }
  throw new Error("Expected a failure, but the call succeeded.");
}
