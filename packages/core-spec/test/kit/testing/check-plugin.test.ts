import { writeFile } from "node:fs/promises";
import { EpochalError, jsonFormat, memoryOutput, Raw } from "@epochal/core-spec";
import { readContent, writeContent } from "@epochal/core-spec/plugin";
import { protobufFormat as good } from "@epochal/core-spec/protobuf";
import { assertPlugin, checkPlugin } from "@epochal/core-spec/testing";
import { failure } from "test-support";
import { expect, test } from "vitest";
import { eegInfo, spans } from "../../builders.js";

const reading = (read) => ({ ...good, read });
const writing = (write) => ({ ...good, write });
const dropping = (changes, notice) =>
  writing((output, values, options) => {
    if (notice) options.onNotice?.({ code: "lost", message: notice });
    return good.write(
      output,
      values.map((set) => set.map?.((item) => ({ ...item, ...changes })) ?? set),
      options,
    );
  });

async function bytesOf(values, options = {}) {
  const output = memoryOutput("a.pb");
  await good.write(output, values, options);
  return output.files.get("a.pb");
}

const BROKEN = [
  ["is not a plugin", null, "descriptor", /name/],
  ["has an extension without a point", { ...good, extensions: ["PB"] }, "descriptor", /"PB"/],
  ["writes without saying what", { ...good, writes: undefined }, "descriptor", /both/],
  ["claims every file", { ...good, sniff: () => true }, "sniff", /claims a PNG/],
  ["claims no file", { ...good, sniff: () => false }, "sniff", /does not recognise/],
  [
    "sniffs past the end",
    { ...good, sniff: (head) => new DataView(head.slice().buffer).getUint32(0) === 0x0a0b616e },
    "sniff",
    /throws on an empty/,
  ],
  [
    "gives a value outside a list",
    reading(async (...given) => (await good.read(...given))[0]),
    "round-trip",
    /list of Epochal values/,
  ],
  [
    "throws plain errors",
    reading((...given) => good.read(...given).catch(() => Promise.reject(new RangeError("x")))),
    "bad-input",
    /without an EpochalError/,
  ],
  [
    "hides errors",
    reading((...given) => good.read(...given).catch(() => [spans()])),
    "bad-input",
    /random bytes succeeds/,
  ],
  [
    "hangs on an empty file",
    reading((source, options) => (source.size ? good.read(source, options) : new Promise(() => {}))),
    "bad-input",
    /no answer/,
  ],
  ["ignores the signal in reading", reading((source) => good.read(source)), "abort", /Reading/],
  [
    "cannot read a Blob",
    reading((source, options) =>
      source.blob ? Promise.reject(new TypeError("path")) : good.read(source, options),
    ),
    "inputs",
    /Blob/,
  ],
  ["drops ids in silence", dropping({ id: null }), "round-trip", /loses \/items\/#\/id/],
  ["makes unknown durations zero", dropping({ duration: 0 }), "round-trip", /\/duration/],
  [
    "hides a loss behind a notice that it always gives",
    dropping({ hed: null }, "Something may be lost."),
    "round-trip",
    /\/hed/,
  ],
  [
    "writes only the first value",
    writing((output, values, options) => good.write(output, values.slice(0, 1), options)),
    "round-trip",
    /two values/,
  ],
  [
    "refuses every value",
    writing(() => Promise.reject(new EpochalError("unsupported", "No."))),
    "samples",
    /No value/,
  ],
  [
    "always overwrites",
    writing((output, values, options) => good.write(output, values, { ...options, overwrite: true })),
    "overwrite",
    /without `overwrite`/,
  ],
  [
    "never overwrites",
    writing((output, values, options) => good.write(output, values, { ...options, overwrite: false })),
    "overwrite",
    /Replacing/,
  ],
  [
    "ignores the signal in writing",
    writing((output, values, options) => good.write(output, values, { ...options, signal: undefined })),
    "abort",
    /aborted midway/,
  ],
  [
    "commits after a failure",
    writing(async (output, values, options) => {
      const bytes = await bytesOf(values, options);
      if (typeof output === "string") return writeFile(output, bytes);
      await (await output.create(output.name)).write(bytes).finally(() => output.commit());
    }),
    "partial-output",
    /does not discard/,
  ],
];

test.each(BROKEN)("a plugin that %s is caught", async (_, plugin, rule, words) => {
  const findings = await checkPlugin(plugin, { mutations: 10, timeout: 2000 });
  expect(findings).toContainEqual({ rule, message: expect.stringMatching(words) });
});

test("a crash that only damage within a file brings out is caught", async () => {
  const crash = (error) => Promise.reject(error.code === "bad-version" ? new TypeError("x") : error);
  const findings = await checkPlugin(
    { ...jsonFormat, read: (...given) => jsonFormat.read(...given).catch(crash) },
    { mutations: 500 },
  );
  expect(findings[0].message).toMatch(/after mutate\(bytes, \d+, \d+\)/);
});

test("data that are made up for a cut file are caught", async () => {
  const padding = {
    name: "padding",
    extensions: [".pad"],
    sniff: (head) => head[0] === 0xfa,
    async read(source, options) {
      const bytes = await readContent(source, options);
      if (bytes[0] !== 0xfa) throw new EpochalError("wrong-format", "No.");
      return [
        new Raw({
          info: eegInfo(),
          data: { data: Float64Array.from({ length: 8 }, (_, i) => bytes[i + 1] ?? 0), shape: [2, 4] },
        }),
      ];
    },
  };
  const findings = await checkPlugin(padding, { files: [Uint8Array.of(0xfa, 1, 2, 3, 4, 5, 6, 7, 8)] });
  expect(new Set(findings.map(({ message }) => message.replace(/.*bytes /, "")))).toEqual(
    new Set(["gives wrong data of the full size, and no notice."]),
  );
  expect(await checkPlugin(padding)).toMatchObject([{ rule: "samples" }]);
});

test("a loss passes when it is announced, or listed in `ignore`", async () => {
  const announcing = writing(async (output, values, options) => {
    await good.write(memoryOutput("check.pb"), values);
    if (values[0].items.some(({ id }) => id)) options.onNotice?.({ code: "lost", message: "Ids are lost." });
    await writeContent(output, await bytesOf([values[0].map((item) => ({ ...item, id: null }))]), options);
  });
  expect(await checkPlugin(announcing, { mutations: 0 })).toEqual([]);
  expect(await checkPlugin(dropping({ id: null }), { mutations: 0, ignore: ["/items/#/id"] })).toEqual([]);
});

test("assertPlugin throws the findings", async () => {
  await assertPlugin(good, { mutations: 0 });
  expect((await failure(() => assertPlugin(dropping({ id: null }), { mutations: 0 }))).message).toMatch(
    /round-trip: .*id/,
  );
});
