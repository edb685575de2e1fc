import { describePlace, detectFormat, type Issue, Rational, validateFile } from "@epochal/core-spec";
import { validateHed } from "@epochal/core-spec/hed";
import { counted, quote } from "@epochal/core-spec/plugin";
import { bidsEventsFormat, type ReadTableOptions, validateBidsHed } from "@epochal/io-text";
import { option } from "../arguments/values.js";
import { readOne } from "../files/input.js";
import { CONTAINER_TYPES } from "../files/kinds.js";
import { textOptions } from "../files/reader-flags.js";
import type { CommandDefinition, Context } from "./command.js";

interface Flags extends Pick<ReadTableOptions, "encoding" | "decimal"> {
  readonly json?: boolean;
  readonly recording?: string;
}

async function issuesOf(
  file: string,
  flags: Pick<Flags, "encoding" | "decimal"> & { chNames?: string[] },
  { plugins, terminal: { signal } }: Context,
): Promise<Issue[]> {
  const { issues, annotations } = await validateFile(file, { ...flags, plugins, signal });
  const found = [...issues];
  if (annotations.length === 0) return found;
  const format = await detectFormat(file, { plugins });
  if (format === bidsEventsFormat) {
    for (const { place, ...issue } of await validateBidsHed(file, { ...flags, signal })) {
      const where = describePlace({ ...place, file: place.file === file ? undefined : place.file });
      found.push({ ...issue, message: where ? `${where}: ${issue.message}` : issue.message });
    }
    return found;
  }
  for (const document of annotations) {
    for (const issue of await validateHed(document, { signal })) {
      // Other formats are sorted as they are read, so a pointer does not lead to their row.
      const item = format.readDocument
        ? undefined
        : document.items[Number(/^\/items\/(\d+)/.exec(issue.path)?.[1])];
      const where = item ? `${quote(item.description)} at ${Rational.from(item.onset).toNumber()} s: ` : "";
      found.push({ ...issue, message: where + issue.message });
    }
  }
  return found;
}

export const validate: CommandDefinition<Flags> = {
  usage: "validate <file...>",
  summary: "Check files against the specification, and their HED. The exit code is 1 when there is an error.",
  example: "validate demo-annot.json --recording demo_raw.fif",
  options: () => [
    option("--json", 'print {"valid", "issues": [{file, code, severity, path, message}]}'),
    option("--recording <file>", "also check that the annotations name only this recording's channels"),
    ...textOptions(),
  ],
  async run(files, { json, recording, encoding, decimal }, context) {
    const { terminal } = context;
    const chNames =
      recording === undefined ? undefined : (await readOne(recording, CONTAINER_TYPES, {}, context)).chNames;
    const all: (Issue & { file: string })[] = [];
    for (const file of files) {
      const issues = await issuesOf(file, { chNames, encoding, decimal }, context);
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
