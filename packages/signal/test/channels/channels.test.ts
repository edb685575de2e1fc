import {
  applyGradientCompensation,
  applyProj,
  makeEpochs,
  setEegReference,
  setMontage,
  standardMontage,
} from "@epochal/signal";
import { collectNotices, failure, relativeError } from "test-support";
import { describe, expect, test } from "vitest";
import { marks, rawOf, valuesOf, watched } from "../recording.js";

describe("montages", () => {
  const degrees = (a, b) =>
    (Math.acos(a.reduce((sum, x, i) => sum + x * b[i], 0) / Math.hypot(...a) / Math.hypot(...b)) * 180) /
    Math.PI;

  test("the 10-20 electrodes lie 10 and 20 per cent apart, on the sphere, odd ones on the left", () => {
    const { positions: at, nasion, lpa } = standardMontage("10-20", { headSize: 0.1 });
    const steps = [
      [nasion, at.Fpz],
      [at.Fpz, at.Fz],
      [at.Fz, at.Cz],
      [lpa, at.T3],
      [at.T7, at.C3],
    ].map(([a, b]) => degrees(a, b));
    expect(relativeError(steps, [18, 36, 36, 18, 36])).toBeLessThan(1e-12);
    expect(degrees(at.F7, at.F3)).toBeCloseTo(degrees(at.F3, at.Fz), 10);
    for (const [name, position] of Object.entries(standardMontage().positions)) {
      expect(Math.hypot(...position)).toBeCloseTo(0.095, 12);
      expect(Math.sign(position[0])).toBe(name.endsWith("z") ? 0 : Number(name.at(-1)) % 2 ? -1 : 1);
    }
  });

  test("is set by name in any case, read back, and removed", () => {
    const { positions, ...fiducials } = standardMontage();
    const raw = setMontage(rawOf({ names: ["FPZ", "Cz", "EOG"], types: ["eeg", "eeg", "eog"] }), "10-10");
    expect(raw.info.montage).toEqual({ positions: { FPZ: positions.Fpz, Cz: positions.Cz }, ...fiducials });
    expect(setMontage(raw, raw.info.montage).info.equals(raw.info)).toBe(true);
    expect(setMontage(raw, null).info.montage).toBeNull();
  });

  test("an electrode that it lacks is an error, or a notice", async () => {
    const raw = rawOf({ names: ["cz", "X1"] });
    expect((await failure(() => setMontage(raw, "10-20"))).message).toMatch(/no position for "X1"/);
    expect((await failure(() => setMontage(raw, "10-20", { matchCase: true }))).message).toMatch(
      /"cz", "X1"/,
    );
    expect((await failure(() => setMontage(raw, { positions: { cz: [1, 2] } }))).message).toMatch(
      /three numbers/,
    );
    const { codes, onNotice } = collectNotices();
    expect(
      Object.keys(setMontage(raw, "10-20", { onMissing: "keep", onNotice }).info.montage.positions),
    ).toEqual(["cz"]);
    expect(codes).toEqual(["missing-position"]);
  });
});

describe("references and projections", () => {
  const raw = rawOf({
    names: ["A", "B", "C", "D"],
    value: (_, c) => [1, 2, 6, Number.NaN][c],
    info: { bads: ["D"] },
    items: marks({ go: [1] }),
  });
  const first = (value) => valuesOf(value, { tmin: 0, tmax: 0, includeTmax: true });
  const withVectors = (vectors) =>
    raw.with({
      info: raw.info.with({
        projs: [
          {
            description: "p",
            kind: 1,
            active: false,
            explainedVariance: null,
            chNames: ["A", "B", "C"],
            vectors,
          },
        ],
      }),
    });

  test("a bad channel takes no part, and the projection equals the direct reference", async () => {
    expect(await first(setEegReference(raw))).toEqual([-2, -1, 3, Number.NaN]);
    expect(await first(setEegReference(raw, { refChannels: "B" }))).toEqual([-1, 0, 4, Number.NaN]);
    const projected = applyProj(setEegReference(raw, { projection: true }));
    expect(relativeError(await first(projected), [-2, -1, 3, null])).toBeLessThan(1e-14);
    expect([projected.info.projs[0].active, setEegReference(projected).info.projs]).toEqual([true, []]);
  });

  test("vectors that repeat a direction take it out once", async () => {
    expect(
      relativeError(
        await first(
          applyProj(
            withVectors([
              [1, 0, 0],
              [1, 1, 0],
              [0, 2, 0],
            ]),
          ),
        ),
        [0, 0, 6, null],
      ),
    ).toBeLessThan(1e-14);
  });

  test("an applied projection is not applied anew to a few picked channels", async () => {
    const pending = setEegReference(raw, { projection: true });
    const options = { picks: "C", baseline: null };
    expect((await first(await makeEpochs(applyProj(pending), options)))[0]).toBeCloseTo(3, 12);
    expect((await failure(() => makeEpochs(pending, options))).code).toBe("empty-projection");
    const { codes, onNotice } = collectNotices();
    await makeEpochs(pending, { picks: ["A", "B"], onNotice });
    expect(codes).toEqual(["projection-cut"]);
  });

  test("a projection made for the old reference must be applied first", async () => {
    expect((await failure(() => setEegReference(withVectors([[1, 0, 0]])))).code).toBe("pending-projection");
  });

  test("one channel of a long recording is re-referenced in bounded reads", async () => {
    const { value, reads } = watched(
      rawOf({ names: ["A", "B", "C"], length: 1_000_000, value: (i, c) => i * c }),
    );
    const { data } = await setEegReference(value, { refChannels: ["A", "B"] }).getData({ picks: "C" });
    expect(data.every((sample, i) => sample === 1.5 * i)).toBe(true);
    expect(Math.max(...reads)).toBeLessThanOrEqual(2 ** 21);
  });
});

test("the compensation goes to any grade that the info has", async () => {
  const comp = (kind, weight) => ({
    ctfKind: kind,
    kind,
    saveCalibrated: true,
    rowNames: ["M"],
    colNames: ["R"],
    matrix: [[weight]],
  });
  const raw = rawOf({
    names: ["M", "R"],
    types: ["mag", "ref_meg"],
    length: 1,
    value: (_, c) => [10, 2][c],
    info: { comps: [comp(1, 1), comp(3, 4)] },
  });
  const third = applyGradientCompensation(raw, 3);
  expect([third.info.compensationGrade, await valuesOf(third)]).toEqual([3, [2, 2]]);
  expect(await valuesOf(applyGradientCompensation(third, 1))).toEqual([8, 2]);
  expect((await failure(() => applyGradientCompensation(raw, 2))).message).toMatch(/There are: 0, 1, 3/);
});
