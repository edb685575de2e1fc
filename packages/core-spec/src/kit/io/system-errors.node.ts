import type { KnownCode } from "../../diagnostics/codes.js";
import { EpochalError, isEpochalError } from "../../diagnostics/errors.js";

type Action = "read" | "write";

const CAUSES: Readonly<Record<string, (action: Action) => [code: KnownCode, reason: string]>> = {
  ENOENT: (action) => [
    "file-not-found",
    action === "read" ? "There is no such file." : "Its folder does not exist.",
  ],
  ENOTDIR: () => ["file-not-found", "A part of the path is not a folder."],
  EISDIR: () => ["not-a-file", "This is a folder, not a file."],
  EACCES: (action) => ["permission-denied", `You have no permission to ${action} it.`],
  EPERM: (action) => ["permission-denied", `You have no permission to ${action} it.`],
  EROFS: () => ["permission-denied", "Its disk is read-only."],
  ENOSPC: () => ["disk-full", "The disk is full."],
  EDQUOT: () => ["disk-full", "Your disk quota is used up."],
  EFBIG: () => ["disk-full", "The file is larger than the system allows."],
};

/** Runs a call to the file system, and turns its failure into a typed error. */
export async function typedCall<Result>(
  action: Action,
  file: string,
  call: () => Promise<Result>,
): Promise<Result> {
  try {
    return await call();
  } catch (cause) {
    if (isEpochalError(cause)) throw cause;
    const { code: systemCode = "", message } = cause as NodeJS.ErrnoException;
    const [code, reason] = CAUSES[systemCode]?.(action) ?? [
      `${action}-failed`,
      `Could not ${action} it: ${message}`,
    ];
    throw new EpochalError(code, reason, { file, cause });
  }
}
