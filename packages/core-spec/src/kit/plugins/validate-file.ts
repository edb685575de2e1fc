import { isEpochalError } from "../../diagnostics/errors.js";
import type { Notice } from "../../diagnostics/notices.js";
import { describePlace } from "../../diagnostics/place.js";
import type { TaskOptions } from "../../diagnostics/tasks.js";
import type { AnnotationsJson, EpochsJson, RawJson } from "../../spec/generated/wire-types.js";
import type { Issue, ValidateOptions } from "../../spec/validation/issues.js";
import { validate } from "../../spec/validation/validate.js";
import type { ByteSource } from "../io/byte-source.js";
import { type Input, openInput, withInput } from "../io/input.js";
import { reportPileUpInDocument } from "../plausibility/pile-up.js";
import { scanTriggers } from "../plausibility/triggers.js";
import { formatOf } from "./dispatch.js";
import type { FormatPlugin } from "./plugin.js";
import { type Dispatch, optionsFor, type PluginOptions, pluginsIn } from "./plugin-options.js";

export interface FileValidation {
  readonly issues: readonly Issue[];
  /**
   * The file's annotations documents, if they are valid, for `validateHed`. Those of JSON and protobuf files
   * keep the file's own order, so that pointers lead to the right item.
   */
  readonly annotations: readonly AnnotationsJson[];
}

const VALIDATE_FILE: Dispatch<PluginOptions & ValidateOptions> = {
  of: "validateFile",
  keys: { plugins: true, chNames: true },
  side: "readOptions",
};

/** The notices with which a reader gives only a part of a file. Such a file can be used, but is not valid. */
const PART_UNREAD = ["row-skipped", "annotations-skipped", "truncated-file", "corrupt-file", "missing-part"];

/** A row that the format lets a reader skip is no error. A side file that was skipped for an error is that error. */
function judged(notice: Notice): [Notice, Issue["severity"]] {
  const { allowed, cause } = (notice.facts ?? {}) as { allowed?: boolean; cause?: string };
  if (notice.code === "companion-skipped" && cause) return [{ ...notice, code: cause }, "error"];
  return [notice, PART_UNREAD.includes(notice.code) && !allowed ? "error" : "warning"];
}

/** A place that is no JSON Pointer into `ownFile`, such as a line or a sidecar, goes into the message. */
function toIssue(
  { code, message, problem = message, remedies = [], place = {} }: Notice,
  severity: Issue["severity"],
  ownFile?: string,
): Issue {
  const file = ownFile === undefined || place.file === ownFile ? undefined : place.file;
  const path = !file && place.field?.startsWith("/") ? place.field : "";
  const where = describePlace({ ...place, file, field: path ? undefined : place.field });
  const placed = (text: string): string => (where ? `${where}: ${text}` : text);
  const advice = remedies.length > 0 && { problem: placed(problem), remedies };
  return { code, severity, path, message: placed(message), ...advice };
}

/**
 * The issues of a file in any of the given formats. JSON and protobuf files give all of theirs. In other
 * formats, reading ends at the reader's error. Its notices are errors where a row or a part of the file could
 * not be read, and otherwise warnings. Trigger channels are read to their end, and no other samples are.
 * Only `aborted` and a mistake in the options are thrown.
 */
export async function validateFile<Own extends object = object>(
  input: Input,
  options: PluginOptions & ValidateOptions & TaskOptions & Own,
): Promise<FileValidation> {
  const plugins = pluginsIn(options, VALIDATE_FILE);
  const issues: Issue[] = [];
  let file: string | undefined;
  const onNotice = (notice: Notice): void => {
    issues.push(toIssue(...judged(notice), file));
  };
  const onError = (error: unknown): undefined => {
    if (!isEpochalError(error) || error.code === "aborted") throw error;
    issues.push(toIssue({ ...error, message: error.reason }, "error", file));
  };

  const source = await openInput(input, { signal: options.signal }).catch(onError);
  file = source?.name;
  const plugin = source && (await formatOf(source, plugins).catch(onError));
  if (!source || !plugin) return { issues, annotations: [] };
  const { chNames, ...reading } = optionsFor(plugin, options, VALIDATE_FILE);
  const documents = (await documentsIn(source, plugin, { ...reading, onNotice }).catch(onError)) ?? [];
  const names = chNames && [...chNames];
  const found = documents.flatMap((document) => validate(document, { chNames: names }));
  const isValid = found.every(({ severity }) => severity !== "error");
  const annotations = isValid ? documents.flatMap(annotationsIn) : [];
  if (plugin.readDocument) for (const document of annotations) reportPileUpInDocument(document, { onNotice });
  return { issues: issues.concat(found), annotations };
}

async function documentsIn(
  source: ByteSource,
  plugin: FormatPlugin,
  options: TaskOptions & { readonly preload?: unknown },
): Promise<unknown[]> {
  if (plugin.readDocument) return [await plugin.readDocument(source, options)];
  const values = await withInput(source, options, (_, placed) => plugin.read(source, placed));
  for (const value of values)
    if (value.type === "raw" && !options.preload) await scanTriggers(value, options);
  return values.map((value) => value.toJSON());
}

function annotationsIn(document: unknown): AnnotationsJson[] {
  const known = document as AnnotationsJson | RawJson | EpochsJson;
  if (known.type === "annotations") return [known];
  return (known.type === "raw" || known.type === "epochs") && known.annotations ? [known.annotations] : [];
}
