// Runs a manual's code on the last build. The blocks of a page run in order, in a folder that starts with the demo's files.
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { simulateGaze } from "@epochal/eyetracking";
import { transformSync } from "esbuild";
import { ASC_PREAMBLE, ascBlock, demoTrackerAsc, python } from "test-support";
import { expect } from "vitest";
import { gazeTable } from "../../../packages/cli/test/epochal.js";
import { ROOT } from "../../workspace/packages.js";
import { COMPILER_FLAGS, execute, sh } from "../consumers.js";
import { fileNameOf } from "../manual.js";

const COMMAND = join(ROOT, "dist/node/epochal.js");
const { scripts } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
/** Lines that set a project up or do not end. The install, release, study and viewer tests run those. */
const RUN_ELSEWHERE =
  /^(#|cd |cp |git |export |npm (init|install|pack|ci|start|test|run dev)\b|npx nx |snakemake |pip |node \S*simulate|(npx )?epochal (demo$|view (?!--page)))/;

const printed = async (...args) => Object.values(await execute(...args)).join("");

/** Each returns what the block printed. */
const RUNNERS = {
  ts(code, folder, name) {
    writeFileSync(join(folder, `${name}.mjs`), transformSync(code, { loader: "ts", format: "esm" }).code);
    return printed(folder, process.execPath, [`${name}.mjs`]);
  },
  js(code, folder, name) {
    const file = fileNameOf(code) ?? `${name}.mjs`;
    writeFileSync(join(folder, file), code);
    return printed(folder, process.execPath, [file]);
  },
  async sh(code, folder) {
    let text = "";
    for (const line of code.replaceAll("\\\n", " ").split("\n").filter(Boolean)) {
      const [, script] = /^(?:\w+=\S+ )*npm run (?!dev)(\S+)/.exec(line) ?? [];
      if (script) expect(scripts).toHaveProperty([script]);
      else if (!RUN_ELSEWHERE.test(line)) {
        const command = line.replace(/^(npx )?epochal /, `"${process.execPath}" "${COMMAND}" `);
        text += await printed(folder, "bash", ["-ec", command]);
      }
    }
    return text;
  },
  python: async (code, folder) => void (await python(`import os\nos.chdir(args)\n${code}`, folder)),
  json: (code) => void JSON.parse(code),
};

/** Makes the files that the manual names, in an empty folder. `examples` puts other folders in the place of ours. */
export async function prepareManual(root, examples = {}) {
  const inputs = (name = "") => join(root, "inputs", name);
  mkdirSync(inputs("examples"), { recursive: true });
  symlinkSync(join(ROOT, "node_modules"), join(root, "node_modules"));
  // As in a project that has installed Epochal from git, or core-spec from its tarball.
  mkdirSync(inputs("node_modules/@epochal"), { recursive: true });
  symlinkSync(ROOT, inputs("node_modules/epochal"));
  symlinkSync(join(ROOT, "packages/core-spec"), inputs("node_modules/@epochal/core-spec"));
  await sh(root, process.execPath, [COMMAND, "demo", inputs("epochal-demo")]);
  for (const name of ["demo_raw.fif", "demo-annot.json"])
    cpSync(inputs(`epochal-demo/${name}`), inputs(name));
  writeFileSync(inputs("session.asc"), ASC_PREAMBLE + (await ascBlock(simulateGaze({ duration: 5 }))));
  writeFileSync(inputs("tracker.asc"), await demoTrackerAsc(readFileSync(inputs("demo-annot.json"), "utf8")));
  writeFileSync(inputs("gaze.tsv"), gazeTable());
  writeFileSync(inputs("speech-labels.txt"), "0.5\t1.25\tcough\n");
  for (const name of readdirSync(join(ROOT, "examples")))
    symlinkSync(examples[name] ?? join(ROOT, "examples", name), inputs(`examples/${name}`));
  const flat = (path) => path.replaceAll("/", "-");

  return {
    /** Returns what the page's programs and commands printed. */
    async run({ path, blocks }) {
      const folder = join(root, flat(path));
      cpSync(inputs(), folder, { recursive: true });
      let text = "";
      for (const [index, { language, code }] of blocks.entries()) {
        expect([...Object.keys(RUNNERS), "text", "math", "mermaid"]).toContain(language);
        text += (await RUNNERS[language]?.(code, folder, `block-${index + 1}`)) ?? "";
      }
      return text;
    },

    /** Returns the number of TypeScript blocks, or fails with the compiler's complaints. */
    async typeCheck(pages) {
      const files = pages.flatMap(({ path, blocks }) =>
        blocks.flatMap(({ language, code }, index) => {
          if (language !== "ts") return [];
          const name = `${flat(path)}-${index + 1}.mts`;
          writeFileSync(join(root, name), code);
          return name;
        }),
      );
      await sh(root, join(ROOT, "node_modules/.bin/tsc"), [
        "--noEmit",
        "--skipLibCheck",
        ...COMPILER_FLAGS,
        ...files,
      ]);
      return files.length;
    },
  };
}
