import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

export const INTEROP_FOLDER = fileURLToPath(new URL(".", import.meta.url));
export const VENV_FOLDER = join(INTEROP_FOLDER, ".venv");
const BIN_FOLDER = join(VENV_FOLDER, process.platform === "win32" ? "Scripts" : "bin");

/** The path of a program in the pinned Python environment. Throws when that is not set up. */
export function venvProgram(name: string): string {
  const path = join(BIN_FOLDER, process.platform === "win32" ? `${name}.exe` : name);
  if (!existsSync(path)) {
    throw new Error(`${name} is missing from the Python environment. Run: npm run interop:setup`);
  }
  return path;
}

/** Environment variables for a Python child: the pinned programs first, and no window or chatter. */
export function pythonEnvironment(): NodeJS.ProcessEnv {
  return {
    ...process.env,
    PATH: `${BIN_FOLDER}${delimiter}${process.env.PATH}`,
    PYTHONPATH: INTEROP_FOLDER,
    PYTHONUTF8: "1",
    MNE_LOGGING_LEVEL: "WARNING",
    MPLBACKEND: "Agg",
  };
}

/**
 * Runs Python source with `args`, `mne`, `np` and `emit` in scope, and returns what it passed to `emit`.
 * A `RuntimeWarning`, which is how MNE objects to a file, fails the call.
 */
export async function python<Result = unknown>(source: string, args: unknown = null): Promise<Result> {
  const running = promisify(execFile)(venvProgram("python"), [join(INTEROP_FOLDER, "run_snippet.py")], {
    env: pythonEnvironment(),
    maxBuffer: 2 ** 29,
  });
  running.child.stdin?.end(JSON.stringify({ source, args }));
  return JSON.parse((await running).stdout);
}
