import { describePlace, isEpochalError, type Place } from "../diagnostics/errors.js";
import type { TaskOptions } from "../diagnostics/tasks.js";
import type { AnnotationsJson, EpochsJson, RawJson } from "../generated/wire-types.js";
import { type Input, openInput } from "../io/input.js";
import { detectFormat, type PluginOptions } from "../plugins/dispatch.js";
import type { Issue, ValidateOptions } from "./issues.js";
import { validate } from "./validate.js";

export interface FileValidation {
  readonly issues: readonly Issue[];
  /**
   * The annotations documents of a file without errors, for `validateHed`. Those of JSON and protobuf files
   * keep the file's own order, so that pointers lead to the right item.
   */
  readonly annotations: readonly AnnotationsJson[];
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
  const issues: Issue[] = [];
  const options: TaskOptions = {
    ...task,
    onNotice: ({ code, message, place }) => issues.push(toIssue(code, "warning", message, place)),
  };
  let documents: readonly unknown[] = [];
  try {
    const source = await openInput(input);
    const plugin = await detectFormat(source, { plugins });
    documents = plugin.readDocument
      ? [await plugin.readDocument(source, options)]
      : (await plugin.read(source, options)).map((value) => value.toJSON());
  } catch (error) {
    if (!isEpochalError(error) || error.code === "aborted") throw error;
    issues.push(toIssue(error.code, "error", error.reason, error.place));
  }
  const names = chNames && [...chNames];
  for (const document of documents) issues.push(...validate(document, { chNames: names }));
  const isValid = issues.every(({ severity }) => severity !== "error");
  return { issues, annotations: isValid ? documents.flatMap(annotationsIn) : [] };
}

function annotationsIn(document: unknown): AnnotationsJson[] {
  const known = document as AnnotationsJson | RawJson | EpochsJson;
  if (known.type === "annotations") return [known];
  return (known.type === "raw" || known.type === "epochs") && known.annotations ? [known.annotations] : [];
}
