import type { FormatPlugin, ValueType } from "@epochal/core-spec";
import type { JobOptions } from "@epochal/pipeline";
import type { Option } from "commander";
import type { Terminal } from "../terminal/terminal.js";

/** What a command works with. */
export interface Context {
  readonly terminal: Terminal;
  /** The user's formats, and then the built-in ones. */
  readonly plugins: readonly FormatPlugin[];
  /** The whole command line, without `epochal`. */
  readonly args: readonly string[];
  /** The command's flags that are on it. */
  readonly given: readonly string[];
  /** Runs a job of the pipeline, with the options that give it the user's formats and the terminal. */
  job<Result>(work: (task: JobOptions & Pick<Context, "plugins">) => Promise<Result>): Promise<Result>;
  runCommand(args: readonly string[]): Promise<void>;
}

export interface CommandDefinition<Options> {
  /** Its name and its operands: `convert <in> <out>`. */
  readonly usage: string;
  readonly summary: string;
  /** A whole command line, without `epochal`. The tests run it. */
  readonly example: string;
  /** The job that it stands for. A remedy that calls that job names the command. */
  readonly call?: string;
  /** False for one that opens no file. The others get the flags of the formats' readers. */
  readonly reads?: false;
  /** It gets the flags of the formats that write these types of value. */
  readonly writes?: readonly ValueType[];
  options(): Option[];
  /** `options` are those that the given flags set. */
  run(operands: readonly string[], options: Options, context: Context): Promise<void>;
}
