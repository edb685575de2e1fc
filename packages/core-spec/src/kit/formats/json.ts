import { EpochalError, withPlace } from "../../diagnostics/errors.js";
import { describeBytes } from "../../diagnostics/phrases.js";
import { type TaskOptions, throwIfAborted } from "../../diagnostics/tasks.js";
import { LIMITS } from "../../limits.js";
import type { AnnotationsJson, EventsJson } from "../../spec/generated/wire-types.js";
import { throwFirstError } from "../../spec/validation/issues.js";
import { validate } from "../../spec/validation/validate.js";
import type { Value } from "../../spec/values/value.js";
import { buildAnnotations } from "../../spec/wire/annotations.js";
import { buildEvents } from "../../spec/wire/events.js";
import { parseJson } from "../../spec/wire/json-text.js";
import type { ByteSource } from "../io/byte-source.js";
import { writeAtomically } from "../io/output.js";
import { headText, readText, TEXT_OPTIONS } from "../io/text.js";
import type { FormatPlugin } from "../plugins/plugin.js";
import { onlyValue } from "../plugins/writable.js";

const ITEMS_PER_WRITE = 10_000;

async function readDocument(source: ByteSource, options: TaskOptions = {}): Promise<unknown> {
  const text = await readText(source, options);
  return withPlace({ file: source.name }, () => {
    const first = /\S/.exec(text)?.[0];
    if (!first) throw new EpochalError("empty-file", "The file holds only blank space.");
    if (!"{[/".includes(first))
      throw new EpochalError("wrong-format", "This is not a JSON document, which starts with {.");
    return parseJson(text);
  });
}

function toValue(unchecked: unknown): Value {
  throwFirstError(validate(unchecked));
  const document = unchecked as AnnotationsJson | EventsJson;
  const type: string = document.type;
  if (document.type === "annotations") return buildAnnotations(document);
  if (document.type === "events") return buildEvents(document);
  throw new EpochalError(
    "unsupported",
    `This is a document of the type "${type}", not annotations or events.`,
  );
}

/** The text in pieces, with a line per item so that people and diffs can read it. */
function* piecesOf({ items, ...header }: AnnotationsJson | EventsJson): Generator<string> {
  const fields = Object.entries(header).map(
    ([name, value]) => `  ${JSON.stringify(name)}: ${JSON.stringify(value)},\n`,
  );
  yield `{\n${fields.join("")}  "items": [`;
  for (let start = 0; start < items.length; start += ITEMS_PER_WRITE) {
    const lines = items.slice(start, start + ITEMS_PER_WRITE).map((item) => `\n    ${JSON.stringify(item)}`);
    yield (start > 0 ? "," : "") + lines.join(",");
  }
  yield items.length > 0 ? "\n  ]\n}\n" : "]\n}\n";
}

/** Annotations or events in their wire form: `.json`. Nothing is lost. It reads UTF-8 and UTF-16. */
export const jsonFormat: FormatPlugin = {
  name: "json",
  title: "Epochal JSON",
  extensions: [".json"],
  reads: ["annotations", "events"],
  writes: ["annotations", "events"],
  readOptions: TEXT_OPTIONS,
  writeOptions: {},
  sniff(head) {
    const text = headText(head);
    // With sorted keys, the type comes after all of the items.
    return /^\s*\{/.test(text) && /"type"\s*:\s*"(annotations|events)"|"items"\s*:\s*\[/.test(text);
  },
  async read(source, options = {}) {
    const document = await readDocument(source, options);
    return [withPlace({ file: source.name }, () => toValue(document))];
  },
  async write(output, values, options = {}) {
    const document = onlyValue(values, "annotations", "events").toJSON();
    // A value in memory may be past a limit, and its file could then not be read.
    throwFirstError(validate(document));
    await writeAtomically(output, options, async ({ name, create }) => {
      const sink = await create(name);
      for (const piece of piecesOf(document)) {
        throwIfAborted(options.signal);
        await sink.write(new TextEncoder().encode(piece));
        if (sink.size <= LIMITS.documentBytes) continue;
        const reason = `A JSON file may hold ${describeBytes(LIMITS.documentBytes)} at most. Write a .pb file.`;
        throw new EpochalError("limit-exceeded", reason, { file: name });
      }
    });
  },
  readDocument,
};
