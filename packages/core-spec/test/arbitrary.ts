import { Annotations, Rational } from "@epochal/core-spec";
import fc from "fast-check";

const text = fc.oneof(
  fc.constantFrom("", "a", "__proto__", "constructor", "\ufeffx", "\ud800", "x\udc00", '"', "\0", "7"),
  fc.string({ unit: "binary", maxLength: 6 }),
);
const term = fc.oneof(
  fc.bigInt(1n, 2048n),
  fc.bigInt(2n ** 52n - 3n, 2n ** 52n + 3n),
  fc.bigInt(1n, 2n ** 54n),
  fc.bigInt(1n, 10n ** 60n),
);
const span = fc.oneof(
  fc.constant(Rational.ZERO),
  fc.tuple(term, term).map(([p, q]) => Rational.of(p, q)),
);
const time = fc.tuple(span, fc.boolean()).map(([value, negative]) => (negative ? value.neg() : value));
const scalar = fc.oneof(
  text,
  fc.integer(),
  fc.double({ noNaN: true, noDefaultInfinity: true }),
  fc.boolean(),
  fc.constant(null),
);
const extras = fc.array(fc.tuple(text, scalar), { maxLength: 4 }).map(Object.fromEntries);
const unknownFields = fc.record(
  { later: fc.record({ camelCase: fc.array(text, { maxLength: 2 }) }) },
  { requiredKeys: [] },
);

const item = fc.record(
  {
    onset: time,
    duration: fc.option(span),
    description: text,
    chNames: fc.array(text, { maxLength: 3 }),
    extras,
    hed: text,
    id: text,
    locked: fc.boolean(),
    unknownFields,
  },
  { requiredKeys: ["onset", "description"] },
);

/** Sets with every feature, and with the texts and the terms that encodings get wrong. */
export const anyAnnotations = fc
  .record(
    {
      items: fc.uniqueArray(item, { selector: (init) => init.id || init, maxLength: 8 }),
      origTime: fc.date({ min: new Date("0001-01-01"), max: new Date("9999-01-01"), noInvalidDate: true }),
      offset: time,
      hedVersion: text,
      hedDefinitions: fc.array(text, { maxLength: 2 }),
      spec: fc.constant("1.4"),
      unknownFields,
    },
    { requiredKeys: ["items"] },
  )
  .map((init) => new Annotations(init));
