import type { NoFacts } from "./no-facts.js";

/** What is said about text files and tables. */
export interface TextCodes {
  /**
   * The bytes of the file are not text in the encoding that is stated or needed.
   *
   * Save the file as UTF-8, or name its true encoding.
   */
  "bad-encoding": { readonly encoding: string };
  /**
   * Some text is not UTF-8, so it was read as Windows-1252.
   *
   * Check the letters with accents. If they are wrong, save the file as UTF-8, or name its true encoding.
   */
  "encoding-assumed": { readonly encoding: string };
  /**
   * The text is not valid JSON, or is not the JSON object that is needed.
   *
   * Mend the text at the place in the message. A comma too many and a missing quote are the usual causes.
   */
  "bad-json": NoFacts;
  /**
   * A cell or a field that must hold a number holds something else.
   *
   * Mend the value at the place in the message.
   */
  "bad-number": { readonly text: string };
  /**
   * The table lacks a column that is needed, or has it under a name that was not recognised.
   *
   * Add or rename the column, or say which column holds those values.
   */
  "missing-column": { readonly column: string; readonly choices: readonly string[] };
  /**
   * A column was asked for that the table does not have.
   *
   * Use one of the names that the message lists.
   */
  "unknown-column": { readonly column: string; readonly choices: readonly string[] };
  /**
   * Two columns of a table have the same name or the same meaning.
   *
   * Rename one of them, or take it out.
   */
  "duplicate-column": { readonly column: string };
  /**
   * Some rows of a table lack a value that is needed, and were left out. Where the format allows such rows, as BIDS
   * allows an onset of n/a, the file is still valid.
   *
   * Look at the place in the message, and fill the rows in if you need them.
   */
  "row-skipped": { readonly count: number; readonly allowed?: boolean };
  /**
   * The file does not state a unit, so one was assumed, or guessed from its values.
   *
   * Check the guess. If it is wrong, state the unit.
   */
  "unit-assumed": { readonly unit: string };
  /**
   * A value is far larger or smaller than is usual for its kind. Most often it is in the wrong unit.
   *
   * Check the unit. Epochal counts in volts, teslas, metres and seconds.
   */
  "implausible-size": NoFacts;
  /**
   * A query, on metadata or on HED tags, cannot be understood.
   *
   * Mend it at the place in the message. Check its quotes, brackets and operators.
   */
  "bad-query": NoFacts;
}
