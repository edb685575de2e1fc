import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, readFileSync, readlinkSync, writeFileSync } from "node:fs";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { readRawFif, writeRawFif } from "@epochal/io-fif";
import { build } from "esbuild";
import { failure, scratchFolder } from "test-support";
import { beforeAll, expect, test } from "vitest";
import { expectSame, ramp, toBytes } from "../examples.js";

const scratch = scratchFolder();
const old = Buffer.from(await toBytes(ramp(50)));

/** Writes 32 MB of noise over a file. If told to, it stops half-way and waits to be killed. */
const WRITER = `
  import { Info, Raw } from "@epochal/core-spec";
  import { defineSource } from "@epochal/core-spec/plugin";
  import { writeRawFif } from "@epochal/io-fif";
  const [path, mode] = process.argv.slice(2);
  async function read([, { start, stop }]) {
    if (mode === "stall" && start > 2e6) await new Promise((end) => { console.log("half-way"); setTimeout(end, 60_000); });
    return { data: new Float64Array(stop - start).map(Math.random), shape: [1, stop - start] };
  }
  const raw = new Raw({ info: new Info({ sfreq: 1000, chNames: ["a"] }), data: defineSource({ shape: [1, 4e6], read }) });
  await writeRawFif(path, raw, { overwrite: true, splitSize: "10MB" }).catch((error) => console.log(error.name, error.code));`;

beforeAll(async () => {
  const stdin = { contents: WRITER, resolveDir: fileURLToPath(new URL(".", import.meta.url)) };
  const banner = {
    js: 'import { createRequire as load } from "node:module"; const require = load(import.meta.url);',
  };
  await build({
    stdin,
    banner,
    conditions: ["@epochal/source"],
    platform: "node",
    format: "esm",
    bundle: true,
    outfile: scratch("writer.mjs"),
  });
});

function folderWithOldFile(folder, name) {
  mkdirSync(scratch(folder));
  writeFileSync(scratch(folder, name), old);
  return scratch(folder, name);
}

test("a kill in the middle of a write leaves the old file whole, and no new part", async () => {
  const path = folderWithOldFile("kill", "x_raw.fif");
  const child = spawn(process.execPath, [scratch("writer.mjs"), path, "stall"]);
  expect(String((await once(child.stdout, "data"))[0])).toBe("half-way\n");
  child.kill("SIGKILL");
  await once(child, "close");
  expect(readFileSync(path)).toEqual(old);
  const names = readdirSync(scratch("kill"));
  expect([names.length, names.filter((name) => !name.endsWith(".tmp"))]).toEqual([3, ["x_raw.fif"]]);
});

test.runIf(process.platform !== "win32").each(["x_raw.fif", "x_raw.fif.gz"])(
  "a full disk leaves the old %s whole, and nothing beside it",
  async (name) => {
    const path = folderWithOldFile(`full-${name}`, name);
    const child = spawn("sh", [
      "-c",
      'ulimit -f 2048 && exec "$@"',
      "sh",
      process.execPath,
      scratch("writer.mjs"),
      path,
    ]);
    expect(await Promise.all([text(child.stdout), text(child.stderr)])).toEqual([
      expect.stringMatching(/^EpochalError [a-z-]+\n$/),
      "",
    ]);
    expect([readFileSync(path), readdirSync(scratch(`full-${name}`))]).toEqual([old, [name]]);
  },
);

test("a file is replaced only on request, and may be the one that is being read", async () => {
  const path = folderWithOldFile("same", "x_raw.fif");
  const cropped = (await readRawFif(path)).crop({ tmin: 0.1 });
  expect((await failure(() => writeRawFif(path, cropped))).code).toBe("output-exists");
  await writeRawFif(path, cropped, { overwrite: true });
  await expectSame(await readRawFif(path), ramp(50).crop({ tmin: 0.1 }));
  expect((await failure(() => cropped.getData())).code).toBe("file-changed");
});

test.runIf(existsSync("/proc/self/fd"))(
  "no handle stays open after a write, a read, or an abort of either",
  async () => {
    const path = scratch("handles_raw.fif");
    const handles = () =>
      readdirSync("/proc/self/fd").filter(
        (fd) =>
          existsSync(`/proc/self/fd/${fd}`) && readlinkSync(`/proc/self/fd/${fd}`).includes("handles_raw"),
      );
    const aborting = () => {
      const stop = new AbortController();
      return { signal: stop.signal, onProgress: () => stop.abort(), overwrite: true };
    };
    const steps = [
      () => writeRawFif(path, ramp(1_500_000)),
      () => readRawFif(path, { preload: true }),
      () => failure(() => readRawFif(path, { preload: true, ...aborting() })),
      () => failure(() => writeRawFif(path, ramp(1_500_000), aborting())),
    ];
    for (const step of steps) {
      await step();
      expect(handles()).toEqual([]);
    }
  },
);
