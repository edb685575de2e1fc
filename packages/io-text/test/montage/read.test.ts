import { readFileSync } from "node:fs";
import { readMontage } from "@epochal/io-text";
import { collectNotices, failure, relativeError, scratchFolder } from "test-support";
import { expect, test } from "vitest";
import { bytes, fixture, tsv, writeTree } from "../samples.js";

const scratch = scratchFolder();
const expected = JSON.parse(readFileSync(fixture("expected.json"), "utf8"));
const flat = (positions) => Object.values(positions).flat();
const close = (point) => point.map((value) => expect.closeTo(value, 12));

test("a .locs file gives MNE's positions", async () => {
  const { positions } = await readMontage(fixture("cap.locs"));
  expect(Object.keys(positions)).toEqual(Object.keys(expected.locs));
  expect(relativeError(flat(positions), flat(expected.locs))).toBeLessThan(1e-12);
});

test("in .locs, 90 degrees is the right ear, and the points that pad a name are dropped", async () => {
  const { positions } = await readMontage(bytes("1 90 0.5 T8..\n2 0 0 Cz..\n"), { headSize: 0.1 });
  expect(positions).toEqual({ T8: close([0.1, 0, 0]), Cz: close([0, 0, 0.1]) });
});

test("a typographic minus in the first row of a .locs file is a minus", async () => {
  const { positions } = await readMontage(new File(["1 −90 0.5 T7\n"], "a.locs"), { headSize: 0.1 });
  expect(positions).toEqual({ T7: close([-0.1, 0, 0]) });
});

test("landmarks move electrodes into MNE's head frame", async () => {
  const { positions, nasion, lpa, rpa } = await readMontage(fixture("sub-01_electrodes.tsv"));
  const theirs = expected.electrodes;
  expect(relativeError(flat(positions), flat(theirs.ch_pos))).toBeLessThan(1e-6);
  expect(
    relativeError([nasion, lpa, rpa].flat(), [theirs.nasion, theirs.lpa, theirs.rpa].flat()),
  ).toBeLessThan(1e-6);
});

test.each([
  [{ EEGCoordinateSystem: "CapTrak", EEGCoordinateUnits: "m" }, "0.06 | 0.08 | 0", []],
  [{ EEGCoordinateSystem: "EEGLAB", EEGCoordinateUnits: "mm" }, "80 | -60 | 0", []],
  [{ iEEGCoordinateSystem: "ACPC", iEEGCoordinateUnits: "cm" }, "6 | 8 | 0", ["frame-assumed"]],
  [{ EEGCoordinateSystem: "CTF", EEGCoordinateUnits: "n/a" }, "8 | -6 | 0", ["unit-assumed"]],
  [{}, "0,6 | 0,8 | 0", ["unit-assumed", "frame-assumed"]],
])("with %j, %s is the same point", async (system, point, notices) => {
  const files = {
    "sub-1_coordsystem.json": system,
    "sub-1_electrodes.tsv": tsv("name | x | y | z", `F8 | ${point}`),
  };
  const { codes, onNotice } = collectNotices();
  const { positions } = await readMontage(writeTree(scratch(), files)("sub-1_electrodes.tsv"), {
    onNotice,
    headSize: 0.1,
  });
  expect([positions, codes]).toEqual([{ F8: close([0.06, 0.08, 0]) }, notices]);
});

test("a row without a position is reported, and a second position for a name is refused", async () => {
  const { codes, onNotice } = collectNotices();
  const rows = ["name | x | y | z", "Cz | 0 | 0 | 0.1", "EOG | n/a | n/a | n/a"];
  expect(Object.keys((await readMontage(bytes(tsv(...rows)), { onNotice })).positions)).toEqual(["Cz"]);
  expect(codes).toContain("row-skipped");
  const error = await failure(() => readMontage(bytes(tsv(...rows, rows[1]))));
  expect([error.code, error.place.line]).toEqual(["duplicate-channel", 4]);
});

test.each(["1 -2.9 0.8 7.1 Fp1\n", "1 -29 83 -7\n"])(
  "%j is x, y and z, and no polar position",
  async (text) => {
    expect((await failure(() => readMontage(new File([text], "cap.loc")))).code).toBe("wrong-format");
  },
);

test("positions that contradict the electrodes' names are reported", async () => {
  const { codes, onNotice } = collectNotices();
  await readMontage(bytes(tsv("name | x | y | z", "Fz | 0.06 | 0 | 0.07", "Pz | -0.06 | 0 | 0.07")), {
    onNotice,
  });
  expect(codes).toEqual(["frame-assumed", "implausible-axes"]);
});

test("a position far off the head is reported", async () => {
  const { codes, onNotice } = collectNotices();
  const rows = ["name | x | y | z", "Fz | 0 | 0.06 | 0.07", "Cz | 0 | 0 | 0.1", "Sum | 0 | 0.06 | 0.9"];
  await readMontage(bytes(tsv(...rows)), { onNotice });
  expect(codes).toEqual(["frame-assumed", "implausible-size"]);
});
