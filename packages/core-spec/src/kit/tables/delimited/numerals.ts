/** What separates a number's whole part from its decimals. */
export type DecimalMark = "." | ",";

const MISSING = /^(?:|n\/a|#n\/a|na|<na>|nan|null|\.)$/i;
const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const GROUPED: Record<DecimalMark, RegExp> = {
  ".": /^[+-]?[1-9]\d{0,2}(?:[,'’ \u00a0\u202f]\d{3})+(?:\.\d*)?$/,
  ",": /^[+-]?[1-9]\d{0,2}(?:[.'’ \u00a0\u202f]\d{3})+(?:,\d*)?$/,
};
const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));

/** Whether a cell is empty, or says that there is no value: `n/a`, `NA`, `#N/A`, `NaN`, `null` or a lone point. */
export function isMissingCell(cell: string): boolean {
  return cell.length <= 4 && MISSING.test(cell);
}

/** A numeral with a decimal point and no grouping, or null when the cell is no number under this mark. */
export function toNumeral(cell: string, mark: DecimalMark): string | null {
  if (mark === "." && PLAIN.test(cell)) return cell;
  const signed = cell.trim().replace(/^[−–]/, "-");
  if (GROUPED[mark].test(signed)) {
    return signed.replace(mark === "." ? /[^\d+.-]/g : /[^\d+,-]/g, "").replace(",", ".");
  }
  if (mark === "," && signed.includes(".")) return null;
  const pointed = mark === "," ? signed.replace(",", ".") : signed;
  return PLAIN.test(pointed) ? pointed : null;
}

/** The mark that a cell proves to be in use: `1,5` does, and `1,500` and `15` do not. */
export function provenMark(cell: string): DecimalMark | null {
  const [withPoint, withComma] = [toNumeral(cell, "."), toNumeral(cell, ",")];
  return (withPoint === null) === (withComma === null) ? null : withPoint === null ? "," : ".";
}

/**
 * The value of a short plain decimal, read in place, or NaN for anything else. Up to 15 digits are an
 * exact double, and so is the power of ten, so their quotient is correctly rounded.
 */
export function shortDecimal(text: string, start: number, end: number, mark: number): number {
  const negative = text.charCodeAt(start) === 45;
  let [value, digits, point] = [0, 0, -1];
  for (let at = negative ? start + 1 : start; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code >= 48 && code <= 57) {
      value = value * 10 + (code - 48);
      digits++;
    } else if (code === mark && point < 0) point = digits;
    else return Number.NaN;
  }
  if (digits === 0 || digits > 15) return Number.NaN;
  if (point >= 0) value /= POWERS_OF_TEN[digits - point];
  return negative ? -value : value;
}
