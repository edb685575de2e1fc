import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { scratchFolder } from "test-support";
import { expect, test } from "vitest";
import { writeRecording } from "./epochal.js";

const scratch = scratchFolder();
const BIN = fileURLToPath(new URL("../src/bin.ts", import.meta.url));

// Windows has no signal that a process can send and another can handle.
test.runIf(process.platform !== "win32")(
  "a Ctrl-C that arrives twice leaves no file behind",
  async () => {
    await writeRecording(scratch("a_raw.fif"), { duration: 120, sfreq: 512 });
    const folder = scratch("out");
    mkdirSync(folder);
    const job = [
      "tfr",
      scratch("a_raw.fif"),
      "--freqs",
      "4:100:1",
      "--output",
      "power",
      "-o",
      `${folder}/x-tfr.h5`,
    ];
    const child = spawn(process.execPath, ["--import=tsx", "--conditions=@epochal/source", BIN, ...job], {
      stdio: "ignore",
    });
    const exit = once(child, "exit");
    while (readdirSync(folder).length === 0 && child.exitCode === null) await setTimeout(5);
    child.kill("SIGINT");
    await setTimeout(20);
    child.kill("SIGINT");
    // The second may find the process on its way out, which a shell also reports as 130.
    const [code, signal] = await exit;
    expect([signal === "SIGINT" ? 130 : code, readdirSync(folder)]).toEqual([130, []]);
  },
  120_000,
);
