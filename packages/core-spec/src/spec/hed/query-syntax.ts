import { EpochalError } from "../../diagnostics/errors.js";
import { quote } from "../../diagnostics/phrases.js";
import { LIMITS } from "../../limits.js";

export type Query =
  | { readonly kind: "tag"; readonly text: string; readonly exact: boolean }
  | { readonly kind: "and" | "or"; readonly parts: readonly Query[] }
  | { readonly kind: "not" | "within" | "beside"; readonly part: Query };

const MAX_CHARACTERS = 10_000;
const TOKEN = /"[^"]*"?|&&?|\|\|?|[()[\]{},~!]|[^\s"&|()[\]{},~!]+/g;
const OPERATORS = new Map(
  Object.entries({ and: ["and", "&&", "&", ","], or: ["or", "||", "|"], not: ["not", "~", "!"] }).flatMap(
    ([operator, spellings]) => spellings.map((spelling) => [spelling, operator]),
  ),
);
const CLOSING: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };

/** Parses a HED query. `not` binds tightest, then `and`, then `or`. */
export function parseQuery(query: string): Query {
  if (query.length > MAX_CHARACTERS) {
    throw new EpochalError("limit-exceeded", `The HED query has over ${MAX_CHARACTERS} characters.`);
  }
  const tokens = [...query.matchAll(TOKEN)];
  let at = 0;
  const peek = (): string => tokens[at]?.[0] ?? "";
  const operator = (): string | undefined => OPERATORS.get(peek().toLowerCase());
  const isWord = (): boolean => /^[^"()[\]{}]/.test(peek()) && !operator();
  const fail = (wanted: string): never => {
    const found = at < tokens.length ? `${quote(peek())} at character ${tokens[at].index + 1}` : "its end";
    throw new EpochalError("bad-query", `The HED query ${quote(query)} needs ${wanted} before ${found}.`);
  };

  function list(kind: "and" | "or", depth: number): Query {
    const next = (): Query => (kind === "or" ? list("and", depth) : operand(depth));
    const parts = [next()];
    while (operator() === kind) {
      at++;
      parts.push(next());
    }
    return parts.length === 1 ? parts[0] : { kind, parts };
  }

  function operand(depth: number): Query {
    if (depth > LIMITS.nesting) {
      throw new EpochalError("limit-exceeded", `The HED query is over ${LIMITS.nesting} levels deep.`);
    }
    const token = peek();
    if (operator() === "not") {
      at++;
      return { kind: "not", part: operand(depth + 1) };
    }
    if (Object.hasOwn(CLOSING, token)) {
      at++;
      const part = list("or", depth + 1);
      if (peek() !== CLOSING[token]) fail(`"and", "or" or "${CLOSING[token]}"`);
      at++;
      return token === "(" ? part : { kind: token === "[" ? "within" : "beside", part };
    }
    if (token.startsWith('"')) {
      at++;
      if (token.length < 2 || !token.endsWith('"')) fail("a closing quotation mark");
      return { kind: "tag", text: token.slice(1, -1).trim(), exact: true };
    }
    if (!isWord()) fail("a tag");
    const words = [tokens[at++][0]];
    // Only a value has spaces in it: `Duration/3 s`.
    while (token.includes("/") && isWord()) words.push(tokens[at++][0]);
    return { kind: "tag", text: words.join(" "), exact: false };
  }

  const parsed = list("or", 0);
  return at < tokens.length ? fail('"and" or "or"') : parsed;
}
