import { describePlace, isEpochalError, type Place } from "../diagnostics/errors.js";
import type { TaskOptions } from "../diagnostics/tasks.js";
import { type Input, openInput } from "../io/input.js";
import { detectFormat, type PluginOptions } from "../plugins/dispatch.js";
import type { Value } from "../values/value.js";
import type { Issue, ValidateOptions } from "./issues.js";
import { validate } from "./validate.js";

export interface FileValidation {
  readonly issues: readonly Issue[];
  /** What the file holds, for further checks such as HED. Empty when it cannot be read. */
  readonly values: readonly Value[];
}

/** A place that is no JSON Pointer, such as a line, goes into the message. */
function toIssue(code: string, severity: Issue["severity"], message: string, place: Place = {}): Issue {
  const path = place.field?.startsWith("/") ? place.field : "";
  const where = describePlace({ line: place.line, byte: place.byte, field: path ? undefined : place.field });
  return { code, severity, path, message: where ? `${where}: ${message}` : message };
}

/**
 * The issues of a file in any of the given formats. JSON and protobuf files give all of theirs. In other
 * formats, the reader's error is the one error, and its notices are warnings. Only `aborted` is thrown.
 */
export async function validateFile(
  input: Input,
  { plugins, chNames, ...task }: PluginOptions & ValidateOptions & Omit<TaskOptions, "onNotice">,
): Promise<FileValidation> {
  let issues: Issue[] = [];
  let values: readonly Value[] = [];
  const names = chNames && [...chNames];
  const options: TaskOptions = {
    ...task,
    onNotice: ({ code, message, place }) => issues.push(toIssue(code, "warning", message, place)),
  };
  try {
    const source = await openInput(input);
    const plugin = await detectFormat(source, { plugins });
    if (plugin.validate) {
      const found = await plugin.validate(source, { ...options, chNames: names });
      issues = issues.concat(found);
      if (issues.every(({ severity }) => severity !== "error")) {
        // A valid document, such as a header, need not be one that the format reads as a value.
        values = await plugin.read(source, task).catch((error: unknown) => {
          if (isEpochalError(error) && error.code === "unsupported") return [];
          throw error;
        });
      }
    } else {
      values = await plugin.read(source, options);
      issues = issues.concat(values.flatMap((value) => validate(value.toJSON(), { chNames: names })));
    }
  } catch (error) {
    if (!isEpochalError(error) || error.code === "aborted") throw error;
    issues.push(toIssue(error.code, "error", error.reason, error.place));
  }
  return { issues, values };
}
