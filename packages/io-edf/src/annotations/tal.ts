// A time-stamped annotation list (TAL): `+onset [\x15 duration] \x14 text \x14 text \x14 \0`.
import { type Annotation, type AnnotationInit, Rational } from "@epochal/core-spec";

const DURATION_MARK = "\x15";
const SEPARATOR = "\x14";
/** Far more digits than any clock has. */
const DECIMAL = String.raw`(?:\d{1,30}(?:[.,]\d{0,60})?|[.,]\d{1,60})`;
const TIMING = new RegExp(`^([+-]?${DECIMAL})(?:${DURATION_MARK}(${DECIMAL})?)?$`);
/** MNE writes an annotation once for each of its channels, as `description@@channel`. */
const CHANNEL_MARK = "@@";
const MOST_DECIMALS = 24;

export interface Tal {
  /** Seconds from the header's start time. */
  readonly onset: Rational;
  readonly duration: Rational;
  /** The first text of a record's first list is empty: that list stamps the record. */
  readonly texts: readonly string[];
}

/** One list without its closing NUL, or null when it is malformed. */
export function decodeTal(text: string): Tal | null {
  const [timing, ...texts] = text.split(SEPARATOR);
  const [, onset, duration = "0"] = TIMING.exec(timing) ?? [];
  if (onset === undefined || texts.length === 0) return null;
  const exact = (decimal: string): Rational => Rational.from(decimal.replace(",", "."));
  return { onset: exact(onset), duration: exact(duration), texts };
}

/** The onset and the duration that a text would state at the start of a list, or null. */
export function timeIn(text: string): Tal | null {
  return /^[+-]/.test(text) ? decodeTal(text + SEPARATOR) : null;
}

/** The lists that a stamp's texts are if the NULs between lists are missing. None unless they start with a time. */
export function splitRunOn(stamp: Tal): Tal[] {
  const texts = stamp.texts.filter(Boolean);
  const lists: string[][] = [];
  for (const [i, text] of texts.entries()) {
    const isTime = timeIn(text) && i + 1 < texts.length && lists.at(-1)?.length !== 1;
    if (isTime) lists.push([text]);
    else if (i === 0) return [];
    else lists.at(-1)?.push(text);
  }
  return lists.flatMap((list) => decodeTal(list.join(SEPARATOR)) ?? []);
}

/**
 * The annotations in some lists. Copies that differ only in their `@@channel` become one. A list of several
 * texts is complete in itself, so the fixations of two eyes stay two when they coincide.
 */
export function talsToItems(tals: readonly Tal[], chNames: readonly string[]): AnnotationInit[] {
  const known = new Set(chNames);
  const items: AnnotationInit[] = [];
  const shared = new Map<string, string[]>();
  for (const { onset, duration, texts } of tals) {
    const stated = texts.filter(Boolean);
    const open = stated.length > 1 ? new Map<string, string[]>() : shared;
    for (const text of stated) {
      const mark = text.lastIndexOf(CHANNEL_MARK);
      const channel = text.slice(mark + CHANNEL_MARK.length);
      if (mark < 0 || !known.has(channel)) {
        items.push({ onset, duration, description: text });
        continue;
      }
      const description = text.slice(0, mark);
      const key = `${onset} ${duration} ${description}`;
      const names = open.get(key);
      if (names && !names.includes(channel)) {
        names.push(channel);
      } else {
        open.set(key, [channel]);
        items.push({ onset, duration, description, chNames: open.get(key) });
      }
    }
  }
  return items;
}

/**
 * A time that decimals can spell: itself if they can, else the shortest decimal that is the same double,
 * which a reader with the rate turns back into a sample's exact time.
 */
export function toSpellable(time: Rational): Rational {
  const exact = time.toDecimal();
  return exact !== null && exact.length <= MOST_DECIMALS
    ? time
    : Rational.from(Rational.from(String(time.toNumber())).toFixed(MOST_DECIMALS));
}

export function encodeTal({ onset, duration, texts }: Tal): string {
  const timing = `${onset.sign < 0 ? "" : "+"}${onset.toDecimal()}${duration.sign > 0 ? DURATION_MARK + duration.toDecimal() : ""}`;
  return `${[timing, ...texts].join(SEPARATOR)}${SEPARATOR}\0`;
}

/** The texts that stand for an annotation. `labels` gives the label of each channel in the file. */
export function textsOf({ description, chNames }: Annotation, labels: ReadonlyMap<string, string>): string[] {
  const plain = [SEPARATOR, DURATION_MARK, "\0"].reduce(
    (text, mark) => text.replaceAll(mark, " "),
    description,
  );
  const named = chNames.flatMap((name) => labels.get(name) ?? []);
  // An empty text would read as a record's stamp.
  return named.length > 0 ? named.map((label) => plain + CHANNEL_MARK + label) : [plain || " "];
}
