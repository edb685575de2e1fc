import { type DataSource, EpochalError, type Matrix } from "@epochal/core-spec";
import { type Dict, type Item, isKind } from "./items.js";

/** An item of a file with its place there. Asking for it as what it is not is a `corrupt-file` error. */
export class Field {
  readonly item: Item;
  /** As Python would name it, without the brackets: `info.chs.3.loc`. */
  readonly path: string;

  constructor(item: Item, path = "") {
    this.item = item;
    this.path = path;
  }

  invalid(expected: string): EpochalError {
    return new EpochalError("corrupt-file", `This must be ${expected}.`, { field: this.path });
  }

  entries(): Dict {
    if (!isKind(this.item, "dict")) throw this.invalid("a dict");
    return this.item.entries;
  }

  /** The entry of a dict, or undefined when it is absent or None. */
  find(key: string): Field | undefined {
    const item = this.entries().get(key) ?? null;
    return item === null ? undefined : this.#child(item, key);
  }

  get(key: string): Field {
    const found = this.find(key);
    if (!found) throw this.#child(null, key).invalid("present");
    return found;
  }

  /** The members of a list or a tuple, or the rows of an array. */
  list(): Field[] {
    const { item } = this;
    if (isKind(item, "array") && item.shape.length > 0 && (item.values.length > 0 || item.shape[0] === 0)) {
      const [rows, ...shape] = item.shape;
      const all = Array.from(item.values);
      const size = all.length / rows;
      return Array.from({ length: rows }, (_, i) =>
        this.#child(
          { kind: "array", dtype: item.dtype, shape, values: all.slice(i * size, (i + 1) * size) },
          i,
        ),
      );
    }
    if (!Array.isArray(item) && !isKind(item, "tuple")) throw this.invalid("a list");
    return (Array.isArray(item) ? item : item.items).map((member, i) => this.#child(member, i));
  }

  /** A string, or the text of a date. */
  text(): string {
    if (isKind(this.item, "text")) return this.item.text;
    if (typeof this.item !== "string") throw this.invalid("a string");
    return this.item;
  }

  /** What a text of JSON holds. */
  json(): unknown {
    try {
      return JSON.parse(this.text());
    } catch {
      throw this.invalid("JSON");
    }
  }

  texts(): string[] {
    return this.list().map((member) => member.text());
  }

  /** Any one number. Older files hold some in an array. */
  number(): number {
    const { item } = this;
    if (isKind(item, "array") && item.values.length === 1) return item.values[0];
    if (!["number", "bigint", "boolean"].includes(typeof item)) throw this.invalid("a number");
    return Number(item);
  }

  /** The numbers of an array of any shape, or of a list. */
  numbers(): ArrayLike<number> {
    return isKind(this.item, "array") ? this.item.values : this.list().map((member) => member.number());
  }

  matrix(): Matrix {
    if (isKind(this.item, "array") && this.item.values.length === 0) return [];
    return this.list().map((row) => Array.from(row.numbers()));
  }

  source(): DataSource {
    if (!isKind(this.item, "data")) throw this.invalid("an array");
    return this.item.source;
  }

  #child(item: Item, key: string | number): Field {
    return new Field(item, this.path ? `${this.path}.${key}` : String(key));
  }
}
