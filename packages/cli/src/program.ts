import type { FormatPlugin } from "@epochal/core-spec";
import { guardInputs } from "@epochal/core-spec/node";
import { FORMATS } from "@epochal/pipeline";
import { Command, Option, type OutputConfiguration } from "commander";
import { UsageError } from "./arguments/usage-error.js";
import { align } from "./commands/align.js";
import { average } from "./commands/average.js";
import { bids } from "./commands/bids.js";
import { clean } from "./commands/clean.js";
import type { CommandDefinition, Context } from "./commands/command.js";
import { compare } from "./commands/compare.js";
import { convert } from "./commands/convert.js";
import { demo } from "./commands/demo.js";
import { epochs } from "./commands/epochs.js";
import { gaze } from "./commands/gaze.js";
import { ica } from "./commands/ica.js";
import { info } from "./commands/info.js";
import { measure } from "./commands/measure.js";
import { plot } from "./commands/plot.js";
import { psd } from "./commands/psd.js";
import { regress } from "./commands/regress.js";
import { report } from "./commands/report.js";
import { tfr } from "./commands/tfr.js";
import { validate } from "./commands/validate.js";
import { view } from "./commands/view.js";
import { formatFlags, formatOptions } from "./flags/formats.js";
import { isGiven, optionsOf } from "./flags/meanings.js";
import { inItsOwnFlags } from "./flags/renamed.js";
import { describeOption } from "./terminal/help.js";
import type { Terminal } from "./terminal/terminal.js";
import { version } from "./version.js";

const COMMANDS: readonly CommandDefinition<never>[] = [
  demo,
  info,
  validate,
  convert,
  bids,
  clean,
  ica,
  epochs,
  tfr,
  psd,
  average,
  measure,
  regress,
  compare,
  gaze,
  align,
  plot,
  report,
  view,
];

/** Commander would keep the last value of a flag that is repeated, and drop the others in silence. */
function addOnce(command: Command, option: Option): void {
  let count = 0;
  command.addOption(option).on(`option:${option.name()}`, () => {
    if (++count > 1 && option.required)
      throw new UsageError(`${option.long} is given twice. Give it once; a list has commas.`);
  });
}

function otherCommands(running: CommandDefinition<never>): Map<string, string> {
  const others = COMMANDS.filter((definition) => definition !== running);
  return new Map(others.flatMap(({ call, usage }) => (call ? [[call, usage.split(" ")[0]]] : [])));
}

function outputTo(terminal: Terminal): OutputConfiguration {
  return {
    writeOut: (text) => terminal.streams.stdout.write(text),
    writeErr: (text) => terminal.streams.stderr.write(text),
    outputError: (text) =>
      terminal.fail(
        text
          .replace(/^error: /, "")
          .trim()
          .replace("\n(Did", " (Did"),
      ),
  };
}

function pluginOption(): Option {
  const help = "also use the format that this file or package exports; may be repeated";
  return new Option("--plugin <module>", help).argParser((path, paths: string[] = []) => [...paths, path]);
}

/** The plugins that are named anywhere on the line. They bring flags, so they are needed before the rest is parsed. */
export function pluginsNamedIn(args: readonly string[], terminal: Terminal): string[] {
  const scanner = new Command().addOption(pluginOption()).configureOutput(outputTo(terminal)).exitOverride();
  scanner.parseOptions([...args]);
  return scanner.opts().plugin ?? [];
}

export function makeProgram(
  terminal: Terminal,
  args: readonly string[],
  plugins: readonly FormatPlugin[],
): Command {
  const program = new Command("epochal")
    .description("Annotated EEG, MEG and eye-tracking recordings, with every event on its sample.")
    .version(version(), "-V, --version", "show the version")
    .helpOption("-h, --help", "show this help")
    .helpCommand("help [command]", "Show a command's flags and an example.")
    .addOption(pluginOption())
    .option("--progress", "show progress, also when standard error is not a terminal")
    .option("-q, --quiet", "show no notices and no progress")
    .configureHelp({ showGlobalOptions: true, optionDescription: describeOption, helpWidth: terminal.width })
    .configureOutput(outputTo(terminal))
    .addHelpText("after", "\nTo begin:\n  epochal demo\n  epochal tfr --help")
    .exitOverride();

  const ownFlags = COMMANDS.map((definition) => definition.options());
  const ofFormats = formatFlags(plugins, [...program.options, new Option("--help"), ...ownFlags.flat()]);
  const theirs = plugins.map((plugin) => inItsOwnFlags(plugin, ofFormats));
  for (const [index, definition] of COMMANDS.entries()) {
    const command = program.command(definition.usage).description(definition.summary);
    for (const flag of [...ownFlags[index], ...formatOptions(ofFormats, definition)]) addOnce(command, flag);
    command.addHelpText("after", `\nExample:\n  epochal ${definition.example}`);
    command.action(async () => {
      const { progress, quiet } = program.opts();
      if (progress && quiet) throw new UsageError("--progress cannot be used with --quiet.");
      const given = command.options.filter((flag) => isGiven(flag, command));
      const terms = { flags: [...given, ...command.options], commands: otherCommands(definition) };
      terminal.configure({ progress, quiet, terms });
      const context: Context = {
        terminal,
        args,
        plugins: [...theirs, ...FORMATS],
        given: given.map((flag) => `--${flag.name()}`),
        job: (work) => terminal.track((task) => work({ ...task, plugins: theirs })),
        async runCommand(inner) {
          const shown = [...(progress ? ["--progress"] : []), ...(quiet ? ["--quiet"] : [])];
          await makeProgram(terminal, inner, plugins).parseAsync([...inner, ...shown], { from: "user" });
        },
      };
      const options = optionsOf(command);
      const work = (): Promise<void> => definition.run(command.args, options as never, context);
      // Without --overwrite no file is replaced, and following the work would only slow it.
      await (options.overwrite ? guardInputs(work) : work());
    });
  }
  return program;
}
