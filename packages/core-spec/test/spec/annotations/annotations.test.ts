import { Annotations, Rational } from "@epochal/core-spec";
import fc from "fast-check";
import { collectNotices, failure } from "test-support";
import { describe, expect, test } from "vitest";
import { countingRaw, DATE, extents, spans } from "../../builders.js";

const descriptions = (annotations) => [...annotations].map((item) => item.description);
const quarter = (most) => fc.integer({ min: 0, max: most }).map((n) => n / 4);
const anySpans = fc
  .array(fc.tuple(quarter(40), fc.option(quarter(12))), { maxLength: 25 })
  .map((rows) => spans(...rows));
const covers = (annotations, time) =>
  annotations.items.some(({ onset, end }) => onset.le(time) && end.gt(time));

describe("creating", () => {
  test("one duration or description serves all", () => {
    const made = new Annotations({ onset: new Float64Array([2, 1]), duration: "1/3", description: "x" });
    expect(extents(made)).toEqual(["1+1/3", "2+1/3"]);
    expect(made.equals(spans([1, "1/3"], [2, "1/3"]))).toBe(true);
  });

  test("the order is by onset, then duration, then as given", () => {
    const made = spans([2, 0, "e"], [1, 5, "d"], [1, 0, "b"], [1, 0, "c"], [1, null, "a"]);
    expect(descriptions(made)).toEqual(["a", "b", "c", "d", "e"]);
  });

  test("columns in any order give what rows give", () => {
    fc.assert(
      fc.property(fc.array(fc.tuple(quarter(8), quarter(2))), (rows) => {
        const description = rows.map((_, i) => `${i}`);
        const made = new Annotations({
          onset: rows.map(([onset]) => onset),
          duration: rows.map(([, length]) => length),
          description,
        });
        const expected = description.toSorted((a, b) => rows[a][0] - rows[b][0] || rows[a][1] - rows[b][1]);
        expect(descriptions(made)).toEqual(expected);
      }),
      { seed: 6 },
    );
  });

  test("onsets that share a double are sorted exactly", () => {
    const tiny = Rational.of(1n, 10n ** 30n);
    expect(descriptions(spans([tiny.add(1), 0, "b"], [1, 9, "a"], [0, 0, "_"]))).toEqual(["_", "a", "b"]);
  });

  test.each([
    [{ onset: [0, 1], duration: [1, -1], description: "x" }, "bad-argument", /annotation 1, duration/],
    [{ onset: [5, 1, 0], duration: [-1, 1, 1], description: "x" }, "bad-argument", /annotation 0, duration/],
    [{ onset: [0, 1], description: ["x"] }, "bad-argument", /1 values for 2 onsets/],
    [{ onset: [0, Number.NaN], description: "x" }, "bad-rational", /annotation 1/],
    [{ onset: [0, 1], description: "x", id: "a" }, "duplicate-id", /"a"/],
    [{ onset: 0, description: "x", extras: { list: [1] } }, "bad-argument", /list/],
    [{ onset: 0, description: 5 }, "bad-argument", /description/],
  ])("bad input %# names its place", async (init, code, message) => {
    expect(await failure(() => new Annotations(init))).toMatchObject({
      code,
      message: expect.stringMatching(message),
    });
  });

  test("an extra named __proto__ is an extra like any other", () => {
    const made = new Annotations({ onset: 0, description: "x", extras: JSON.parse('{"__proto__": 1}') });
    expect(JSON.stringify(made.at(0).extras)).toBe('{"__proto__":1}');
    expect(made.toTable().column("__proto__")).toEqual([1]);
  });

  test("a HED string brings the default schema version", () => {
    expect(spans([0, 0]).hedVersion).toBeNull();
    expect(spans([0, 0]).append({ onset: 1, description: "x", hed: "Red" }).hedVersion).toBe("8.3.0");
  });
});

