// What holds for every kind of value. A new kind is tried here as soon as it is in the list.
import { fileURLToPath } from "node:url";
import { inspect } from "node:util";
import * as core from "@epochal/core-spec";
import { Ajv2020 } from "ajv/dist/2020.js";
import { build } from "esbuild";
import { describe, expect, test } from "vitest";
import { samplesOf } from "../../../src/kit/testing/samples.js";
import { JSON_TYPES, KIND_VERSIONS, VALUE_TYPES } from "../../../src/spec/generated/kinds.js";
import { shipped } from "../../conformance/cases.js";

const codesOf = (document) => core.validate(document).map(({ code, path }) => `${code} ${path}`);

describe.each(VALUE_TYPES)("%s", (type) => {
  const samples = samplesOf(type).map(([, value]) => value);
  const [plain] = samples;
  const since = KIND_VERSIONS[type];
  const [major, minor] = since.split(".").map(Number);

  test("its class is public, and its values are frozen", () => {
    expect(Object.values(core)).toContain(plain.constructor);
    expect([plain.type, Object.isFrozen(plain)]).toEqual([type, true]);
    expect(samples.length).toBeGreaterThan(1);
  });

  test("it is written in the version that introduced it, and fits its JSON Schema", () => {
    const file = core.TFR_TYPES.includes(type) ? "tfr" : type.replaceAll("_", "-");
    const schema = shipped(`schemas/${file}.json`);
    expect([plain.toJSON().spec, schema.$id]).toEqual([since, `urn:epochal:${since}:${file}`]);
    expect(new Ajv2020({ allowUnionTypes: true }).validate(schema, plain.toJSON())).toBe(true);
    expect(codesOf(plain.toJSON())).toEqual([]);
  });

  test("an unknown field is expected in a later version only, and an earlier version is an error", () => {
    const document = { ...plain.toJSON(), novel: 1 };
    expect(codesOf(document)).toEqual(["unknown-field /novel"]);
    expect(codesOf({ ...document, spec: `${major}.${minor + 1}` })).toEqual([]);
    expect(codesOf({ ...plain.toJSON(), spec: `${major}.${minor - 1}` })).toEqual(["bad-version /spec"]);
  });

  test("the memoiser gives each sample back whole", async () => {
    let runs = 0;
    const sample = core.memoize((index) => ++runs && samples[index], {
      store: core.memoryStore(),
      name: type,
    });
    for (const [index, value] of samples.entries()) {
      await sample(index);
      const back = await sample(index);
      expect(back).not.toBe(value);
      expect(await back.contentHash()).toBe(await value.contentHash());
    }
    expect(runs).toBe(samples.length);
  });

  test("it has a summary, facts and a line for the console", () => {
    const [summary, ...rows] = core.listFacts(plain);
    expect(rows).not.toEqual([]);
    expect(inspect(plain)).toContain(summary);
    expect(inspect(plain)).toMatch(/^<[^\n[]+>$/);
    expect(core.factsOf(plain).type).toBe(type);
  });
});

test.each(JSON_TYPES)("%s comes back from a JSON file, with the fields of a later version", async (type) => {
  const plugins = [core.jsonFormat];
  const document = { ...samplesOf(type)[0][1].toJSON(), spec: "1.99", novel: [1] };
  const output = core.memoryOutput("a.json");
  await core.writeValues(output, core.valueFromJson(document), { plugins });
  const [back] = await core.readValues(await output.open(), { plugins });
  expect(back.toJSON()).toEqual(document);
});

test.each([
  ["validate", /\/(containers|describe|wire)\/|annotations\/annotations/],
  ["Annotations", /\/(containers|kinds|validation)\/|validators/],
])("a bundle of %s alone leaves out what else the kinds do", async (name, unwanted) => {
  const resolveDir = fileURLToPath(new URL(".", import.meta.url));
  const { metafile } = await build({
    stdin: { contents: `export { ${name} } from "@epochal/core-spec";`, resolveDir },
    conditions: ["@epochal/source"],
    bundle: true,
    format: "esm",
    metafile: true,
    write: false,
  });
  const [{ inputs }] = Object.values(metafile.outputs);
  const held = Object.keys(inputs).filter((file) => inputs[file].bytesInOutput > 0);
  expect(held.length).toBeGreaterThan(5);
  expect(held.filter((file) => unwanted.test(file))).toEqual([]);
});
