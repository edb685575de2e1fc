import { readFileSync } from "node:fs";
import { Annotations, memoryOutput, readValues, writeValues } from "@epochal/core-spec";
import { checkPlugin } from "@epochal/core-spec/testing";
import { collectNotices, failure } from "test-support";
import { expect, test } from "vitest";
import audacity from "../audacity-labels/plugin.js";

const plugins = [audacity];
const TEXT = "0.500000\t1.250000\tvowel é\n\\\t300.000000\t2500.500000\n2.000000\t2.000000\t\n";
const read = async (content) => (await readValues(new File([content], "a-labels.txt"), { plugins }))[0];

test("it keeps the plugin contract", async () => {
  expect(await checkPlugin(audacity, { files: [new File([TEXT], "a-labels.txt")], mutations: 500 })).toEqual(
    [],
  );
});

test.each([
  ["as Audacity saves them", TEXT],
  ["with decimal commas, CRLF and a blank row", `\r\n${TEXT.replaceAll(".", ",").replaceAll("\n", "\r\n")}`],
  ["with a tab after each row", TEXT.replaceAll("\n", "\t\n")],
  ["in UTF-16", Buffer.from(`\ufeff${TEXT}`, "utf16le")],
])("labels %s are read exactly", async (_, content) => {
  expect((await read(content)).toJSON().items).toEqual([
    { onset: "1/2", duration: "3/4", description: "vowel é", extras: { low_hz: 300, high_hz: 2500.5 } },
    { onset: "2", duration: "0", description: "" },
  ]);
});

test("an error gives the line", async () => {
  expect((await failure(() => read(`${TEXT}3\t2\tx\n`))).message).toBe(
    "a-labels.txt, line 4: The label ends before it starts.",
  );
});

test("writing names each field that is lost", async () => {
  const { notices, onNotice } = collectNotices();
  const output = memoryOutput("a-labels.txt");
  await writeValues(output, new Annotations({ onset: ["1/512", "1/3"], description: "x", id: ["a", null] }), {
    plugins,
    onNotice,
  });
  expect(new TextDecoder().decode(output.files.get("a-labels.txt"))).toBe(
    "0.001953125\t0.001953125\tx\n0.333333333\t0.333333333\tx\n",
  );
  expect(notices.map(({ message }) => /"(.*)"/.exec(message)[1])).toEqual(["id", "onset"]);
});

test("it has under 100 lines, and imports core-spec alone", () => {
  const source = readFileSync(new URL("../audacity-labels/plugin.js", import.meta.url), "utf8");
  expect(source.split("\n").length).toBeLessThan(100);
  expect(source.match(/(?<=^import .* from ").*(?=")/gm)).toEqual([
    "@epochal/core-spec",
    "@epochal/core-spec/plugin",
  ]);
});

test("audioStart moves the labels by exactly that time", async () => {
  const file = new File([TEXT], "a-labels.txt");
  const [labels] = await readValues(file, { plugins, audioStart: "1/3" });
  expect(labels.toJSON().items.map(({ onset }) => onset)).toEqual(["5/6", "7/3"]);
  expect((await failure(() => readValues(file, { plugins, audiostart: 1 }))).facts.meant).toBe("audioStart");
});
