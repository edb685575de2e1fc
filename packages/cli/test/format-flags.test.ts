import { readFileSync, statSync, writeFileSync } from "node:fs";
import { scratchFolder } from "test-support";
import { expect, test } from "vitest";
import { done, epochal, writeRecording } from "./epochal.js";

const scratch = scratchFolder();
const recording = scratch("a_raw.fif");
await writeRecording(recording);
const [marks, seen] = [scratch("a.marks"), scratch("seen.json")];
writeFileSync(marks, "MARKS");

/** A plugin that notes the options that it gets. */
function plugin(name, fields) {
  const core = new URL("../../core-spec/src/index.ts", import.meta.url);
  writeFileSync(
    scratch(name),
    `import { writeFileSync } from "node:fs";
     import { Annotations } from "${core}";
     const note = ({ onNotice, onProgress, signal, ...own }) => writeFileSync(${JSON.stringify(seen)}, JSON.stringify(own));
     export default { name: "marks", extensions: [".marks"], writes: ["annotations"], sniff: (head) => head[0] === 77,
       async read(_, options) { note(options); return [new Annotations({ onset: 1, description: "x" })]; },
       async write(_, __, options) { note(options); }, ...${JSON.stringify(fields)} };`,
  );
  return scratch(name);
}
const optionsSeen = () => JSON.parse(readFileSync(seen, "utf8"));

const described = plugin("described.mjs", {
  title: "Marks",
  readOptions: {
    skipRows: { kind: "whole", help: "rows to skip", placeholder: "n" },
    noHeader: { kind: "switch", help: "there is no header" },
    window: { kind: "number", list: true, help: "a name of the command's" },
    blocks: { kind: "text", help: "a name of another format's" },
    encoding: { kind: "text", help: "the same as for other formats" },
    unit: { kind: "choice", choices: ["s", "ms"], help: "of the times read" },
  },
  writeOptions: { unit: { kind: "choice", choices: ["s", "ms"], help: "of the times written" } },
});

test("a plugin's flags are in the help, wherever the plugin is on the line", async () => {
  for (const args of [
    ["--plugin", described, "info", "--help"],
    ["info", "--help", `--plugin=${described}`],
  ])
    expect((await done`${args}`).stdout).toMatch(/--skip-rows <n> +Marks: rows to skip/);
  expect((await done`info --help`).stdout).not.toContain("--skip-rows");
});

test("a plugin's flags reach its reader, with its name before those that are taken", async () => {
  await done`info ${marks} --skip-rows 2 --no-header --marks-window 1,2.5 --marks-blocks a --encoding utf-8 --plugin ${described}`;
  expect(optionsSeen()).toEqual({
    skipRows: 2,
    noHeader: true,
    window: [1, 2.5],
    blocks: "a",
    encoding: "utf-8",
  });
});

test("a writer's flags reach it", async () => {
  await done`convert ${recording} ${scratch("b.marks")} --write-unit ms --plugin ${described}`;
  expect(optionsSeen()).toEqual({ unit: "ms" });
  await done`convert ${recording} ${scratch("double_raw.fif")} --fmt double`;
  await done`convert ${recording} ${scratch("single_raw.fif")} --fmt single`;
  expect(statSync(scratch("double_raw.fif")).size).toBeGreaterThan(
    1.5 * statSync(scratch("single_raw.fif")).size,
  );
});

test.each([
  [
    ["info", recording, "--skip-rows", "1"],
    /--skip-rows cannot be used with the format FIF.*only with Marks/,
  ],
  [["info", marks, "--infer-types"], /--infer-types cannot be used with the format Marks/],
  [["info", marks, "--unit", "h"], /--unit/],
  [["convert", recording, scratch("x.vhdr"), "--split-size", "1GB"], /--split-size cannot be used/],
])("a flag that the format has no use for is bad usage: %#", async (args, message) => {
  expect(await epochal`${args} --plugin ${described}`).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(message),
  });
});

test("a plugin that describes no options still gets those for text", async () => {
  await done`info ${marks} --encoding shift_jis --plugin ${plugin("plain.mjs", {})}`;
  expect(optionsSeen()).toEqual({ encoding: "shift_jis" });
});

test("a reader's flags reach the file of annotations, when the recording's format lacks them", async () => {
  await done`info ${recording} --annotations ${marks} --skip-rows 3 --plugin ${described}`;
  expect(optionsSeen()).toEqual({ skipRows: 3 });
  const { code, stderr } =
    await epochal`info ${recording} --annotations ${marks} --infer-types --plugin ${described}`;
  expect([code, stderr]).toEqual([2, expect.stringContaining("--infer-types cannot be used")]);
});

test("a plugin's advice names its own flag, and not another that has the option's name", async () => {
  const advising = scratch("advising.mjs");
  writeFileSync(
    advising,
    `import marks from "./described.mjs";
     import { EpochalError } from "${new URL("../../core-spec/src/index.ts", import.meta.url)}";
     const remedies = (option, value) => [{ goal: "mend it", option, value }];
     export default { ...marks,
       async read(source, options) {
         options.onNotice({ code: "odd", message: "Odd.", remedies: remedies("blocks", "a") });
         return marks.read(source, options);
       },
       async write() { throw new EpochalError("no", "No.", { field: "unit", remedies: remedies("unit", "ms") }); } };`,
  );
  const { stderr } = await epochal`convert ${marks} ${scratch("c.marks")} --plugin ${advising}`;
  expect(stderr).toContain("Odd. To mend it, use --marks-blocks a.");
  expect(stderr).toContain("--write-unit: No. To mend it, use --write-unit ms.");
});
