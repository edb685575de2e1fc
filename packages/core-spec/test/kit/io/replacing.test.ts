import { chmodSync, readdirSync, readFileSync, statfsSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { writeAtomically, writeContent } from "@epochal/core-spec/plugin";
import { collectNotices, failure, scratchFolder } from "test-support";
import { expect, test } from "vitest";

const scratch = scratchFolder();

function existing(name, mode) {
  writeFileSync(scratch(name), "old");
  chmodSync(scratch(name), mode);
  return scratch(name);
}

test("a read-only file is not replaced, even by an administrator", async () => {
  const file = existing("locked.txt", 0o444);
  expect((await failure(() => writeContent(file, "new", { overwrite: true }))).code).toBe(
    "permission-denied",
  );
  expect(readFileSync(file, "utf8")).toBe("old");
});

test.runIf(process.platform !== "win32").each([0o664, 0o600, 0o777])(
  "a replaced file keeps its mode %i, whatever the umask",
  async (mode) => {
    const file = existing(`${mode}.txt`, mode);
    await writeContent(file, "new", { overwrite: true });
    expect([readFileSync(file, "utf8"), statSync(file).mode & 0o777]).toEqual(["new", mode]);
  },
);

test("an output that cannot fit is refused with both sizes, and leaves nothing", async () => {
  const error = await failure(() =>
    writeAtomically(scratch("huge.bin"), {}, async ({ name, create, reserve }) => {
      await create(name);
      await reserve(9e15);
    }),
  );
  expect(error).toMatchObject({ code: "disk-full", facts: { bytes: 9e15, free: expect.any(Number) } });
  expect(readdirSync(dirname(scratch("huge.bin"))).filter((name) => name.includes("huge"))).toEqual([]);
});

test("an output is announced from a gigabyte on", async ({ skip }) => {
  const { bavail, bsize } = statfsSync(dirname(scratch("large.bin")));
  skip(bavail * bsize < 2e9);
  const { notices, onNotice } = collectNotices();
  for (const bytes of [1e9 - 1, 1e9])
    await writeAtomically(scratch("large.bin"), { onNotice }, ({ reserve }) => reserve(bytes));
  expect(notices).toMatchObject([{ code: "large-output", facts: { bytes: 1e9 } }]);
});

test("a file that is to be removed stays when the write fails, and needs overwrite", async () => {
  const part = existing("part.txt", 0o644);
  const failing = writeAtomically(scratch("a.txt"), { overwrite: true }, async ({ remove }) => {
    await remove("part.txt");
    throw new Error("stopped");
  });
  await expect(failing).rejects.toThrow("stopped");
  const error = await failure(() =>
    writeAtomically(scratch("a.txt"), {}, ({ remove }) => remove("part.txt")),
  );
  expect([error.code, readFileSync(part, "utf8")]).toEqual(["output-exists", "old"]);
});
