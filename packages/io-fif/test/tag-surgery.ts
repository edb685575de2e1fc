// Takes files apart and puts them together without the code under test.

export function words(...values) {
  const bytes = Buffer.alloc(4 * values.length);
  for (const [i, value] of values.entries()) bytes.writeInt32BE(value, 4 * i);
  return bytes;
}

export function floats(...values) {
  const bytes = Buffer.alloc(4 * values.length);
  for (const [i, value] of values.entries()) bytes.writeFloatBE(value, 4 * i);
  return bytes;
}

export const intTag = (kind, ...values) => ({ kind, type: 3, data: words(...values) });
export const isStart = (block) => (tag) => tag.kind === 104 && tag.data.readInt32BE() === block;
export const isEnd = (block) => (tag) => tag.kind === 105 && tag.data.readInt32BE() === block;

export function splitTags(file) {
  const bytes = Buffer.from(file);
  const tags = [];
  for (let at = 0; at < bytes.length; ) {
    const [kind, type, size, next] = [0, 4, 8, 12].map((offset) => bytes.readInt32BE(at + offset));
    tags.push({ kind, type, next, at, data: bytes.subarray(at + 16, at + 16 + size) });
    at += 16 + size;
  }
  return tags;
}

export function joinTags(tags) {
  return Buffer.concat(
    tags.flatMap(({ kind, type, data, size = data.length, next = 0 }) => [
      words(kind, type, size, next),
      data,
    ]),
  );
}

/** `change` gives what takes a tag's place: a tag, a list, or undefined to keep it. */
export function editTags(file, change) {
  return joinTags(splitTags(file).flatMap((tag, index) => change(tag, index) ?? tag));
}

export const findTags = (file, kind) => splitTags(file).filter((tag) => tag.kind === kind);
