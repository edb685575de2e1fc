/** Where in its input a failure or a notice arose. */
export interface Place {
  readonly file?: string;
  /** Counted from 1. */
  readonly line?: number;
  /** Counted from 0. */
  readonly byte?: number;
  /** A header field, a column, an option or a JSON Pointer. */
  readonly field?: string;
}

/** A place as people read it: `events.tsv, line 4, onset`. Empty when nothing is known. */
export function describePlace({ file, line, byte, field }: Place = {}): string {
  const parts = [file, line !== undefined && `line ${line}`, byte !== undefined && `byte ${byte}`, field];
  return parts.filter(Boolean).join(", ");
}
