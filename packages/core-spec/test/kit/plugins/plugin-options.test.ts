import {
  Annotations,
  bytesSource,
  detectFormat,
  memoryOutput,
  readValues,
  validateFile,
  writeValues,
} from "@epochal/core-spec";
import { readText, withInput, writeAtomically, writeContent } from "@epochal/core-spec/plugin";
import { checkPlugin } from "@epochal/core-spec/testing";
import { collectNotices, failure } from "test-support";
import { expect, onTestFinished, test, vi } from "vitest";

const file = new File(["1"], "a.one");
const marks = new Annotations({ onset: [1], description: "a" });

/** A format that keeps the options that it is given. */
function format(name, fields = {}) {
  const given = [];
  return {
    name,
    extensions: [`.${name}`],
    writes: ["annotations"],
    given,
    sniff: () => false,
    async read(source, options) {
      given.push(options);
      await readText(source, options);
      return [marks];
    },
    write: async (_output, _values, options) => void given.push(options),
    ...fields,
  };
}

const described = () =>
  format("one", {
    readOptions: {
      skipRows: { kind: "whole" },
      trigger: { kind: "text", nullable: true },
      gain: { kind: "number", only: ["raw"] },
    },
    writeOptions: { precision: { kind: "whole" } },
  });

test("a format gets its own options, and null only where that has a meaning", async () => {
  const [plugin, { notices, onNotice }] = [described(), collectNotices()];
  await readValues(file, { plugins: [plugin], skipRows: 2, trigger: null, gain: null, onNotice });
  await writeValues(memoryOutput("a.one"), marks, { plugins: [plugin], precision: 3, onNotice });
  expect(plugin.given).toMatchObject([{ skipRows: 2, trigger: null }, { precision: 3 }]);
  expect(plugin.given[0]).not.toHaveProperty("gain");
  expect(notices).toEqual([]);
});

test.each([
  ["readValues", (plugins) => readValues(file, { plugins, skipRow: 2 }), "skipRows"],
  ["validateFile", (plugins) => validateFile(file, { plugins, skiprows: 2 }), "skipRows"],
  ["detectFormat", (plugins) => detectFormat(file, { plugins, skipRow: 2 }), "skipRows"],
  [
    "writeValues",
    (plugins) => writeValues(memoryOutput("a.one"), marks, { plugins, precison: 2 }),
    "precision",
  ],
])(
  "%s refuses a misspelt option of the format, also beside a format that declares none",
  async (name, call, meant) => {
    for (const plugins of [[described()], [format("old"), described()]]) {
      const error = await failure(() => call(plugins));
      expect(error).toMatchObject({ code: "bad-argument", facts: { meant } });
      expect(error.message).toContain(name);
    }
  },
);

test("an option of another format, or for another type of value, is no slip but gives a notice", async () => {
  const other = format("two", { readOptions: { skipRow: { kind: "whole" } } });
  const { notices, onNotice } = collectNotices();
  await readValues(file, { plugins: [described(), other], skipRow: 1, gain: 2, onNotice });
  expect(notices.map(({ code, facts }) => [code, facts.option])).toEqual([
    ["option-ignored", "skipRow"],
    ["option-ignored", "gain"],
  ]);
});

test("a format that declares nothing gets every option, with no notice", async () => {
  const [plugin, { notices, onNotice }] = [format("one"), collectNotices()];
  await readValues(file, { plugins: [plugin], signals: 2, encodings: null, onNotice });
  expect(plugin.given).toMatchObject([{ signals: 2, encodings: null }]);
  expect(notices).toEqual([]);
});

test("a companion file leads to its main file", async () => {
  const plugins = [format("one", { title: "One", companionExtensions: [".bin"] })];
  const { remedies } = await failure(() => detectFormat(new File(["1"], "A.BIN"), { plugins }));
  expect(remedies).toEqual([{ goal: "read One data", step: "give the .one file" }]);
});

test("without a handler, the notices of a plugin's reader and writer reach the console", async () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  await withInput(file, { own: 1 }, (_, { onNotice }) => onNotice({ code: "of-reader", message: "Read." }));
  await writeAtomically(memoryOutput("a.one"), { own: 1 }, async (_, { onNotice }) =>
    onNotice({ code: "of-writer", message: "Wrote." }),
  );
  expect(warn.mock.calls.flat()).toEqual([
    "Epochal: a.one: Read. [of-reader]",
    "Epochal: Wrote. [of-writer]",
  ]);
});

test.each([
  [{ title: "" }, "`title`"],
  [{ reads: ["recording"] }, "`reads`"],
  [{ writeExtensions: [".two"] }, "`writeExtensions`"],
  [{ companionExtensions: ["BIN"] }, "`companionExtensions`"],
  [{ readOptions: ["skipRows"] }, "`readOptions`"],
  [{ lenientOptions: { force: true } }, "`lenientOptions`"],
  [{ validateHed: true }, "`validateHed`"],
  [{ readOptions: { skip_rows: { kind: "whole" } } }, "camelCase"],
  [{ writeOptions: { overwrite: { kind: "switch" } } }, "uses itself"],
  [{ readOptions: { a: { kind: "integer" } } }, "`kind`"],
  [{ readOptions: { a: { kind: "choice" } } }, "`choices`"],
  [{ readOptions: { a: { kind: "text", hlep: "x" } } }, '"hlep"'],
  [{ readOptions: { a: { kind: "other", help: "x" } } }, "`help`"],
])("the test kit finds the fault in %j", async (fields, words) => {
  expect(await checkPlugin(format("one", fields))).toEqual([
    { rule: "descriptor", message: expect.stringContaining(words) },
  ]);
});

test("a plugin that is called directly can pass options of its own on to the kit", async () => {
  const { notices, onNotice } = collectNotices();
  const options = { skipRows: 2, signals: ["Cz"], onNotice };
  expect(await readText(bytesSource(Uint8Array.of(49)), options)).toBe("1");
  await writeContent(memoryOutput("a.one"), "1", options);
  expect(notices).toEqual([]);
});
