// Makes the tutorial's pictures with its own commands, on the demo's simulated recording.
import { cpSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { run } from "@epochal/cli";
import { tutorialCommands } from "../release/tutorial.js";
import { ROOT } from "../workspace/packages.js";
import { writeSmallPng } from "./small-png.js";

const folder = mkdtempSync(join(tmpdir(), "epochal-"));
process.chdir(folder);
try {
  for (const [program, ...args] of tutorialCommands("demo")) {
    if (program === "cp") cpSync(args[0], join(args[1], "demo_raw.fif"));
    else {
      const dpi = args.some((word) => word.endsWith(".png")) ? ["--dpi", "96"] : [];
      if ((await run([...args.slice(1), ...dpi])) !== 0) throw new Error(`${args.join(" ")} failed.`);
    }
  }
  for (const name of ["before", "after", "alpha"])
    writeSmallPng(join(ROOT, `docs/gallery/tutorial-${name}.png`), readFileSync(`${name}.png`), 64);
} finally {
  process.chdir(ROOT);
  rmSync(folder, { recursive: true });
}
