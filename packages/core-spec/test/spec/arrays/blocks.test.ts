import { readBlocks } from "@epochal/core-spec";
import { arraySource, mapSource, selectSource } from "@epochal/core-spec/plugin";
import { expect, test } from "vitest";

const whole = arraySource({
  data: Float64Array.from({ length: 42 }, (_, i) => i),
  shape: [3, 7],
  complex: true,
});
const doubled = mapSource(whole, {}, (block) => ({ ...block, data: block.data.map((value) => 2 * value) }));

async function collect(source, reuse) {
  const [values, buffers] = [[], new Set()];
  for await (const { array } of readBlocks(source, { axes: [1], maxBytes: 100, reuse })) {
    values.push([array.shape, [...array.data]]);
    buffers.add(array.data.buffer);
  }
  return { values, shared: buffers.size === 1 };
}

test.each([
  ["an array", whole, true],
  [
    "a selection",
    selectSource(whole, [
      [2, 0],
      [6, 1, 2, 3],
    ]),
    true,
  ],
  ["a computed source", doubled, false],
])("blocks of %s are the same when memory is reused", async (_, source, shared) => {
  expect(await collect(source, true)).toEqual({ ...(await collect(source, false)), shared });
});
