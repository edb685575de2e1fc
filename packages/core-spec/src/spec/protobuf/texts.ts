// The table of texts, which the other columns point into.
import { EpochalError } from "../../diagnostics/errors.js";
import type { AnnotationsMessage } from "../generated/messages.js";
import type { JsonObject } from "../values/json.js";

const LONE_SURROGATE = /\p{Surrogate}/u;

/** The error for a message that breaks a rule of the .proto file. */
export function corrupt(field: string, fault: string): EpochalError {
  return new EpochalError("corrupt-file", `The annotations are damaged: the column "${field}" ${fault}.`);
}

export function checkLength(field: string, column: readonly unknown[], ...allowed: number[]): void {
  if (allowed.includes(column.length)) return;
  throw corrupt(field, `has ${column.length} entries in place of ${allowed[0]}`);
}

export class TextWriter {
  readonly texts = [""];
  readonly escapedTexts: number[] = [];
  readonly #indices = new Map([["", 0]]);

  /** The index of a text that may come again. */
  shared(text: string): number {
    let index = this.#indices.get(text);
    if (index === undefined) {
      index = this.unique(text);
      this.#indices.set(text, index);
    }
    return index;
  }

  /** The index of a text that comes once, such as an id. */
  unique(text: string): number {
    if (!LONE_SURROGATE.test(text)) return this.texts.push(text) - 1;
    this.escapedTexts.push(this.texts.length);
    return this.texts.push(JSON.stringify(text)) - 1;
  }

  /** The index of unknown fields as JSON, or 0 when there are none. */
  fields(fields: JsonObject): number {
    for (const _ in fields) return this.shared(JSON.stringify(fields));
    return 0;
  }
}

function parse(text: string | undefined): unknown {
  try {
    return JSON.parse(text ?? "");
  } catch {
    return undefined;
  }
}

export class TextReader {
  readonly #texts: string[];

  constructor({ texts, escapedTexts }: AnnotationsMessage) {
    if (texts.length > 0 && texts[0] !== "") throw corrupt("texts", "does not start with the empty text");
    this.#texts = texts.length > 0 ? texts : [""];
    for (const index of new Set(escapedTexts)) {
      const text = parse(texts[index]);
      if (typeof text !== "string") throw corrupt("escaped_texts", "names a text that is no JSON string");
      texts[index] = text;
    }
  }

  at(index: number, field: string): string {
    if (index >= this.#texts.length) throw corrupt(field, `names text ${index} of ${this.#texts.length}`);
    return this.#texts[index];
  }

  /** The unknown fields at an index. None of them may pose as one of the `known`. */
  fields(index: number, field: string, known: ReadonlySet<string>): JsonObject {
    const fields = index === 0 ? {} : parse(this.at(index, field));
    const isObject = typeof fields === "object" && fields !== null && !Array.isArray(fields);
    if (isObject && !Object.keys(fields).some((name) => known.has(name))) return fields as JsonObject;
    throw corrupt(field, "names a text that is no JSON object of further fields");
  }
}
