import { mkdir, readFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { badArgument, isEpochalError } from "../diagnostics/errors.js";
import { quote } from "../diagnostics/phrases.js";
import { writeContent } from "../kit/io/output.js";
import { toPath } from "../kit/io/path-source.node.js";
import { typedCall } from "../kit/io/system-errors.node.js";
import type { MemoStore } from "./store.js";

/**
 * A store with a file per entry, in a folder that is made when first needed. Processes may share it, and
 * any of its files may be deleted at any time.
 */
export function folderStore(folder: string | URL): MemoStore {
  const root = resolve(toPath(folder));
  function pathOf(key: string): string {
    if (!/^[0-9a-f]{64}$/.test(key)) throw badArgument(`${quote(key)} is not 64 hexadecimal digits.`, "key");
    return join(root, `${key}.memo`);
  }
  return {
    async get(key) {
      const path = pathOf(key);
      return typedCall("read", path, () => readFile(path)).catch((error: unknown) => {
        if (isEpochalError(error) && error.code === "file-not-found") return undefined;
        throw error;
      });
    },
    async set(key, entry) {
      await typedCall("write", root, () => mkdir(root, { recursive: true }));
      await writeContent(pathOf(key), entry, { overwrite: true });
    },
  };
}
