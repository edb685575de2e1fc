import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readlinkSync, writeFileSync } from "node:fs";
import { openInput } from "@epochal/core-spec";
import { hdf5Format, readTfr, writeTfr } from "@epochal/io-hdf5";
import { build } from "esbuild";
import { failure, mutate, scratchFolder } from "test-support";
import { expect, test, vi } from "vitest";
import { fixture, toBytes, values } from "./samples.js";

const scratch = scratchFolder();

/** Runs a module in a new process, after a line of shell. */
function run(shell, source, ...args) {
  const node = [
    process.execPath,
    "--conditions=@epochal/source",
    "--import",
    "tsx",
    "--input-type=module",
    "--eval",
    source,
    ...args,
  ];
  return spawnSync("sh", ["-c", `${shell}; exec "$@"`, "sh", ...node], {
    encoding: "utf8",
    timeout: 120_000,
  });
}

const WRITE_48_MB = `
  import { Info, RawTFR } from "@epochal/core-spec";
  import { writeTfr } from "@epochal/io-hdf5";
  const data = { data: new Float64Array(6e6), shape: [1, 600, 1e4] };
  const tfr = new RawTFR({ info: new Info({ sfreq: 1, chNames: ["a"] }), freqs: new Array(600).fill(1), data });
  const [, path, kill] = process.argv;
  const onProgress = ({ done }) => kill && done > 3e6 && process.kill(process.pid, "SIGKILL");
  await writeTfr(path, tfr, { overwrite: true, onProgress }).catch((error) => process.stdout.write(error.code));`;

test("a full disk is a typed error that leaves the old file whole, and no other", async () => {
  await writeTfr(scratch("full-tfr.h5"), values.average);
  const { stdout, stderr } = run("trap '' XFSZ; ulimit -f 20000", WRITE_48_MB, scratch("full-tfr.h5"));
  expect([stdout, stderr]).toEqual(["disk-full", ""]);
  expect(await values.average.equals(await readTfr(scratch("full-tfr.h5")))).toBe(true);
  expect(readdirSync(scratch()).filter((name) => name.includes("full"))).toEqual(["full-tfr.h5"]);
});

test("a kill in the middle of the data leaves the old file whole", async () => {
  await writeTfr(scratch("kill-tfr.h5"), values.average);
  expect(run(":", WRITE_48_MB, scratch("kill-tfr.h5"), "kill").signal).toBe("SIGKILL");
  expect(await values.average.equals(await readTfr(scratch("kill-tfr.h5")))).toBe(true);
});

test("importing the package loads no WebAssembly, and the first use does", () => {
  const source = `
    let large = 0;
    const { instantiate } = WebAssembly;
    WebAssembly.instantiate = (bytes, ...rest) => { large += bytes.byteLength > 1e6; return instantiate(bytes, ...rest); };
    const { Annotations, memoryOutput } = await import("@epochal/core-spec");
    const { writeAnnotationsHdf5 } = await import("@epochal/io-hdf5");
    await new Promise((resolve) => setTimeout(resolve, 200));
    const before = large;
    await writeAnnotationsHdf5(memoryOutput("a.h5"), new Annotations());
    process.stdout.write(before + " " + large);`;
  expect(run(":", source).stdout).toBe("0 1");
});

test.runIf(existsSync("/proc/self/fd"))(
  "no handle is open between calls, here or in the library",
  async () => {
    const { FS } = await import("h5wasm").then((h5wasm) => h5wasm.ready);
    const target = (descriptor) =>
      existsSync(`/proc/self/fd/${descriptor}`) ? readlinkSync(`/proc/self/fd/${descriptor}`) : "";
    const held = () => [
      ...readdirSync("/proc/self/fd")
        .map(target)
        .filter((path) => path.startsWith(scratch())),
      ...FS.streams
        .slice(3)
        .filter(Boolean)
        .map(({ path }) => path),
    ];
    writeFileSync(scratch("gzip-tfr.h5"), fixture("gzip-tfr.h5"));
    await writeTfr(scratch("lazy-tfr.h5"), values.epochs);
    for (const name of ["gzip-tfr.h5", "lazy-tfr.h5"]) {
      const tfr = await readTfr(scratch(name));
      expect(held()).toEqual([]);
      await tfr.getData();
      expect(held()).toEqual([]);
    }
  },
);

test("a file can be replaced by a part of itself, after which the old value says that it has changed", async () => {
  const path = scratch("self-tfr.h5");
  await writeTfr(path, values.epochs);
  const lazy = await readTfr(path);
  await writeTfr(path, lazy.select([2]), { overwrite: true });
  expect(await values.epochs.select([2]).equals(await readTfr(path))).toBe(true);
  expect((await failure(() => lazy.getData())).code).toBe("file-changed");
});

test("a cut file says where it ends and how long it should be", async () => {
  const whole = fixture("power-tfr.h5");
  const error = await failure(() => readTfr(whole.subarray(0, 50_000)));
  expect([error.code, error.place.byte]).toEqual(["truncated-file", 50_000]);
  expect(error.message).toContain(`${whole.length} bytes`);
});

test("a damaged structure is named by its byte", async () => {
  const bytes = Buffer.from(await toBytes(values.average));
  const header = bytes.lastIndexOf("OHDR");
  bytes[header + 30] ^= 1;
  const error = await failure(() => readTfr(bytes));
  expect([error.code, error.place.byte]).toEqual(["corrupt-file", header]);
});

