const LONGEST_QUOTE = 60;
const LONGEST_LIST = 8;

/** A user's value for a message: quoted, on one line, and cut when long. */
export function quote(value: unknown): string {
  if (typeof value !== "string") return String(value).slice(0, LONGEST_QUOTE);
  return JSON.stringify(value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value);
}

/** Several values for a message: `"a", "b" and 12 more`. */
export function quoteList(values: Iterable<unknown>): string {
  const all = [...values];
  if (all.length === 0) return "none";
  const shown = all.slice(0, LONGEST_LIST).map(quote).join(", ");
  return all.length > LONGEST_LIST ? `${shown} and ${all.length - LONGEST_LIST} more` : shown;
}

/** `1 epoch`, `3 epochs`. */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : plural}`;
}

/** `512 B`, `4.4 GB`. */
export function describeBytes(bytes: number): string {
  const units = ["B", "kB", "MB", "GB", "TB"];
  const power = Math.min(units.length - 1, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  return `${Number((bytes / 1000 ** power).toPrecision(3))} ${units[power]}`;
}
