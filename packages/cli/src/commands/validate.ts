import { CONTAINER_TYPES, type Issue } from "@epochal/core-spec";
import { counted } from "@epochal/core-spec/plugin";
import { type CheckFileOptions, checkFile, load } from "@epochal/pipeline";
import { option } from "../arguments/values.js";
import { stimChannelOption } from "../flags/triggers.js";
import type { CommandDefinition } from "./command.js";

export const validate: CommandDefinition<CheckFileOptions & { json?: boolean }> = {
  usage: "validate <file...>",
  summary: "Check files against the specification, and their HED. The exit code is 1 when there is an error.",
  example: "validate demo-annot.json --recording demo_raw.fif",
  options: () => [
    option("--json", 'print {"valid", "issues": [{file, code, severity, path, message}]}'),
    option("--recording <file>", "also check that the annotations name only this recording's channels"),
    stimChannelOption(),
  ],

  async run(files, { json, recording: path, ...options }, { job, terminal }) {
    const recording =
      path === undefined ? undefined : await job((task) => load(path, { ...task, type: CONTAINER_TYPES }));
    const all: (Issue & { file: string })[] = [];
    for (const file of files) {
      const found = await job((task) => checkFile(file, { ...options, recording, ...task }));
      const issues = found.map(({ code, severity, path, message, problem = message, remedies }) => ({
        file,
        code,
        severity,
        path,
        message: terminal.word({ problem, remedies }),
      }));
      all.push(...issues);
      const errors = issues.filter(({ severity }) => severity === "error").length;
      if (errors > 0) terminal.exitCode = 1;
      if (json) continue;
      for (const { code, severity, path, message } of issues)
        terminal.print(`${file}: ${severity}${path && ` at ${path}`}: ${message} [${code}]`);
      terminal.print(`${file}: ${errors > 0 ? `not valid, with ${counted(errors, "error")}` : "valid"}`);
    }
    if (json) terminal.printJson({ valid: terminal.exitCode === 0, issues: all });
  },
};
