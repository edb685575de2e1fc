// Reads from the tutorial what its reader types, for the tests and for its pictures.
import { ROOT } from "../workspace/packages.js";
import { readPage } from "./manual.js";

export const TUTORIAL = "docs/tutorial/commands.md";
export const TUTORIAL_PROGRAM = "docs/tutorial/program.md";

/**
 * The commands after the install, each as its words. Those for the demo's recording are in `sh` blocks. Those for EEGLAB's
 * recording are in a `text` block, because the test of the manual does not have that file.
 */
export function tutorialCommands(recording: "demo" | "attention"): string[][] {
  return readPage(ROOT, TUTORIAL)
    .blocks.filter(({ language }) => language === (recording === "demo" ? "sh" : "text"))
    .flatMap(({ code }) => code.split("\n"))
    .filter((line) => /^(npx|cp) /.test(line))
    .map((line) => line.split(" "));
}