test("a damaged chunk is an error and never garbage", async () => {
  const bytes = Buffer.from(fixture("gzip-tfr.h5"));
  // The chunks were written last, and the gzip level is in their first two bytes.
  bytes[bytes.lastIndexOf(Buffer.from([0x78, 0x5e])) + 20] ^= 0xff;
  const tfr = await readTfr(bytes);
  expect((await failure(() => tfr.getData())).code).toBe("corrupt-file");
});

test("a heap that the library would walk for ever is refused", async () => {
  const bytes = Buffer.from(fixture("power-tfr.h5"));
  const heap = bytes.indexOf("GCOL");
  bytes.fill(0, heap + 16, heap + 32);
  expect(await failure(() => readTfr(bytes))).toMatchObject({ code: "corrupt-file", place: { byte: heap } });
});

test("a heap of a gigabyte in a small file is refused where it stands", async () => {
  const bytes = Buffer.from(fixture("power-tfr.h5"));
  const heap = bytes.indexOf("HEAP");
  bytes.writeUInt32LE(2 ** 30, heap + 8);
  const error = await failure(() => readTfr(bytes));
  expect([error.reason, error.place.byte]).toEqual([expect.stringContaining("heap of strings"), heap]);
});

test("an object without a title is named", async () => {
  const bytes = Buffer.from(fixture("power-tfr.h5"));
  bytes.write("TITLA", bytes.indexOf("TITLE"));
  const error = await failure(() => readTfr(bytes));
  expect([error.code, error.place.field]).toEqual(["corrupt-file", "/mnepython"]);
  expect(error.reason).toContain("lacks the TITLE");
});

test("a title that claims a gigabyte gets no memory for it", async () => {
  const bytes = Buffer.from(fixture("power-tfr.h5"));
  // A string of variable length is its length, then the address of its heap. The first is "dict".
  const reference = Buffer.from(new Uint32Array([4, bytes.indexOf("GCOL"), 0]).buffer);
  bytes.writeUInt32LE(2 ** 30, bytes.indexOf(reference));
  expect((await failure(() => readTfr(bytes))).code).toBe("corrupt-file");
  const library = await (await import("h5wasm")).ready;
  expect(library.HEAPU8.length).toBeLessThan(2 ** 29);
});

test("the caller's code never meets the limit on memory, during a read or after a failed one", async () => {
  const { grow } = WebAssembly.Memory.prototype;
  const seen = new Set();
  const look = () => seen.add(WebAssembly.Memory.prototype.grow);
  const bytes = fixture("gzip-tfr.h5");
  const source = await openInput(bytes);
  const read = (...range) => look() && source.read(...range);
  await (await readTfr({ name: "watched.h5", size: source.size, read })).getData({ onProgress: look });
  await failure(() => readTfr(bytes.subarray(0, 5000)));
  expect([...look()]).toEqual([grow]);
});

test("a shape is not trusted beyond the file's length", async () => {
  const bytes = Buffer.from(fixture("power-tfr.h5"));
  const shape = Buffer.from(new BigUint64Array([3n, 2n, 3n, 15n]).buffer);
  // The shape, and then the largest shape.
  for (let i = 0; i < 2; i++) bytes.writeUInt32LE(2 ** 30, bytes.indexOf(shape));
  expect((await failure(() => readTfr(bytes))).code).toBe("corrupt-file");
});

test("groups that are linked in a loop are refused, and so is a compression that we lack", async () => {
  expect((await failure(() => readTfr(fixture("loop-tfr.h5")))).message).toContain("loop");
  const packed = await readTfr(fixture("lzf-tfr.h5"));
  expect(await failure(() => packed.getData())).toMatchObject({
    code: "unsupported",
    reason: expect.stringContaining("lzf"),
  });
});

test("mutated files give values or typed errors, print nothing, and leave the library sound", async () => {
  const printed = ["error", "log", "warn"].map((method) => vi.spyOn(console, method));
  const read = async (bytes) => (await hdf5Format.read(await openInput(bytes), { onNotice() {} }))[0].load();
  const outcomes = new Set();
  for (const original of [
    fixture("frame-spectrum.h5"),
    fixture("gzip-tfr.h5"),
    await toBytes(values.epochs),
  ]) {
    for (let seed = 0; seed < 50; seed++)
      outcomes.add(
        await read(mutate(original, seed)).then(
          () => "read",
          (error) => error.name,
        ),
      );
  }
  expect(outcomes).toEqual(new Set(["read", "EpochalError"]));
  expect(printed.flatMap((spy) => spy.mock.calls)).toEqual([]);
  expect(await values.epochs.equals(await read(await toBytes(values.epochs)))).toBe(true);
});

test("a file is read and written where Node has frozen the built-in objects", async () => {
  await writeTfr(scratch("frozen-tfr.h5"), values.average);
  // The loader of TypeScript cannot run there, so the package is bundled first.
  const contents = `
    import { readTfr, writeTfr } from "@epochal/io-hdf5";
    await writeTfr(process.argv[3], await readTfr(process.argv[2]));`;
  await build({
    stdin: { contents, resolveDir: import.meta.dirname },
    outfile: scratch("copy.mjs"),
    bundle: true,
    format: "esm",
    platform: "node",
    conditions: ["@epochal/source"],
  });
  const files = ["copy.mjs", "frozen-tfr.h5", "thawed-tfr.h5"].map((name) => scratch(name));
  const { stderr } = spawnSync(process.execPath, ["--frozen-intrinsics", "--no-warnings", ...files]);
  expect(`${stderr}`.slice(-500)).toBe("");
  expect(await (await readTfr(files[2])).equals(values.average)).toBe(true);
});
