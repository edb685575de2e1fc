// What must hold before a file is written to this machine's disk.
import { accessSync, constants, existsSync, type Stats, statSync } from "node:fs";
import { type FileHandle, statfs } from "node:fs/promises";
import { dirname } from "node:path";
import { EpochalError } from "../../diagnostics/errors.js";
import type { NoticeOptions } from "../../diagnostics/notices.js";
import { describeBytes } from "../../diagnostics/phrases.js";
import { checkNotInput } from "./input-guard.node.js";

/** An output of this size is announced. */
const LARGE_BYTES = 1e9;

/** A rename asks only for the folder's permission. The mode counts too, since an administrator is refused nothing. */
function isWritable(file: string, { mode }: Stats): boolean {
  try {
    accessSync(file, constants.W_OK);
    return (mode & 0o222) !== 0;
  } catch {
    return false;
  }
}

/** Refuses a path that may not be written, and returns the file that is there, if any. */
export function checkReplaceable(file: string, overwrite: boolean): Stats | undefined {
  if (!existsSync(file)) return undefined;
  const existing = statSync(file);
  if (!existing.isFile())
    throw new EpochalError("not-a-file", "This is a folder or a device, not a file.", { file });
  checkNotInput(file);
  if (!overwrite)
    throw new EpochalError("output-exists", "The file exists.", {
      file,
      remedies: [{ goal: "replace it", option: "overwrite", value: true }],
    });
  if (!isWritable(file, existing))
    throw new EpochalError("permission-denied", "The file is read-only.", {
      file,
      remedies: [{ goal: "replace it", step: "make it writable first" }],
    });
  return existing;
}

/** Gives a new file the owner and the permissions of the one that it replaces, as far as the system allows. */
export async function inheritAccess(handle: FileHandle, { uid, gid, mode }: Stats): Promise<void> {
  await handle
    .chown(uid, gid)
    .catch(() => handle.chown(-1, gid))
    .catch(() => undefined);
  await handle.chmod(mode & 0o777).catch(() => undefined);
}

/** Refuses an output that cannot fit beside `target`, and announces a large one. An old file stays until the end. */
export async function checkRoom(
  file: string,
  target: string,
  bytes: number,
  { onNotice }: NoticeOptions,
): Promise<void> {
  const disk = await statfs(dirname(target)).catch(() => undefined);
  // Some network and virtual drives state no size.
  const free = disk && disk.blocks > 0 ? disk.bavail * disk.bsize : undefined;
  const size = `The output takes ${describeBytes(bytes)}`;
  const room = free === undefined ? "" : `, and its disk has ${describeBytes(free)} free`;
  if (free !== undefined && bytes > free) {
    throw new EpochalError("disk-full", `${size}${room}.`, {
      file,
      facts: { bytes, free },
      remedies: [
        { goal: "keep fewer times", option: "decim" },
        { goal: "keep fewer channels", option: "picks" },
      ],
    });
  }
  if (bytes >= LARGE_BYTES)
    onNotice?.({ code: "large-output", message: `${size}${room}.`, facts: { bytes }, place: { file } });
}
