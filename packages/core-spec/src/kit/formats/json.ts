import { EpochalError, withPlace } from "../../diagnostics/errors.js";
import type { Declared } from "../../diagnostics/options/declared.js";
import { takeOptions } from "../../diagnostics/options/take.js";
import { describeBytes } from "../../diagnostics/phrases.js";
import { type TaskOptions, throwIfAborted } from "../../diagnostics/tasks.js";
import { checkpoint } from "../../diagnostics/turns.js";
import { LIMITS } from "../../limits.js";
import { JSON_TYPES } from "../../spec/generated/kinds.js";
import { throwFirstError } from "../../spec/validation/issues.js";
import { validate } from "../../spec/validation/validate.js";
import { parseJson } from "../../spec/wire/json-text.js";
import { valueFromJson } from "../../spec/wire/value.js";
import type { ByteSource } from "../io/byte-source.js";
import { type WriteOptions, writeAtomically } from "../io/output.js";
import { headText, readText, TEXT_OPTIONS, type TextOptions } from "../io/text.js";
import type { FormatPlugin } from "../plugins/plugin.js";
import { onlyValue } from "../plugins/writable.js";
import { withNormalDates } from "./json-dates.js";

const ITEMS_PER_WRITE = 10_000;

const READ: Declared<TextOptions> = { of: "jsonFormat.read", keys: { encoding: true } };
const WRITE: Declared<WriteOptions> = { of: "jsonFormat.write", keys: { overwrite: true } };

async function readDocument(source: ByteSource, options: TextOptions & TaskOptions = {}): Promise<unknown> {
  const text = await readText(source, takeOptions(options, READ));
  return withPlace({ file: source.name }, () => {
    const first = /\S/.exec(text)?.[0];
    if (!first) throw new EpochalError("empty-file", "The file holds only blank space.");
    if (!"{[/".includes(first))
      throw new EpochalError("wrong-format", "This is not a JSON document, which starts with {.");
    return parseJson(text);
  });
}

/** The text in pieces, with a line per item so that people and diffs can read it. */
function* piecesOf(document: object): Generator<string> {
  const { items, ...header } = document as { items?: unknown };
  const fields = Object.entries(Array.isArray(items) ? header : document)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `  ${JSON.stringify(name)}: ${JSON.stringify(value)}`);
  yield `{\n${fields.join(",\n")}${Array.isArray(items) ? ',\n  "items": [' : "\n}\n"}`;
  if (!Array.isArray(items)) return;
  for (let start = 0; start < items.length; start += ITEMS_PER_WRITE) {
    const lines = items.slice(start, start + ITEMS_PER_WRITE).map((item) => `\n    ${JSON.stringify(item)}`);
    yield (start > 0 ? "," : "") + lines.join(",");
  }
  yield items.length > 0 ? "\n  ]\n}\n" : "]\n}\n";
}

/** Any value but a container, in its wire form: `.json`. Nothing is lost. It reads UTF-8 and UTF-16. */
export const jsonFormat: FormatPlugin = {
  name: "json",
  title: "Epochal JSON",
  extensions: [".json"],
  reads: JSON_TYPES,
  writes: JSON_TYPES,
  readOptions: TEXT_OPTIONS,
  writeOptions: {},
  sniff(head) {
    const text = headText(head);
    const type = new RegExp(`"type"\\s*:\\s*"(${JSON_TYPES.join("|")})"`);
    // With sorted keys, the type comes after all of the items.
    return /^\s*\{/.test(text) && (type.test(text) || /"items"\s*:\s*\[/.test(text));
  },
  async read(source, given = {}) {
    const options = takeOptions<TextOptions & TaskOptions>(given, READ);
    const document = withNormalDates(await readDocument(source, options), source.name, options);
    await checkpoint(options.signal);
    return [withPlace({ file: source.name }, () => valueFromJson(document))];
  },
  async write(output, values, options = {}) {
    options = takeOptions(options, WRITE);
    const document = onlyValue(values, ...JSON_TYPES).toJSON();
    await checkpoint(options.signal);
    // A value in memory may be past a limit, and its file could then not be read.
    throwFirstError(validate(document));
    await writeAtomically(output, options, async ({ name, create }) => {
      const sink = await create(name);
      for (const piece of piecesOf(document)) {
        throwIfAborted(options.signal);
        await sink.write(new TextEncoder().encode(piece));
        if (sink.size <= LIMITS.documentBytes) continue;
        const advice = document.type === "annotations" ? " Write a .pb file." : "";
        const reason = `A JSON file may hold ${describeBytes(LIMITS.documentBytes)} at most.${advice}`;
        throw new EpochalError("limit-exceeded", reason, { file: name });
      }
    });
  },
  readDocument,
};
