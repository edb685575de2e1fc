import type { FormatPlugin } from "@epochal/core-spec";
import type { Option } from "commander";
import type { Terminal } from "../terminal/terminal.js";

/** What a command works with. */
export interface Context {
  readonly terminal: Terminal;
  readonly plugins: readonly FormatPlugin[];
  /** The whole command line, without `epochal`. */
  readonly args: readonly string[];
  runCommand(args: readonly string[]): Promise<void>;
}

export interface CommandDefinition<Flags> {
  /** Its name and its operands: `convert <in> <out>`. */
  readonly usage: string;
  readonly summary: string;
  /** A whole command line, without `epochal`. The tests run it. */
  readonly example: string;
  options?(): Option[];
  run(operands: readonly string[], flags: Flags, context: Context): Promise<void>;
}
