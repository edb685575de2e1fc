import {
  type AnnotationsJson,
  CONTAINER_TYPES,
  describePlace,
  detectFormat,
  type FormatPlugin,
  type Input,
  type Issue,
  isEpochalError,
  openInput,
  Rational,
  type TaskOptions,
  validateFile,
} from "@epochal/core-spec";
import { type Declared, passOn, takeOptions } from "@epochal/core-spec/diagnostics";
import { validateHed } from "@epochal/core-spec/hed";
import { quote } from "@epochal/core-spec/plugin";
import { formatsOf, titleOf } from "../formats/all.js";
import { optionsFor } from "../formats/own-options.js";
import { refuse } from "../options/conflicts.js";
import type { JobOptions } from "../options/steps.js";
import { taskOf } from "../options/steps.js";
import { openOne } from "./open.js";
import { type InputOptions, type Source, TEXT_KEYS } from "./options.js";
import { triggerChannelsFor } from "./read.js";

export interface CheckFileOptions
  extends Pick<InputOptions, "plugins" | "readOptions" | "stimChannel">,
    JobOptions {
  /** Also checks that the annotations name only the channels of this recording. */
  readonly recording?: Source;
}

const CHECK_FILE: Declared<CheckFileOptions> = {
  of: "checkFile",
  keys: { recording: true, plugins: true, readOptions: true, stimChannel: true },
};

async function hedIssues(
  document: AnnotationsJson,
  format: FormatPlugin,
  task: TaskOptions,
): Promise<Issue[]> {
  return (await validateHed(document, task)).map((issue) => {
    // Other formats are sorted as they are read, so a pointer does not lead to their row.
    const item = format.readDocument
      ? undefined
      : document.items[Number(/^\/items\/(\d+)/.exec(issue.path)?.[1])];
    const where = item ? `${quote(item.description)} at ${Rational.from(item.onset).toNumber()} s: ` : "";
    return { ...issue, message: where + issue.message };
  });
}

/**
 * The issues of a file of any format, against the specification and in its HED. It is valid when none has the
 * severity `error`. A file that cannot be read gives an issue too.
 */
export async function checkFile(input: Input, options: CheckFileOptions = {}): Promise<Issue[]> {
  const job = takeOptions(options, CHECK_FILE);
  const { recording, readOptions, onNotice } = job;
  const plugins = formatsOf(job);
  const chNames =
    recording === undefined
      ? undefined
      : (
          await openOne(recording, CONTAINER_TYPES, {
            ...job,
            readOptions: undefined,
            stimChannel: undefined,
            decisions: null,
          })
        ).chNames;
  const format = await detectFormat(input, { plugins }).catch((error) => {
    // validateFile meets it again, and makes an issue of it.
    if (!isEpochalError(error)) throw error;
  });
  const own =
    format &&
    optionsFor(readOptions, { side: "readOptions", format, among: plugins, shared: TEXT_KEYS, onNotice });
  const stim = triggerChannelsFor(format || undefined, job);
  if (format && !stim) refuse(job, ["stimChannel"], `to check the format ${titleOf(format)}`);
  const { issues, annotations } = await validateFile(
    input,
    passOn({ ...own, ...stim, ...taskOf(job), chNames, plugins }),
  );
  const found = [...issues];
  if (!format || annotations.length === 0) return found;
  if (!format.validateHed) {
    for (const document of annotations) found.push(...(await hedIssues(document, format, taskOf(job))));
    return found;
  }
  const source = await openInput(input, { signal: options.signal });
  // It reads the file again, whose notices are among the issues already.
  const again = passOn({ ...own, signal: job.signal, onNotice() {} });
  for (const { place, ...issue } of await format.validateHed(source, again)) {
    const where = describePlace({ ...place, file: place.file === source.name ? undefined : place.file });
    found.push({ ...issue, message: where ? `${where}: ${issue.message}` : issue.message });
  }
  return found;
}
