import { readMontage } from "@epochal/io-text";
import { collectNotices, failure } from "test-support";
import { expect, test } from "vitest";

const SFP = "FidNz 0 9.5 0\nFidT9 -9.5 0 0\nFidT10 9.5 0 0\nCz 0 0 9.5\nE 2 5.7 0 7.6\nheadshape 1 2 3\n";
const ELC =
  "# ASA\nUnitPosition\tmm\nNumberPositions=\t5\nPositions\n95 0 0\n0 95 0\n0 -95 0\n0 0 95\n0 -57 76\nLabels\nNz\nLPA\nRPA\nCz\nE 2\n";
const NEW_ELC =
  "UnitPosition mm\nPositions\nNasion :\t95 0 0\nLeftEar: 0 95 0\nRightEar: 0 -95 0\nCz: 0 0 95\nE 2: 0 -57 76\nNumberHeadShapePoints=1\nHeadShapePoints\n1 2 3\n";
const electrode = (name, theta, phi, radius = 1) =>
  `<Electrode>\n<Name>${name}</Name><Theta>${theta}</Theta><Phi>${phi}</Phi><Radius>${radius}</Radius></Electrode>\n`;
const BVEF = `<?xml version="1.0"?>\n<Electrodes defaults="false">\n<!-- ${electrode("Old", 1, 1)} -->${electrode("Cz", 0, 0)}${electrode("E&#32;2", (Math.asin(0.6) * 180) / Math.PI, 0)}</Electrodes>`;

async function read(name, text, options = {}) {
  const { codes, onNotice } = collectNotices();
  return { ...(await readMontage(new File([text], name), { ...options, onNotice })), codes };
}

const near = (point) => point.map((value) => expect.closeTo(value, 9));

test.each([
  ["a.sfp", SFP],
  ["A.SFP", `\uFEFF${SFP.replaceAll(".", ",").replaceAll("\n", "\t\r\n\r\n")}`],
  ["commas.sfp", SFP.replaceAll(" ", ",").replace("E,2", "E 2")],
  ["sfp.txt", SFP],
  ["a.elc", ELC],
  ["lower.elc", ELC.replace(/Positions|Labels/g, (word) => word.toLowerCase()).replaceAll("\n", " \r")],
  ["new.elc", NEW_ELC],
  ["a.bvef", BVEF],
  ["commas.bvef", BVEF.replace("36.", "36,")],
])("%s gives positions in the head frame, in metres", async (name, text) => {
  const { positions, codes } = await read(name, text);
  expect([positions, codes]).toEqual([{ Cz: near([0, 0, 0.095]), "E 2": near([0.057, 0, 0.076]) }, []]);
});

test("a cap is scaled to the head's size, unless its units are given", async () => {
  expect((await read("a.elc", ELC, { headSize: 0.19 })).positions.Cz).toEqual(near([0, 0, 0.19]));
  expect((await read("a.elc", ELC, { headSize: 0.19, units: "mm" })).positions.Cz).toEqual(
    near([0, 0, 0.095]),
  );
});

test.each([
  ["a.sfp", "Cz 0 0 9\n", "frame-assumed"],
  ["a.sfp", `name x y z\n${SFP}`, "title-skipped"],
  ["a.bvef", BVEF.replace("</Electrodes>", `${electrode("GND", 0, 0, 0)}$&`), "row-skipped"],
])("%s says what it assumed or left out: %#", async (name, text, code) => {
  expect((await read(name, text)).codes).toEqual([code]);
});

test.each([
  ["a.sfp", `${SFP}Fz 1 2\n`, "wrong-format", 7],
  ["a.sfp", `${SFP}Fz 1.5 2.5 3.5 4.5\n`, "wrong-format", 7],
  ["a.sfp", `${SFP}Cz 1 2 3\n`, "duplicate-channel", 7],
  ["a.sfp", "1 2 3\n", "missing-name", 1],
  ["a.elc", ELC.replace("0 0 95", "0 95"), "wrong-format", 8],
  ["a.elc", ELC.replace("0 0 95\n", ""), "truncated-file", undefined],
  ["a.elc", ELC.replace("E 2\n", ""), "corrupt-file", undefined],
  ["a.elc", SFP, "wrong-format", undefined],
  ["a.bvef", BVEF.slice(0, -20), "truncated-file", undefined],
  ["a.bvef", BVEF.replace("<Theta>0<", "<Theta>up<"), "wrong-format", 5],
])("a faulty %s is refused, with its line: %#", async (name, text, code, line) => {
  const error = await failure(() => read(name, text));
  expect([error.code, error.place.line]).toEqual([code, line]);
});
