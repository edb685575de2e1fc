import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { scratchFolder } from "test-support";
import { describe, expect, test } from "vitest";

const scratch = scratchFolder();
const BIN = fileURLToPath(new URL("../src/bin.ts", import.meta.url));

/** Converts with a format that never finishes, interrupts it, and gives the status that a shell shows. */
async function interrupted(name, methods) {
  const folder = scratch(name);
  mkdirSync(folder);
  writeFileSync(scratch("a.stuck"), "x");
  writeFileSync(
    scratch(`${name}.mjs`),
    `import { writeSync } from "node:fs";
    import { Annotations } from "@epochal/core-spec";
    import { writeAtomically } from "@epochal/core-spec/plugin";
    export default { name: "stuck", extensions: [".stuck"], sniff: () => true, ${methods} };`,
  );
  const output = `${folder}/b.${name === "writing" ? "stuck" : "json"}`;
  const job = ["convert", scratch("a.stuck"), output, "--plugin", scratch(`${name}.mjs`)];
  const child = spawn(process.execPath, ["--import=tsx", "--conditions=@epochal/source", BIN, ...job], {
    timeout: 100_000,
    killSignal: "SIGKILL",
  });
  const exit = once(child, "exit");
  await Promise.race([exit, once(child.stdout, "data")]);
  child.kill("SIGINT");
  const [code, signal] = await exit;
  return [signal === "SIGINT" ? 130 : code, readdirSync(folder)];
}

// Windows has no signal that a process can send and another can handle.
describe.runIf(process.platform !== "win32")("Ctrl-C", { timeout: 120_000 }, () => {
  test("ends work that never gives the event loop a turn", async () => {
    expect(await interrupted("reading", `read() { writeSync(1, "!"); for (;;); }`)).toEqual([130, []]);
  });

  test("ends a writer that ignores the signal, and removes its temporary file", async () => {
    const methods = `writes: ["annotations"], read: async () => [new Annotations()],
      write: (output, _, options) => writeAtomically(output, options, async ({ name, create }) => {
        await create(name);
        writeSync(1, "!");
        await new Promise(() => setInterval(() => {}, 1000));
      })`;
    expect(await interrupted("writing", methods)).toEqual([130, []]);
  });
});
