// In MNE's layout each number of a header is an object of its own, and the library takes a tenth of a millisecond for
// each. So it is in MATLAB's. The plain structures that these and Epochal write are read here. All else is declined,
// damage too, and the library then gives the value or the error.
import type { Range } from "@epochal/core-spec";
import type { Metadata } from "h5wasm";
import type { Hdf5View } from "../file.js";
import { type Cursor, DECLINED, type Fetch, need } from "./cursor.js";
import {
  type Attribute,
  attributeOf,
  attributeText,
  type Dataset,
  datasetOf,
  globalHeap,
} from "./datasets.js";
import { type Links, linksOf } from "./links.js";
import { bodiesOf, MESSAGE, type Message, messagesAt } from "./object-header.js";

/** The address of the root group. The file starts at the base that it states, and is as long as it says. */
function rootOf(fetch: Fetch, base: number, size: number): number {
  const version = fetch(0, 9).expect("\x89HDF\r\n\x1a\n").number(1);
  need(version === 0 || version === 2);
  const block = version === 0 ? fetch(0, 72).skip(13) : fetch(0, 48).verified().skip(9);
  need(block.number(1) === 8 && block.number(1) === 8);
  need(block.skip(version === 0 ? 9 : 1).number(8) === base && block.skip(8).number(8) <= size);
  return block.skip(version === 0 ? 16 : 0).number(8);
}

/** Reads a file without the library. Each method gives what the library's would, or throws `DECLINED`. */
export class PlainFile implements Hdf5View {
  readonly #fetch: Fetch;
  readonly #size: number;
  readonly #base: number;
  readonly #groups = new Map<string, Links>();
  readonly #heaps = new Map<number, Map<number, Cursor>>();
  /** Several questions about one object come in a row. */
  #last: { path: string; messages: Message[]; dataset?: Dataset } | undefined;

  /** `base` is the length of the user's block. Addresses count from its end. */
  constructor(fetch: Fetch, size: number, base = 0) {
    this.#fetch = base === 0 ? fetch : (position, length) => fetch(base + position, length);
    this.#size = size;
    this.#base = base;
  }

  kind(path: string): "group" | "dataset" {
    for (const { type } of this.#object(path).messages) {
      if (type === MESSAGE.layout) return "dataset";
      if (type === MESSAGE.symbols || type === MESSAGE.linkInfo) return "group";
    }
    throw DECLINED;
  }

  members(path: string): string[] {
    return [...this.#links(path).keys()].sort();
  }

  describe(path: string): Metadata {
    return this.#dataset(path).metadata;
  }

  /** Where a dataset's elements begin. They lie in the file as they would in memory. */
  address(path: string): number {
    const { place, length } = this.#dataset(path);
    need(typeof place === "number" && this.#base + place + length <= this.#size);
    return this.#base + place;
  }

  bytes(path: string, _: Metadata, ranges?: readonly Range[]): Uint8Array<ArrayBuffer> {
    need(!ranges);
    const { place, length } = this.#dataset(path);
    if (length === 0) return new Uint8Array(0);
    const { bytes, start, end } = typeof place === "number" ? this.#fetch(place, length) : place;
    return bytes.slice(start, end);
  }

  byteSequence(): never {
    throw DECLINED;
  }

  reference(path: string): bigint {
    return BigInt(this.#headerAt(path));
  }

  attributeNames(path: string): string[] {
    return this.#attributes(path)
      .map(({ name }) => name)
      .sort();
  }

  attribute(path: string, name: string): string {
    const found = this.#attributes(path).find((attribute) => attribute.name === name);
    need(found);
    return attributeText(found, this.#heap);
  }

  #attributes(path: string): Attribute[] {
    return bodiesOf(this.#object(path).messages, MESSAGE.attribute).map(attributeOf);
  }

  readonly #heap = (address: number): Map<number, Cursor> => {
    const heap = this.#heaps.get(address) ?? globalHeap(this.#fetch, address);
    this.#heaps.set(address, heap);
    return heap;
  };

  #headerAt(path: string): number {
    const cut = path.lastIndexOf("/");
    const address =
      path === "/"
        ? rootOf(this.#fetch, this.#base, this.#size)
        : this.#links(path.slice(0, cut) || "/").get(path.slice(cut + 1));
    need(address !== undefined);
    return address;
  }

  #object(path: string): { messages: Message[]; dataset?: Dataset } {
    if (this.#last?.path === path) return this.#last;
    this.#last = { path, messages: messagesAt(this.#fetch, this.#headerAt(path)), dataset: undefined };
    return this.#last;
  }

  #links(path: string): Links {
    let links = this.#groups.get(path);
    if (!links) {
      links = linksOf(this.#fetch, this.#object(path).messages);
      this.#groups.set(path, links);
    }
    return links;
  }

  #dataset(path: string): Dataset {
    const object = this.#object(path);
    const only = (type: number): Cursor => {
      const bodies = bodiesOf(object.messages, type);
      need(bodies.length === 1);
      return bodies[0];
    };
    object.dataset ??= datasetOf(only(MESSAGE.space), only(MESSAGE.type), only(MESSAGE.layout));
    return object.dataset;
  }
}
