import { annotationsFromJson, eventsFromJson, infoFromJson, tableFromJson } from "@epochal/core-spec";
import { failure } from "test-support";
import { describe, expect, test } from "vitest";
import { casesOf } from "../../conformance/cases.js";
import { everyValue } from "../../every-value.js";

const FROM_JSON = {
  annotations: annotationsFromJson,
  events: eventsFromJson,
  info: infoFromJson,
  table: tableFromJson,
};

describe.each(Object.entries(FROM_JSON))("%s", (type, fromJson) => {
  test("comes back from its wire form", () => {
    const value = everyValue()[type];
    expect(fromJson(JSON.parse(JSON.stringify(value)))).toEqual(value);
  });

  test("keeps the version and the fields of a later minor version", () => {
    const { document } = casesOf(type).find(({ name }) => name.startsWith("a later minor version"));
    const value = fromJson(document);
    const changed = type === "table" ? value.take([0, 1]) : value.with({});
    expect(changed.toJSON()).toMatchObject(document);
  });

  test("reads each valid case, and throws the first error of each other", async () => {
    for (const { document, valid, issues, ch_names: chNames } of casesOf(type)) {
      if (valid) {
        expect(fromJson(document).type).toBe(type);
        continue;
      }
      const { code, place } = await failure(() => fromJson(document, { chNames }));
      expect([code, place.field ?? ""]).toEqual([issues[0].code, issues[0].path]);
    }
  });
});

test("a later major version is refused with what to do", async () => {
  const { message } = await failure(() =>
    annotationsFromJson({ spec: "2.0", type: "annotations", items: [] }),
  );
  expect(message).toMatch(/version "2.0".*only 1\.x.*Update Epochal/);
});

test("an unknown field named __proto__ stays a field", () => {
  const text = '{"spec":"1.1","type":"annotations","__proto__":{"a":1},"items":[]}';
  expect(JSON.stringify(annotationsFromJson(JSON.parse(text)))).toBe(text);
});
