import { Annotations } from "@epochal/core-spec";
import { readAnnotationsCsv, writeAnnotationsCsv } from "@epochal/io-text";
import { scratchFolder } from "test-support";
import { expect, test } from "vitest";

const scratch = scratchFolder();

test("a comma in an extra that is named like a time does not make the real times thousands", async () => {
  const items = [
    { onset: 1, duration: "1.002", description: "a", extras: { duration_s: "1,5", gain: 0.25 } },
  ];
  const annotations = new Annotations({ items });
  await writeAnnotationsCsv(scratch("x.csv"), annotations, { onNotice() {} });
  expect((await readAnnotationsCsv(scratch("x.csv"))).equals(annotations)).toBe(true);
});
