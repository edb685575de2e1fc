import {
  annotationsFromJson,
  eventsFromJson,
  infoFromJson,
  LIMITS,
  tableFromJson,
  validate,
  validateAnnotations,
} from "@epochal/core-spec";
import { Ajv2020 } from "ajv/dist/2020.js";
import fc from "fast-check";
import { seededRandom } from "test-support";
import { expect, test } from "vitest";
import { shipped } from "../../conformance/cases.js";
import { everyValue } from "../../every-value.js";

const item = { onset: "1", duration: "0", description: "a" };
const documentOf = (items, more = {}) => ({ spec: "1.0", type: "annotations", items, ...more });
const wire = (value) => JSON.parse(JSON.stringify(value));

test.each(Object.entries(everyValue()))("the wire form of %s has no issue", (_, value) => {
  expect(validate(value.toJSON())).toEqual([]);
  expect(validate(wire(value))).toEqual([]);
});

test("any JSON value gives issues and no exception", () => {
  const types = fc.constantFrom(...Object.keys(everyValue()), "constructor", "__proto__");
  const typed = fc
    .tuple(types, fc.jsonValue())
    .map(([type, junk]) => ({ spec: junk, type, items: junk, info: junk, axes: junk }));
  fc.assert(
    fc.property(fc.oneof(fc.jsonValue(), typed), (value) => {
      expect(validate(value).some(({ severity }) => severity === "error")).toBe(true);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

const JUNK = [
  null,
  true,
  -1,
  1.5,
  7,
  1e300,
  "",
  "x",
  "2/4",
  "-1",
  "1.1",
  "2.0",
  [],
  [[]],
  [null],
  {},
  { toString: 1, length: 3 },
  [{ toString: 1, valueOf: 1 }],
  undefined,
];

function placesIn(value) {
  if (typeof value !== "object" || value === null) return [];
  return Object.keys(value).flatMap((key) => [[value, key], ...placesIn(value[key])]);
}

function pointsInto(document, { code, path }) {
  const keys = path
    .split("/")
    .slice(1)
    .map((key) => key.replaceAll("~1", "/").replaceAll("~0", "~"));
  const found = keys.reduce((parent, key) => parent?.[key], document);
  return (found === undefined) === (code === "missing-field");
}

const FROM_JSON = {
  annotations: annotationsFromJson,
  events: eventsFromJson,
  info: infoFromJson,
  table: tableFromJson,
};

test.each(Object.entries(everyValue()))(
  "damaged %s: pointers are exact, and what is valid fits the shipped schema and reads",
  (type, value) => {
    const fits = new Ajv2020({ allowUnionTypes: true }).compile(
      shipped(`schemas/${type.replace(/.*_/, "")}.json`),
    );
    const random = seededRandom(5);
    const pick = (list) => list[Math.floor(random() * list.length)];
    let valid = 0;
    for (let round = 0; round < 500; round++) {
      const damaged = wire(value);
      const [parent, key] = pick(placesIn(damaged));
      parent[key] = pick(JUNK);
      const document = wire(damaged);
      const issues = validate(document);
      expect(issues.filter((issue) => !pointsInto(document, issue))).toEqual([]);
      if (issues.some(({ severity }) => severity === "error")) continue;
      valid++;
      expect(fits(document), JSON.stringify(fits.errors)).toBe(true);
      if (FROM_JSON[type]) expect(FROM_JSON[type](document).type).toBe(type);
    }
    expect(valid).toBeGreaterThan(20);
  },
);

test("errors stop at the limit, and a last issue says so", () => {
  for (const bad of [
    { ...item, onset: 1 },
    { ...item, onset: "2/2" },
  ]) {
    const issues = validateAnnotations(documentOf(new Array(200_000).fill(bad)));
    expect(issues).toHaveLength(LIMITS.issues + 1);
    expect(issues.at(-1)).toMatchObject({ code: "too-many-issues", severity: "error" });
  }
  expect(validateAnnotations(documentOf(new Array(LIMITS.issues).fill({ ...item, onset: 1 })))).toHaveLength(
    LIMITS.issues,
  );
});

test("warnings past the limit hide no error", () => {
  const items = [
    ...Array.from({ length: 3000 }, (_, i) => ({ ...item, [`f${i}`]: 1 })),
    { ...item, onset: "2/2" },
  ];
  expect(validateAnnotations(documentOf(items)).filter(({ severity }) => severity === "error")).toMatchObject(
    [{ path: "/items/3000/onset" }],
  );
});

test("too many items, a huge fraction and an object that holds itself are refused", () => {
  const loop = documentOf([]);
  loop.self = loop;
  const tooMany = documentOf(new Array(LIMITS.annotations + 1));
  for (const document of [tooMany, documentOf([{ ...item, onset: "9".repeat(5_000_000) }]), loop]) {
    expect(validateAnnotations(document)[0].code).toBe("limit-exceeded");
  }
});

test("a number past the range of doubles is an error, as it would be written back as null", () => {
  const items = JSON.parse(
    '[{"onset":"1","duration":"0","description":"","extras":{"a":1e999},"later":[1e999]}]',
  );
  expect(validate(documentOf(items, { spec: "1.1" })).map(({ path }) => path)).toEqual([
    "/items/0/extras/a",
    "/items/0/later",
  ]);
});

test.each([
  [{ onset: 0.5 }, 'This must be an exact fraction in quotes, such as "3" or "1/512", not the number 0.5.'],
  [{ onset: "10/4" }, '"10/4" is not in lowest terms: write "5/2".'],
  [{ chNames: [] }, 'The field "chNames" is kept, but has no meaning here. Did you mean "ch_names"?'],
  [
    { duration: undefined },
    'The field "duration" is missing. Write "0" for an instant, or null when it is unknown.',
  ],
])("the message for %j says what to do", (change, message) => {
  expect(validate(documentOf([{ ...item, ...change }]))).toMatchObject([{ message }]);
});

test("validateAnnotations refuses a document of another type", () => {
  expect(validateAnnotations({ spec: "1.0", type: "events", items: [] })).toMatchObject([{ path: "/type" }]);
});

test("a date in another zone gets its spelling in UTC", () => {
  const [{ message }] = validate(documentOf([], { orig_time: "2002-12-04T00:31:10+05:30" }));
  expect(message).toContain('write "2002-12-03T19:01:10.000000Z"');
});
