// What MNE's fields cannot hold lies beside them, as JSON under a key that MNE ignores. Each entry repeats
// the usual values that it refines, and counts only while the file still has those.

import type { Json, NoticeOptions } from "@epochal/core-spec";
import { trustExact } from "@epochal/core-spec/plugin";
import type { Field } from "./h5io/field.js";

export const EXACT_KEY = "epochal";

export class ExactWriter {
  readonly #entries: Record<string, Json> = {};

  add(name: string, usual: Json, exact: Json): void {
    this.#entries[name] = { usual, exact };
  }

  toString(): string {
    return JSON.stringify(this.#entries);
  }
}

export class ExactReader {
  readonly #entries: Readonly<Record<string, { usual?: Json; exact?: Json } | null>>;
  readonly #onNotice: NoticeOptions["onNotice"];

  constructor(state: Field, { onNotice }: NoticeOptions) {
    this.#onNotice = onNotice;
    const parse = (): object => JSON.parse(state.find(EXACT_KEY)?.text() ?? "{}");
    this.#entries = { ...trustExact(parse, { onNotice, place: { field: EXACT_KEY } }) };
  }

  /** What `build` makes of an entry. Undefined when it is absent, out of date, or makes `build` throw. */
  use<Wire, Result>(name: string, usual: Json, build: (exact: Wire) => Result): Result | undefined {
    const entry = this.#entries[name];
    if (!entry) return undefined;
    const agrees = JSON.stringify(entry.usual) === JSON.stringify(usual);
    return trustExact((onEdited) => (agrees ? build(entry.exact as Wire) : onEdited()), {
      onNotice: this.#onNotice,
      place: { field: name },
    });
  }
}
