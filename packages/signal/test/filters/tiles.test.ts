import { expect, test } from "vitest";
import { tiledSource } from "../../src/filters/tiles.js";

test("a walk through data too large to keep makes each tile once, also when reads come together", async () => {
  const [channels, tile] = [64, 2 ** 16];
  const made = [];
  const source = tiledSource([channels, 6 * tile], tile, async (own, { start }, targets) => {
    made.push(start / tile);
    await Promise.resolve();
    for (const [i, target] of targets.entries()) target.fill(start / tile + own[i] / 10);
  });
  const seams = [1, 2, 3, 4, 5];
  const blocks = await Promise.all(
    seams.map((seam) => source.read([[2, 1, 2], { start: seam * tile - 1, stop: seam * tile + 1 }])),
  );
  expect(blocks.map(({ data }) => [...data])).toEqual(
    seams.map((seam) => [0.2, 0.1, 0.2].flatMap((part) => [seam - 1 + part, seam + part])),
  );
  expect(made).toEqual([0, ...seams]);
});