describe("editing", () => {
  const three = spans([0, 1, "a"], [1, 1, "b"], [2, 1, "a"]);

  test("index, slice, filter, delete and count", async () => {
    expect(three.at(-1).onset.toString()).toBe("2");
    expect(descriptions(three.slice(1))).toEqual(["b", "a"]);
    expect(extents(three.filter((item) => item.description === "a"))).toEqual(["0+1", "2+1"]);
    expect(descriptions(three.delete([0, -1]))).toEqual(["b"]);
    expect([...three.count()]).toEqual([
      ["a", 2],
      ["b", 1],
    ]);
    expect((await failure(() => three.delete(3))).code).toBe("bad-argument");
  });

  test("rename and set durations, by map or for all", async () => {
    expect(descriptions(three.rename({ a: "b", b: "a" }))).toEqual(["b", "a", "b"]);
    expect(descriptions(spans([0, 0, "constructor"], [1, 0, "a"]).rename({ a: "" }))).toEqual([
      "constructor",
      "",
    ]);
    expect(extents(three.setDurations({ a: null }))).toEqual(["0+null", "1+1", "2+null"]);
    expect(extents(three.setDurations(Rational.of(1, 3)))).toEqual(["0+1/3", "1+1/3", "2+1/3"]);
    expect((await failure(() => three.rename({ c: "d" }))).code).toBe("unknown-description");
  });

  test("every field follows a shift and a crop", () => {
    const fields = { description: "x", chNames: ["A"], extras: { n: 1 }, hed: "Red", id: "a1", locked: true };
    const moved = new Annotations({ items: [{ onset: 1, duration: 2, ...fields }] })
      .shift("1/3")
      .crop({ tmax: 2 });
    expect(moved.byId("a1")).toMatchObject(fields);
    expect(extents(moved)).toEqual(["4/3+2/3"]);
  });
});

describe("cropping", () => {
  test("dated annotations are cropped by seconds from their origin, or by date", () => {
    const dated = spans([5, 1], [15, 1]).with({ origTime: DATE });
    expect(extents(dated.crop({ tmin: 0, tmax: 10 }))).toEqual(["5+1"]);
    expect(extents(dated.with({ offset: 10 }).crop({ tmin: "2002-12-03T19:01:36.220100Z" }))).toEqual([
      "31/2+1/2",
    ]);
  });

  test("a span that ends at tmin is dropped, and a point on tmin is kept", () => {
    const { notices, onNotice } = collectNotices();
    const cropped = spans([1, 1, "span"], [2, 0, "point"], [2.5, 1, "long"], [3, 0, "late"]).crop({
      tmin: 2,
      tmax: 3,
      onNotice,
    });
    expect(extents(cropped)).toEqual(["2+0", "5/2+1/2"]);
    expect(notices).toEqual([
      {
        code: "annotations-dropped",
        message: 'Left out 2 annotations outside 2 to 3 s: "span", "late".',
        facts: { count: 2 },
      },
      {
        code: "annotations-shortened",
        message: 'Shortened 1 annotation to fit in 2 to 3 s: "long".',
        facts: { count: 1 },
      },
    ]);
  });

  test("a date needs an origin", async () => {
    expect((await failure(() => spans([0, 0]).crop({ tmin: new Date(0) }))).code).toBe("no-origin");
  });

  test("the two sides of a cut hold each instant and all covered time once", () => {
    const weight = (set) => set.items.reduce((sum, { duration }) => sum + (duration?.toNumber() || 1000), 0);
    fc.assert(
      fc.property(anySpans, quarter(50), (set, cut) => {
        expect(weight(set.crop({ tmax: cut })) + weight(set.crop({ tmin: cut }))).toBe(weight(set));
      }),
      { seed: 2 },
    );
  });
});

describe("joining", () => {
  test("origins are aligned exactly", () => {
    const first = spans([0, 0]).with({ origTime: DATE, offset: "1/3" });
    const second = spans(["1/512", 0]).with({ origTime: "2002-12-03T19:01:11.720101Z" });
    expect(first.join(second).at(1).onset.toString()).toBe(
      Rational.from("1.000001").add("1/512").sub("1/3").toString(),
    );
    expect(
      extents(
        spans([1, 0])
          .with({ offset: 2 })
          .join([spans([1, 0]).with({ offset: 5 }), spans([9, 0])]),
      ),
    ).toEqual(["1+0", "4+0", "9+0"]);
  });

  const linked = new Annotations({
    onset: [0, 1],
    description: "x",
    id: ["s1", null],
    extras: [{}, { saccade_ref: "s1" }],
  });

  test("ids stay unique, and references follow them", () => {
    const { codes, onNotice } = collectNotices();
    const joined = linked.join(linked.shift(10), { onNotice });
    expect(joined.byId(joined.at(1).extras.saccade_ref).onset.toString()).toBe("0");
    expect(joined.byId(joined.at(3).extras.saccade_ref).onset.toString()).toBe("10");
    expect(codes).toEqual(["ids-renamed"]);
  });

  test("a reference to what was cropped away reads as absent", () => {
    const late = linked.crop({ tmin: 1 });
    expect(late.byId(late.at(0).extras.saccade_ref)).toBeUndefined();
    expect(late.clearDanglingRefs().at(0).extras).toEqual({ saccade_ref: null });
  });

  test("different HED versions conflict only when both are in use", async () => {
    const tagged = (hedVersion) => new Annotations({ onset: 0, description: "x", hed: "Red", hedVersion });
    expect(spans([0, 0]).with({ hedVersion: "8.0.0" }).join(tagged("8.4.0")).hedVersion).toBe("8.4.0");
    expect((await failure(() => tagged("8.3.0").join(tagged("8.4.0")))).code).toBe("hed-version-conflict");
  });
});

