import { Annotations } from "@epochal/core-spec";
import { compileHedQuery, validateHed, validateHedTemplates } from "@epochal/core-spec/hed";
import { failure } from "test-support";
import { describe, expect, test } from "vitest";

const withHed = (strings, header = {}) =>
  new Annotations({ ...header, items: strings.map((hed, onset) => ({ onset, description: "x", hed })) });
const found = async (annotations) =>
  (await validateHed(annotations)).map(({ code, path }) => `${path} ${code}`);
const hedDefinitions = ["(Definition/Face, (Image, Face))", "(Definition/Tone/#, (Frequency/# Hz))"];

describe("validateHed", () => {
  test("valid strings give no issue", async () => {
    const strings = [
      "Sensory-event, (Red, Circle)",
      null,
      "Def/Tone/440",
      "(Def/Face, Onset)",
      "(Def/Face, Offset)",
    ];
    expect(await found(withHed(strings, { hedDefinitions }))).toEqual([]);
  });

  test.each([
    ["Redd", "hed-tag-invalid"],
    ["Red, Red", "hed-tag-expression-repeated"],
    ["Red, (Blue", "hed-parentheses-mismatch"],
    ["Red)", "hed-parentheses-mismatch"],
    ["Def/Unknown", "hed-def-invalid"],
    ["Def/Tone/loud", "hed-value-invalid"],
    ["Distance/3 kg", "hed-units-invalid"],
    ["(Definition/Late, (Red))", "hed-definition-invalid"],
    ["(".repeat(5000), "limit-exceeded"],
  ])("%#: a fault has HED's code and a pointer", async (hed, code) => {
    expect(await found(withHed(["Red", hed], { hedDefinitions }))).toEqual([`/items/1/hed ${code}`]);
  });

  test("an appended string is checked too, and the message is a plain sentence", async () => {
    const [issue] = await validateHed(withHed(["Red"]).append({ onset: 5, description: "y", hed: "Bleu" }));
    expect(issue).toMatchObject({ severity: "error", path: "/items/1/hed" });
    expect(issue.message).toMatch(/^Invalid tag - "Bleu".*schema\.$/);
  });

  test("an extension is only a warning", async () => {
    expect(await validateHed(withHed(["Item/Gizmo"]))).toMatchObject([{ severity: "warning" }]);
  });

  test("definitions are checked, alone and against each other", async () => {
    const header = {
      hedDefinitions: ["(Definition/A, (Redd))", "(Definition/B, (Red)), (Definition/B, (Blue))"],
    };
    expect(await found(withHed([], header))).toEqual([
      "/hed_definitions/0 hed-tag-invalid",
      "/hed_definitions/1 hed-definition-invalid",
    ]);
  });

  test("a library schema is used, with or without a prefix", async () => {
    expect(await found(withHed(["sc:Sleep-spindles, Red"], { hedVersion: "8.3.0, sc:score_2.0.0" }))).toEqual(
      [],
    );
    expect(await found(withHed(["Sleep-spindles"], { hedVersion: "score_2.0.0" }))).toEqual([]);
    expect(await found(withHed(["Sleep-spindles"]))).toEqual(["/items/0/hed hed-tag-invalid"]);
  });

  test("a schema that is not bundled is never asked for", async () => {
    const asked = [];
    const loadValidator = async () => ({
      getLocalSchemaVersions: () => ["8.3.0"],
      buildSchemasFromVersion: (version) => asked.push(version),
    });
    const issues = await validateHed(withHed(["Red"], { hedVersion: "8.3.0,x:other_1.0.0" }), {
      loadValidator,
    });
    expect(issues).toMatchObject([
      { code: "hed-schema-unavailable", severity: "error", path: "/hed_version" },
    ]);
    expect(asked).toEqual([]);
  });

  test("an Offset needs an open Onset, with delays counted", async () => {
    const check = (strings) => found(withHed(strings, { hedDefinitions }));
    const error = "hed-temporal-tag-error";
    expect(await check(["(Def/Face, Offset)"])).toEqual([`/items/0/hed ${error}`]);
    expect(await check(["(Def/Tone/1, Onset)", "(Def/Tone/2, Inset)"])).toEqual([`/items/1/hed ${error}`]);
    expect(await check(["(Def/Face, Offset, Delay/1500 ms)", "(Def/Face, Onset)"])).toEqual([]);
    expect(await check(["Redd, (Def/Face, Onset)", "(Def/Face, Offset)"])).toEqual([
      "/items/0/hed hed-tag-invalid",
    ]);
  });

  test("a document's pointers follow its own order, and strings at one onset are one event", async () => {
    const items = [
      ["5", "Redd"],
      ["1", "Red"],
      ["1", "Red, Blue"],
    ].map(([onset, hed]) => ({ onset, hed }));
    expect(await found({ items })).toEqual([
      "/items/0/hed hed-tag-invalid",
      "/items/2/hed hed-tag-expression-repeated",
    ]);
  });

  test("without hed-validator, validation and queries say what to install", async () => {
    const loadValidator = () => Promise.reject(new Error("Cannot find module"));
    expect(await validateHed(withHed(["Red"]), { loadValidator })).toMatchObject([
      {
        code: "hed-validator-missing",
        severity: "warning",
        message: expect.stringContaining("npm install hed-validator"),
      },
    ]);
    expect(await validateHed(withHed([null]), { loadValidator })).toEqual([]);
    expect((await failure(() => compileHedQuery("Red", { loadValidator }))).code).toBe(
      "hed-validator-missing",
    );
  });

  test("templates may hold placeholders and columns", async () => {
    const faults = await validateHedTemplates(["Label/#, ({size}, Red)", "Def/Tone/#", "Def/None"], {
      hedDefinitions,
    });
    expect(faults.map((list) => list.map(({ code }) => code))).toEqual([[], [], ["hed-def-invalid"]]);
  });
});
