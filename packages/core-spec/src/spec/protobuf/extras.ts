// The columns of extras, both ways.
import type { Extras } from "../annotations/annotation.js";
import type { ExtrasMessage } from "../generated/messages.js";
import type { Scalar } from "../values/json.js";
import { checkLength, corrupt, type TextReader, type TextWriter } from "./texts.js";

const [NULL, FALSE, TRUE, INTEGER, NUMBER, STRING] = [0, 1, 2, 3, 4, 5];

/** Adds the extras of one row to the columns, and returns how many there are. */
export function addExtras(columns: ExtrasMessage, extras: Extras, texts: TextWriter): number {
  const before = columns.names.length;
  for (const name in extras) {
    const value = extras[name];
    columns.names.push(texts.shared(name));
    if (typeof value === "string") {
      columns.kinds.push(STRING);
      columns.strings.push(texts.shared(value));
    } else if (typeof value === "number") {
      const isInteger = (value | 0) === value;
      columns.kinds.push(isInteger ? INTEGER : NUMBER);
      (isInteger ? columns.integers : columns.numbers).push(value);
    } else {
      columns.kinds.push(value === null ? NULL : value ? TRUE : FALSE);
    }
  }
  return columns.names.length - before;
}

/** A function that gives the extras of the next row at each call. */
export function extrasReader(
  columns: ExtrasMessage | null,
  count: number,
  texts: TextReader,
): () => Extras | undefined {
  if (!columns) return () => undefined;
  const { counts, names, kinds, integers, numbers, strings } = columns;
  const total = counts.reduce((sum, length) => sum + length, 0);
  const ofKind = (wanted: number): number => kinds.reduce((sum, kind) => sum + Number(kind === wanted), 0);
  checkLength("extras.counts", counts, count, 0);
  checkLength("extras.names", names, total);
  checkLength("extras.kinds", kinds, total);
  checkLength("extras.integers", integers, ofKind(INTEGER));
  checkLength("extras.numbers", numbers, ofKind(NUMBER));
  checkLength("extras.strings", strings, ofKind(STRING));
  let [row, entry, integer, number, string] = [0, 0, 0, 0, 0];
  function nextValue(kind: number): Scalar {
    if (kind === INTEGER) return integers[integer++];
    if (kind === STRING) return texts.at(strings[string++], "extras.strings");
    if (kind === NULL) return null;
    if (kind === FALSE || kind === TRUE) return kind === TRUE;
    if (kind === NUMBER && Number.isFinite(numbers[number])) return numbers[number++];
    throw corrupt("extras", `has a value that JSON cannot hold in row ${row - 1}`);
  }
  return () => {
    const stop = entry + (counts[row++] ?? 0);
    if (entry === stop) return undefined;
    let extras: Record<string, Scalar> = {};
    for (; entry < stop; entry++) {
      const name = texts.at(names[entry], "extras.names");
      if (Object.hasOwn(extras, name)) throw corrupt("extras.names", `repeats a name in row ${row - 1}`);
      // Assigning to this one name would set the prototype instead.
      if (name === "__proto__") extras = { ...extras, [name]: nextValue(kinds[entry]) };
      else extras[name] = nextValue(kinds[entry]);
    }
    return extras;
  };
}
