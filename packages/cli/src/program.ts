import { Command, type Option } from "commander";
import { checkRanges, UsageError } from "./arguments/usage-error.js";
import { average } from "./commands/average.js";
import type { CommandDefinition } from "./commands/command.js";
import { convert } from "./commands/convert.js";
import { demo } from "./commands/demo.js";
import { epochs } from "./commands/epochs.js";
import { gaze } from "./commands/gaze.js";
import { info } from "./commands/info.js";
import { plot } from "./commands/plot.js";
import { psd } from "./commands/psd.js";
import { report } from "./commands/report.js";
import { tfr } from "./commands/tfr.js";
import { validate } from "./commands/validate.js";
import { view } from "./commands/view.js";
import { loadPlugins } from "./files/plugins.js";
import { describeOption } from "./terminal/help.js";
import type { Terminal } from "./terminal/terminal.js";
import { version } from "./version.js";

const COMMANDS: readonly CommandDefinition<never>[] = [
  demo,
  info,
  validate,
  convert,
  epochs,
  tfr,
  psd,
  average,
  gaze,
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

export function makeProgram(terminal: Terminal, args: readonly string[]): Command {
  const program = new Command("epochal")
    .description("Annotated EEG, MEG and eye-tracking recordings, with every event on its sample.")
    .version(version(), "-V, --version", "show the version")
    .helpOption("-h, --help", "show this help")
    .helpCommand("help [command]", "Show a command's flags and an example.")
    .option(
      "--plugin <module>",
      "also use the format that this file or package exports; may be repeated",
      (path, paths: string[] = []) => [...paths, path],
    )
    .option("--progress", "show progress, also when standard error is not a terminal")
    .option("-q, --quiet", "show no notices and no progress")
    .configureHelp({ showGlobalOptions: true, optionDescription: describeOption, helpWidth: terminal.width })
    .configureOutput({
      writeOut: (text) => terminal.streams.stdout.write(text),
      writeErr: (text) => terminal.streams.stderr.write(text),
      outputError: (text) =>
        terminal.fail(
          text
            .replace(/^error: /, "")
            .trim()
            .replace("\n(Did", " (Did"),
        ),
    })
    .addHelpText("after", "\nTo begin:\n  epochal demo\n  epochal tfr --help")
    .exitOverride();

  for (const definition of COMMANDS) {
    const command = program.command(definition.usage).description(definition.summary);
    for (const option of definition.options?.() ?? []) addOnce(command, option);
    command.addHelpText("after", `\nExample:\n  epochal ${definition.example}`);
    command.action(async () => {
      const { plugin = [], progress, quiet } = program.opts();
      if (progress && quiet) throw new UsageError("--progress cannot be used with --quiet.");
      terminal.configure({ progress, quiet, flags: command.options });
      checkRanges(command.opts());
      const context = {
        terminal,
        args,
        plugins: await loadPlugins(plugin),
        runCommand: async (inner: readonly string[]): Promise<void> => {
          const shown = [...(progress ? ["--progress"] : []), ...(quiet ? ["--quiet"] : [])];
          await makeProgram(terminal, inner).parseAsync([...inner, ...shown], { from: "user" });
        },
      };
      await definition.run(command.args, command.opts() as never, context);
    });
  }
  return program;
}
