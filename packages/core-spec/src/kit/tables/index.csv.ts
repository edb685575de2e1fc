export { type CsvOptions, tableToCsv } from "./csv.js";
export { columnKey, type DelimitedText } from "./delimited/delimited-text.js";
export { type DecimalMark, isMissingCell } from "./delimited/numerals.js";
export { type DelimitedOptions, parseDelimited } from "./delimited/parse.js";
export type { Delimiter } from "./delimited/scanner.js";
export { guardFormula, unguardFormula } from "./formula-guard.js";
