import { writeFileSync } from "node:fs";
import { openInput } from "@epochal/core-spec";
import { concatBytes, streamContent } from "@epochal/core-spec/plugin";
import { scratchFolder } from "test-support";
import { expect, test } from "vitest";

const scratch = scratchFolder();

test("a stream that reuses its memory gives the same content through one buffer", async () => {
  const content = Buffer.alloc(9_000_000, "seven b");
  writeFileSync(scratch("content"), content);
  const [copies, buffers] = [[], new Set()];
  for await (const chunk of streamContent(await openInput(scratch("content")), { reuse: true })) {
    copies.push(chunk.slice());
    buffers.add(chunk.buffer);
  }
  expect([content.equals(concatBytes(copies)), copies.length, buffers.size]).toEqual([true, 3, 1]);
});
