import { isEpochalError } from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { CommanderError } from "commander";
import { isBadUsage, UsageError } from "./arguments/usage-error.js";
import { loadPlugins } from "./files/plugins.js";
import { makeProgram, pluginsNamedIn } from "./program.js";
import { type Streams, Terminal } from "./terminal/terminal.js";

export interface RunOptions extends Partial<Streams> {
  /** Stops the work, and leaves no partial output. */
  readonly signal?: AbortSignal;
  /** Called when the command has more to tidy than temporary files, so that only `signal` should stop it. */
  readonly onNeedsSignal?: () => void;
}

const RUN: Declared<RunOptions> = { of: "run", keys: { stdout: true, stderr: true, onNeedsSignal: true } };

/** Runs the `epochal` command with these arguments. The result is its exit code: 0 done, 1 bad input, 2 bad usage. */
export async function run(args: readonly string[], options: RunOptions = {}): Promise<number> {
  const {
    stdout = process.stdout,
    stderr = process.stderr,
    signal,
    onNeedsSignal,
  } = takeOptions(options, RUN);
  const terminal = new Terminal({ stdout, stderr }, signal, onNeedsSignal);
  try {
    const plugins = await loadPlugins(pluginsNamedIn(args, terminal));
    // A plugin's writer may have temporary files that we are not told of.
    if (plugins.some(({ write }) => write)) terminal.needSignal();
    await makeProgram(terminal, args, plugins).parseAsync(args, { from: "user" });
    return terminal.exitCode;
  } catch (error) {
    // Commander has printed the help, the version or its complaint.
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    if (error instanceof UsageError) {
      terminal.fail(error.message);
      return 2;
    }
    if (isEpochalError(error)) {
      // A plugin may bring an older core-spec, whose errors have a reason alone.
      terminal.fail({ ...error, problem: error.problem ?? error.reason });
      return isBadUsage(error) ? 2 : 1;
    }
    if (process.env.EPOCHAL_DEBUG) throw error;
    terminal.fail(
      `${String(error).replace(/\.?$/, ".")} This is a fault in Epochal or in a plugin. Set EPOCHAL_DEBUG=1 to see where.`,
    );
    return 1;
  }
}
