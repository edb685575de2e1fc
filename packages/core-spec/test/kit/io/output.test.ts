import {
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { memoryOutput } from "@epochal/core-spec";
import { writeAtomically, writeContent } from "@epochal/core-spec/plugin";
import { failure, scratchFolder } from "test-support";
import { expect, test } from "vitest";

const scratch = scratchFolder();
const text = (value) => new TextEncoder().encode(value);

async function writePair({ name, create }) {
  const main = await create(name);
  await main.write(text("??data"));
  await main.writeAt(0, text("04"));
  await (await create("companion")).write(text("more"));
}

test("files appear together, and only at the end", async () => {
  mkdirSync(scratch("pair"));
  await writeAtomically(scratch("pair", "main"), {}, async (destination) => {
    await writePair(destination);
    expect(existsSync(scratch("pair", "main"))).toBe(false);
  });
  expect(readdirSync(scratch("pair")).sort()).toEqual(["companion", "main"]);
  expect(readFileSync(scratch("pair", "main"), "utf8")).toBe("04data");
});

test("a failure or a cancellation leaves the old file and nothing else", async () => {
  mkdirSync(scratch("old"));
  writeFileSync(scratch("old", "main"), "old");
  const controller = new AbortController();
  const options = { overwrite: true, signal: controller.signal };
  for (const spoil of [() => Promise.reject(new Error("broken")), () => controller.abort()]) {
    await expect(
      writeAtomically(scratch("old", "main"), options, (files) => writePair(files).then(spoil)),
    ).rejects.toThrow(/broken|cancelled/);
    expect([readdirSync(scratch("old")), readFileSync(scratch("old", "main"), "utf8")]).toEqual([
      ["main"],
      "old",
    ]);
  }
});

test("an existing file is replaced only on request, and through its link", async () => {
  writeFileSync(scratch("target"), "old");
  symlinkSync(scratch("target"), scratch("link"));
  expect((await failure(() => writeContent(scratch("link"), "new"))).code).toBe("output-exists");
  await writeContent(scratch("link"), "new", { overwrite: true });
  expect([lstatSync(scratch("link")).isSymbolicLink(), readFileSync(scratch("target"), "utf8")]).toEqual([
    true,
    "new",
  ]);
});

test("a missing folder is named as the cause", async () => {
  expect((await failure(() => writeContent(scratch("none", "x"), "x"))).message).toContain(
    "folder does not exist",
  );
});

test("a write to memory can be read back with its companions", async () => {
  const output = memoryOutput("main");
  await writeAtomically(output, {}, writePair);
  const source = await output.open();
  expect(await source.read(0, source.size)).toEqual(text("04data"));
  expect((await source.folder.open("companion")).size).toBe(4);
});
