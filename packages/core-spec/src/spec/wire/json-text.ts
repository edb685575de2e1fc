// JSON.parse, with what it lacks: the line of a fault, a limit on nesting, and no field lost to a twin.
import { EpochalError } from "../../diagnostics/errors.js";
import { quote } from "../../diagnostics/phrases.js";
import { LIMITS } from "../../limits.js";

const SPACE = /[ \t\r\n]*/y;
const LITERAL = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the ones that JSON forbids in a string.
const PLAIN_RUN = /[^"\\\0-\x1f]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[0-9a-fA-F]{4})/y;
const [QUOTE, BACKSLASH, COLON] = [0x22, 0x5c, 0x3a];
/** An item is in a list, which is in the document. */
const ITEM_DEPTH = 3;

const HINTS: readonly (readonly [RegExp, string])[] = [
  [/^['“”‘’„]/, " Text goes in straight double quotes."],
  [/^(\/[/*]|#)/, " JSON has no comments."],
  [/^(NaN|-?Infinity|None)/, " Write null for a missing value."],
  [/^(True|False)/, " Write true and false in lower case."],
];

/** Walks text that is known to have a fault, and throws an error that places it. */
class FaultFinder {
  readonly #text: string;
  #at = 0;

  constructor(text: string) {
    this.#text = text;
  }

  run(): void {
    this.#value(1);
    this.#take(SPACE);
    if (this.#at < this.#text.length) this.#expected("the end of the file");
  }

  #take(pattern: RegExp): boolean {
    pattern.lastIndex = this.#at;
    const found = pattern.test(this.#text);
    if (found) this.#at = pattern.lastIndex;
    return found;
  }

  #takeSign(sign: string): boolean {
    this.#take(SPACE);
    const found = this.#text[this.#at] === sign;
    if (found) this.#at++;
    return found;
  }

  #fail(code: string, reason: string): never {
    let line = 1;
    for (let i = 0; i < this.#at; i++) {
      if (this.#text[i] === "\n" || (this.#text[i] === "\r" && this.#text[i + 1] !== "\n")) line++;
    }
    throw new EpochalError(code, reason, { line });
  }

  #expected(wanted: string, hint = ""): never {
    if (this.#at >= this.#text.length)
      this.#fail("truncated-file", `The file ends where ${wanted} should come.`);
    const rest = this.#text.slice(this.#at, this.#at + 20).replace(/(?<=.)[\r\n].*/s, "");
    const advice = HINTS.find(([start]) => start.test(rest))?.[1] ?? hint;
    this.#fail(
      "bad-json",
      `This is not valid JSON: ${wanted} should come in place of ${quote(rest)}.${advice}`,
    );
  }

  /** The rest of a string whose first quote is taken. */
  #string(): string {
    const start = this.#at - 1;
    do this.#take(PLAIN_RUN);
    while (this.#take(ESCAPE));
    if (this.#text[this.#at] !== '"') {
      this.#expected("a closing quote", " Within text, a backslash is \\\\, a tab \\t and a line break \\n.");
    }
    return this.#text.slice(start, ++this.#at);
  }

  #value(depth: number): void {
    const close = this.#takeSign("{") ? "}" : this.#takeSign("[") ? "]" : null;
    if (close) this.#members(close, depth);
    else if (this.#takeSign('"')) this.#string();
    else if (!this.#take(LITERAL)) this.#expected("a value");
  }

  #members(close: string, depth: number): void {
    if (depth > LIMITS.nesting) {
      this.#fail("limit-exceeded", `The document is nested more than ${LIMITS.nesting} levels deep.`);
    }
    if (this.#takeSign(close)) return;
    const names = new Set<string>();
    do {
      const comma = this.#at;
      if (this.#takeSign(close)) {
        this.#at = comma;
        this.#fail("bad-json", `This is not valid JSON: remove the comma before the closing ${close}.`);
      }
      if (close === "}") this.#name(names);
      this.#value(depth + 1);
    } while (this.#takeSign(","));
    if (!this.#takeSign(close)) this.#expected(`a comma or ${close}`);
  }

  #name(earlier: Set<string>): void {
    if (!this.#takeSign('"')) this.#expected("a name in double quotes");
    const name: string = JSON.parse(this.#string());
    if (earlier.size === earlier.add(name).size) {
      this.#fail("duplicate-field", `The field ${quote(name)} is stated twice. Keep one.`);
    }
    if (!this.#takeSign(":")) this.#expected("a colon");
  }
}

/** How many fields the text states, or NaN when it is nested too deep. Too many items are an error. */
function countStatedFields(text: string): number {
  let fields = 0;
  let [depth, items] = [0, 0];
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code === QUOTE) {
      for (i++; i < text.length && text.charCodeAt(i) !== QUOTE; i++)
        if (text.charCodeAt(i) === BACKSLASH) i++;
    } else if (code === COLON) fields++;
    // A brace differs from its bracket in one bit.
    else if ((code | 0x20) === 0x7d) depth--;
    else if ((code | 0x20) === 0x7b) {
      if (++depth > LIMITS.nesting) return Number.NaN;
      if (depth < ITEM_DEPTH) items = 0;
      else if (depth === ITEM_DEPTH && ++items > LIMITS.annotations) {
        throw new EpochalError("limit-exceeded", `A list has over ${LIMITS.annotations} items.`, {
          facts: { limit: LIMITS.annotations },
        });
      }
    }
  }
  return fields;
}

function countFields(value: unknown): number {
  if (typeof value !== "object" || value === null) return 0;
  const members = Array.isArray(value) ? value : Object.values(value);
  let fields = members === value ? 0 : members.length;
  for (const member of members) fields += countFields(member);
  return fields;
}

/** The value of a JSON text. An error gives the line. A field stated twice and too deep a nesting are errors too. */
export function parseJson(text: string): unknown {
  const stated = countStatedFields(text);
  let cause: unknown;
  try {
    const value: unknown = Number.isNaN(stated) ? null : JSON.parse(text);
    if (countFields(value) === stated) return value;
  } catch (error) {
    cause = error;
  }
  new FaultFinder(text).run();
  throw new EpochalError("too-large", "The document is too large to be held in memory.", { cause });
}