describe("spans", () => {
  test("union, intersection and complement agree with a test of each instant", () => {
    fc.assert(
      fc.property(anySpans, anySpans, (a, b) => {
        const [union, both, rest] = [a.union(b), a.intersection(b), a.complement({ tmin: 1, tmax: 11 })];
        for (let time = 0; time < 14; time += 0.25) {
          expect(covers(union, time)).toBe(covers(a, time) || covers(b, time));
          expect(covers(both, time)).toBe(covers(a, time) && covers(b, time));
          expect(covers(rest, time)).toBe(time >= 1 && time < 11 && !covers(a, time));
        }
        expect(union.items.every((item, i) => i === 0 || union.at(i - 1).end.lt(item.onset))).toBe(true);
      }),
      { seed: 3 },
    );
  });

  test("the other set's origin counts", () => {
    expect(
      extents(
        spans([0, 2])
          .with({ offset: 0 })
          .intersection(spans([0, 2]).with({ offset: 1 })),
      ),
    ).toEqual(["1+1"]);
  });

  test("the index finds what a scan finds", () => {
    fc.assert(
      fc.property(anySpans, quarter(50), quarter(8), (set, start, length) => {
        const meets = ({ onset, end }) =>
          onset.lt(start) ? end.gt(start) : onset.equals(start) || onset.lt(start + length);
        expect(set.overlapping(start, start + length)).toEqual(set.items.filter(meets));
      }),
      { seed: 4, numRuns: 500 },
    );
  });
});

describe("the table view", () => {
  const set = new Annotations({
    origTime: DATE,
    offset: 1,
    items: [{ onset: "1/512", duration: null, description: "x", chNames: ["A"], extras: { onset: 3 } }],
  });

  test.each([
    ["seconds", 0.001953125],
    ["milliseconds", 1.953125],
    ["exact", "1/512"],
    ["date", "2002-12-03T19:01:11.722053125Z"],
  ])("gives times as %s", (timeFormat, onset) => {
    expect(set.toTable({ timeFormat }).toRows()).toEqual([
      { onset, duration: null, description: "x", ch_names: '["A"]', "extras.onset": 3 },
    ]);
  });
});

describe("attaching", () => {
  test("dated annotations are placed by the recording's date and first sample", () => {
    const { raw } = countingRaw({ measDate: DATE, firstSample: 50 });
    const given = spans([1, 0]).with({ origTime: "2002-12-03T19:01:12.720100Z" });
    expect(extents(raw.setAnnotations(given).annotations)).toEqual(["5/2+0"]);
  });

  test("dated annotations do not fit an undated recording", async () => {
    const dated = spans([1, 0]).with({ origTime: DATE });
    expect((await failure(() => countingRaw().raw.setAnnotations(dated))).code).toBe("origin-mismatch");
  });

  test("what lies outside is cut with a notice, and an instant at the very end stays", () => {
    const { codes, onNotice } = collectNotices();
    const raw = countingRaw().raw.setAnnotations(spans([-1, 0], [9, 5], [10, 0]), { onNotice });
    expect(extents(raw.annotations)).toEqual(["9+1", "10+0"]);
    expect(codes).toEqual(["annotations-dropped", "annotations-shortened"]);
  });

  test("an unknown channel is an error, or a notice on request", async () => {
    const given = new Annotations({ onset: 0, description: "x", chNames: [["Z"]] });
    const { raw } = countingRaw();
    expect((await failure(() => raw.setAnnotations(given))).code).toBe("unknown-channel");
    const { codes, onNotice } = collectNotices();
    expect(raw.setAnnotations(given, { onMissing: "keep", onNotice }).annotations.length).toBe(1);
    expect(codes).toEqual(["unknown-channel"]);
  });
});
