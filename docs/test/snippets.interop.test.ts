// Runs the code in the manual. The blocks of a page run in order, in a folder that starts with the demo's files.
import { cpSync, existsSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { simulateGaze } from "@epochal/eyetracking";
import { transformSync } from "esbuild";
import { ASC_PREAMBLE, ascBlock, python, scratchFolder } from "test-support";
import { expect, test } from "vitest";
import { gazeTable } from "../../packages/cli/test/epochal.js";
import { COMPILER_FLAGS, sh } from "../../tools/release/consumers.js";
import { ROOT } from "../../tools/workspace/packages.js";

const scratch = scratchFolder();
const COMMAND = join(ROOT, "dist/node/epochal.js");
const { scripts } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
/** Lines that set a project up or do not end. The install, release, study and viewer tests run those. */
const RUN_ELSEWHERE =
  /^(#|cd |cp |git |export |npm (install|pack|ci|start|test|run dev)\b|npx nx |snakemake |pip |node \S*simulate|(npx )?epochal view (?!--page))/;

const pages = (await sh(ROOT, "git", ["ls-files", "--cached", "--others", "--exclude-standard", "*.md"]))
  .trim()
  .split("\n")
  .map((path) => {
    const text = readFileSync(join(ROOT, path), "utf8");
    const blocks = [...text.matchAll(/^```(\w*)\n(.*?)^```$/gms)].map(([, language, code]) => ({
      language,
      code,
    }));
    return { path, text, blocks, folder: scratch(path.replaceAll("/", "-")) };
  });

symlinkSync(join(ROOT, "node_modules"), scratch("node_modules"));

// The files that the manual names.
const inputs = (name = "") => scratch("inputs", name);
await sh(scratch(), process.execPath, [COMMAND, "demo", inputs("epochal-demo")]);
for (const name of ["demo_raw.fif", "demo-annot.json"]) cpSync(inputs(`epochal-demo/${name}`), inputs(name));
writeFileSync(inputs("session.asc"), ASC_PREAMBLE + (await ascBlock(simulateGaze({ duration: 5 }))));
writeFileSync(inputs("gaze.tsv"), gazeTable());
writeFileSync(inputs("speech-labels.txt"), "0.5\t1.25\tcough\n");
symlinkSync(join(ROOT, "examples"), inputs("examples"));

const RUNNERS = {
  async ts(code, folder, name) {
    writeFileSync(join(folder, `${name}.mjs`), transformSync(code, { loader: "ts", format: "esm" }).code);
    await sh(folder, process.execPath, [`${name}.mjs`]);
  },
  async sh(code, folder) {
    for (const line of code.replaceAll("\\\n", " ").split("\n").filter(Boolean)) {
      const [, script] = /^(?:\w+=\S+ )*npm run (?!dev)(\S+)/.exec(line) ?? [];
      if (script) expect(scripts).toHaveProperty([script]);
      else if (!RUN_ELSEWHERE.test(line))
        await sh(folder, "bash", [
          "-ec",
          line.replace(/^(npx )?epochal /, `"${process.execPath}" "${COMMAND}" `),
        ]);
    }
  },
  python: (code, folder) => python(`import os\nos.chdir(args)\n${code}`, folder),
  json: (code) => JSON.parse(code),
};

test.each(pages.filter(({ blocks }) => blocks.length > 0))(
  "the code in $path runs",
  async ({ blocks, folder }) => {
    cpSync(inputs(), folder, { recursive: true });
    for (const [index, { language, code }] of blocks.entries()) {
      expect([...Object.keys(RUNNERS), "text", "math", "mermaid"]).toContain(language);
      await RUNNERS[language]?.(code, folder, `block-${index + 1}`);
    }
  },
);

test("every TypeScript block passes the type checker", async () => {
  const files = pages.flatMap(({ path, blocks }) =>
    blocks.flatMap(({ language, code }, index) => {
      if (language !== "ts") return [];
      const name = `${path.replaceAll("/", "-")}-${index + 1}.mts`;
      writeFileSync(scratch(name), code);
      return name;
    }),
  );
  expect(files.length).toBeGreaterThan(20);
  const options = ["--noEmit", "--skipLibCheck", ...COMPILER_FLAGS];
  expect(await sh(scratch(), join(ROOT, "node_modules/.bin/tsc"), [...options, ...files])).toBe("");
});

const prose = (text) => text.replace(/^```.*?^```$/gms, "");
const anchorsOf = (file) =>
  [...prose(readFileSync(file, "utf8")).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

test.each(pages)("the links in $path lead somewhere", ({ path, text }) => {
  const targets = [...prose(text).matchAll(/(?:\]\(|src=")(?!https?:)([^)"\s]+)/g)].map(
    ([, target]) => target,
  );
  const isDead = (target) => {
    const [name, anchor] = target.split("#");
    const file = name ? join(ROOT, dirname(path), name) : join(ROOT, path);
    return !existsSync(file) || (anchor !== undefined && !anchorsOf(file).includes(anchor));
  };
  expect(targets.filter(isDead)).toEqual([]);
});
