/** A spreadsheet runs a cell that starts with one of these, even after white space. */
const FORMULA = /^'*(?:\s*[=+\-@]|[\t\r])/;

/** Text that a spreadsheet would take for a formula, with an apostrophe in front. Other text is unchanged. */
export function guardFormula(text: string): string {
  return FORMULA.test(text) ? `'${text}` : text;
}

/** The inverse of {@link guardFormula}. */
export function unguardFormula(text: string): string {
  return text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text;
}
