import { scratchFolder } from "test-support";
import { afterAll, expect, test } from "vitest";
import { Bench } from "../bench.js";
import { noise, runScript } from "../harness.js";
import { formatRow, meetsTarget } from "../rows.js";

const rows = [];
const bench = new Bench("Doubling", scratchFolder()(), { clock: "wall", rounds: 1 }, (row) => rows.push(row));
const data = noise([3, 5]);
const doubling = { ours: () => data.data.map((value) => 2 * value), arrays: { data } };
afterAll(() => bench.close());

test("a comparison reports its ratio only when the two results agree", async () => {
  await expect(bench.compare({ ...doubling, peer: "2.001 * data" })).rejects.toThrow(/differs/);
  await expect(bench.compare({ ...doubling, peer: "missing" })).rejects.toThrow(/NameError/);
  expect(rows).toEqual([]);
  await bench.compare({ ...doubling, peer: "2 * data", atLeast: 1e12 });
  expect(rows.map(formatRow)).toEqual([expect.stringMatching(/^MISS Doubling .* x MNE/)]);
});

test("a figure outside its limits, or no figure, misses", () => {
  const verdicts = [0.5, 1, 2, 3, Number.NaN].map((value) => meetsTarget({ value, atLeast: 1, atMost: 2 }));
  expect(verdicts).toEqual([false, true, true, false, false]);
});

test("a child's peak memory includes what it touched, and its failure is ours", async () => {
  const { peakBytes, stdout } = await runScript(
    "new Uint8Array(2e8).fill(1); console.log(process.argv[1]);",
    ["word"],
  );
  expect([peakBytes > 2e8, stdout]).toEqual([true, "word\n"]);
  await expect(runScript("process.exit(3)")).rejects.toThrow(/code 3/);
});
