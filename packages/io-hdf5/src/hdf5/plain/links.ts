// The members of a group, in each of the three ways in which HDF5 keeps them.
import { checksum } from "./checksum.js";
import { Cursor, type Fetch, need } from "./cursor.js";
import { bodiesOf, MESSAGE, type Message } from "./object-header.js";

/** The address of each member, by its name. */
export type Links = Map<string, number>;

/** A name twice means that a tree leads to one of its nodes twice, and might do so without end. */
function add(links: Links, name: string, address: number): void {
  need(name !== "" && !name.includes("/") && !links.has(name));
  links.set(name, address);
}

function addMessage(links: Links, message: Cursor): void {
  const flags = message.expect("", 1).number(1);
  // Soft links and a kept order of creation are left to the library.
  need((flags & 12) === 0);
  const name = message.text(message.skip(flags & 16 ? 1 : 0).number(1 << (flags & 3)));
  add(links, name, message.number(8));
}

/** The oldest way, and h5py's: a tree whose leaves point into a heap of names. */
function addSymbols(links: Links, fetch: Fetch, table: Cursor): void {
  const tree = table.number(8);
  const heap = fetch(table.number(8), 32).expect("HEAP", 0);
  const size = heap.skip(3).number(8);
  const names = fetch(heap.skip(8).number(8), size);
  function addLeaf(address: number): void {
    const count = fetch(address, 8).expect("SNOD", 1).skip(1).number(2);
    need(count > 0);
    for (const entries = fetch(address + 8, 40 * count); entries.left > 0; entries.skip(20)) {
      const name = new Cursor(names.bytes, names.start, names.end).skip(entries.number(8));
      add(links, name.text(name.left), entries.number(8));
      need(entries.number(4) < 2);
    }
  }
  function addNode(address: number, above?: number): void {
    const head = fetch(address, 8).expect("TREE", 0);
    const [level, count] = [head.number(1), head.number(2)];
    need(above === undefined || (level === above - 1 && count > 0));
    for (const children = fetch(address + 24, 16 * count); children.left > 0; ) {
      const child = children.skip(8).number(8);
      if (level > 0) addNode(child, level);
      else addLeaf(child);
    }
  }
  addNode(tree);
}

/** Returns the function that finds an object of a fractal heap by its ID. */
function fractalHeap(fetch: Fetch, address: number): (id: Cursor) => Cursor {
  const head = fetch(address, 146).verified().expect("FRHP", 0);
  const [idBytes, filters, flags] = [head.number(2), head.number(2), head.number(1)];
  const [width, smallest, largest] = [head.skip(100).number(2), head.number(8), head.number(8)];
  const [bits, root, rows] = [head.number(2), head.skip(2).number(8), head.number(2)];
  need(idBytes === 7 && filters === 0 && flags & 2 && bits === 32 && smallest > 0);
  const children = rows > 0 ? fetch(root, 21 + 8 * rows * width).verified() : undefined;
  children?.expect("FHIB", 0).skip(12);
  const blocks: { offset: number; block: Cursor }[] = [];
  for (let index = 0, offset = 0; index < Math.max(1, rows * width); index++) {
    const size = smallest * 2 ** Math.max(0, Math.floor(index / width) - 1);
    const position = children ? children.number(8) : root;
    if (position <= Number.MAX_SAFE_INTEGER) {
      need(size <= largest);
      const block = fetch(position, size);
      // This checksum stands inside what it covers, where it counts as zeros.
      const copy = block.bytes.slice(block.start, block.end).fill(0, 17, 21);
      need(
        block.expect("FHDB", 0).skip(8).number(4) === offset && block.number(4) === checksum(copy, 0, size),
      );
      blocks.push({ offset, block });
    }
    offset += size;
  }
  return (id) => {
    const wanted = id.expect("", 0).number(4);
    const found = blocks.findLast(({ offset }) => offset <= wanted);
    need(found);
    const { bytes, start, end } = found.block;
    return new Cursor(bytes, start, end).skip(wanted - found.offset).part(id.number(2));
  };
}

/** Ours, for more than eight members: a tree of one or two levels, whose records point into a fractal heap. */
function addIndexed(links: Links, fetch: Fetch, heap: number, tree: number): void {
  const find = fractalHeap(fetch, heap);
  const head = fetch(tree, 38).verified().expect("BTHD", 0);
  need(head.number(1) === 5 && head.number(4) === 512 && head.number(2) === 11);
  function addNode(depth: number, address: number, count: number): void {
    const children = depth > 0 ? count + 1 : 0;
    const node = fetch(address, 10 + 11 * count + 9 * children).verified();
    node.expect(depth > 0 ? "BTIN" : "BTLF", 0).skip(1);
    for (let i = 0; i < count; i++) addMessage(links, find(node.skip(4)));
    for (let i = 0; i < children; i++) addNode(0, node.number(8), node.number(1));
  }
  const depth = head.number(2);
  need(depth <= 1);
  addNode(depth, head.skip(2).number(8), head.number(2));
  need(links.size === head.number(8));
}

/** The members of the group with these messages. */
export function linksOf(fetch: Fetch, messages: readonly Message[]): Links {
  const links: Links = new Map();
  const [table] = bodiesOf(messages, MESSAGE.symbols);
  const [info] = bodiesOf(messages, MESSAGE.linkInfo);
  if (table) addSymbols(links, fetch, table);
  else {
    need(info?.expect("", 0).number(1) === 0);
    const heap = info.number(8);
    if (heap <= Number.MAX_SAFE_INTEGER) addIndexed(links, fetch, heap, info.number(8));
    else for (const message of bodiesOf(messages, MESSAGE.link)) addMessage(links, message);
  }
  return links;
}
