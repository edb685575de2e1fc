import { EpochalError } from "@epochal/core-spec";
import { quote } from "@epochal/core-spec/plugin";

export interface Token {
  /** A `column` was written in backticks, so it is never a keyword. */
  readonly kind: "number" | "string" | "column" | "word" | "symbol" | "end";
  readonly text: string;
  /** Characters from the start of the query. */
  readonly at: number;
}

const PATTERNS: readonly [Token["kind"], RegExp][] = [
  ["number", /(?:\d[\d_]*\.?\d*|\.\d+)(?:e[+-]?\d+)?/iy],
  ["string", /'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"/sy],
  ["column", /`(?:[^`]|``)*`/y],
  ["word", /[\p{L}_][\p{L}\p{M}\p{N}_]*/uy],
  ["symbol", /\*\*|\/\/|[=!<>]=|[-+*/%<>&|~()[\],.@]/y],
];
const ESCAPES: Readonly<Record<string, string>> = { n: "\n", t: "\t", "\\": "\\", "'": "'", '"': '"' };

export function queryError(query: string, at: number, fault: string): EpochalError {
  return new EpochalError("bad-query", `In the query ${quote(query)}, at character ${at + 1}: ${fault}`);
}

function unquote(kind: Token["kind"], text: string): string {
  if (kind === "column") return text.slice(1, -1).replaceAll("``", "`");
  return kind === "string"
    ? text.slice(1, -1).replace(/\\(.)/gs, (whole, letter) => ESCAPES[letter] ?? whole)
    : text;
}

export function tokenise(query: string): Token[] {
  const tokens: Token[] = [];
  const tokenAt = (at: number): [Token["kind"], string] => {
    for (const [kind, pattern] of PATTERNS) {
      pattern.lastIndex = at;
      const match = pattern.exec(query);
      if (match) return [kind, match[0]];
    }
    if (query[at] === "=") throw queryError(query, at, "compare with ==.");
    throw queryError(
      query,
      at,
      "'\"`".includes(query[at]) ? "this quote is never closed." : `${quote(query[at])} has no meaning here.`,
    );
  };
  for (let at = 0; at < query.length; ) {
    if (/\s/.test(query[at])) {
      at++;
      continue;
    }
    const [kind, text] = tokenAt(at);
    tokens.push({ kind, text: unquote(kind, text), at });
    at += text.length;
  }
  return [...tokens, { kind: "end", text: "", at: query.length }];
}
