import { EpochalError } from "@epochal/core-spec";

const [SPACE, HASH] = [32, 35];
/** A title and a header, which start with a letter. */
const HEADING = /^(?:\s*(?:#|"?\p{L}).*){0,200}/u;

/** Refuses a text with more rows than `limit`, by its lines and before any is parsed. */
export function refuseManyRows(text: string, limit: number): void {
  if (text.length < 2 * limit) return;
  const lineEnd = text.includes("\n") ? "\n" : "\r";
  let rows = 0;
  for (let at = HEADING.exec(text)?.[0].length ?? 0; at < text.length; ) {
    while (text.charCodeAt(at) <= SPACE) at++;
    if (at < text.length && text.charCodeAt(at) !== HASH && ++rows > limit)
      throw new EpochalError("limit-exceeded", `There are over ${limit} rows.`, { facts: { limit } });
    at = text.indexOf(lineEnd, at) + 1 || text.length;
  }
}
