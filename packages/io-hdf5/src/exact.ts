// What MNE's fields cannot hold lies beside them, as JSON under a key that MNE ignores. Each entry repeats
// the usual values that it refines, and counts only while the file still has those.
import type { Json, NoticeOptions } from "@epochal/core-spec";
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
  readonly #entries: Readonly<Record<string, { usual?: Json; exact?: Json } | null>> = {};
  readonly #onNotice: NoticeOptions["onNotice"];

  constructor(state: Field, { onNotice }: NoticeOptions) {
    this.#onNotice = onNotice;
    try {
      this.#entries = { ...JSON.parse(state.find(EXACT_KEY)?.text() ?? "{}") };
    } catch {
      this.#ignore(EXACT_KEY, "are damaged");
    }
  }

  /** What `build` makes of an entry. Undefined when it is absent, out of date, or makes `build` throw. */
  use<Wire, Result>(name: string, usual: Json, build: (exact: Wire) => Result): Result | undefined {
    const entry = this.#entries[name];
    if (!entry) return undefined;
    if (JSON.stringify(entry.usual) !== JSON.stringify(usual))
      return this.#ignore(name, "no longer agree with the usual fields");
    try {
      return build(entry.exact as Wire);
    } catch {
      return this.#ignore(name, "are damaged");
    }
  }

  #ignore(field: string, why: string): undefined {
    const message = `The exact values that Epochal wrote ${why}, and are ignored.`;
    this.#onNotice?.({ code: "exact-values-ignored", message, place: { field } });
  }
}
