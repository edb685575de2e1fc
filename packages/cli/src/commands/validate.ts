import { counted, describePlace, detectFormat, type Issue, validateFile } from "@epochal/core-spec";
import { validateHed } from "@epochal/core-spec/hed";
import { bidsEventsFormat, validateBidsHed } from "@epochal/io-text";
import { option } from "../arguments/values.js";
import { readOne } from "../files/input.js";
import { CONTAINER_TYPES } from "../files/kinds.js";
import type { CommandDefinition, Context } from "./command.js";

async function issuesOf(
  file: string,
  chNames: string[] | undefined,
  { plugins, terminal: { signal } }: Context,
): Promise<Issue[]> {
  const { issues, annotations } = await validateFile(file, { plugins, chNames, signal });
  const found = [...issues];
  if (annotations.length > 0 && (await detectFormat(file, { plugins })) === bidsEventsFormat) {
    for (const { place, ...issue } of await validateBidsHed(file, { signal })) {
      const where = describePlace({ ...place, file: place.file === file ? undefined : place.file });
      found.push({ ...issue, message: where ? `${where}: ${issue.message}` : issue.message });
    }
    return found;
  }
  for (const document of annotations) found.push(...(await validateHed(document, { signal })));
  return found;
}

export const validate: CommandDefinition<{ json?: boolean; recording?: string }> = {
  usage: "validate <file...>",
  summary: "Check files against the specification, and their HED. The exit code is 1 when there is an error.",
  example: "validate demo-annot.json --recording demo_raw.fif",
  options: () => [
    option("--json", 'print {"valid", "issues": [{file, code, severity, path, message}]}'),
    option("--recording <file>", "also check that the annotations name only this recording's channels"),
  ],
  async run(files, { json, recording }, context) {
    const { terminal } = context;
    const chNames =
      recording === undefined ? undefined : (await readOne(recording, CONTAINER_TYPES, {}, context)).chNames;
    const all: (Issue & { file: string })[] = [];
    for (const file of files) {
      const issues = await issuesOf(file, chNames, context);
      all.push(
        ...issues.map(({ code, severity, path, message }) => ({ file, code, severity, path, message })),
      );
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
