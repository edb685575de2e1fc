// Unless a flag says otherwise, a stored matrix applies to the stored numbers and not to physical units.
import type { Compensation, NoticeOptions } from "@epochal/core-spec";
import { quoteList } from "@epochal/core-spec/plugin";
import { BLOCK, TAG } from "../tags/codes.js";
import { integerOf, intTag, matrixOf, matrixTag, optionalNumber } from "../tags/numbers.js";
import { namesOf, namesTag } from "../tags/text.js";
import { type Block, block, corrupt, findBlock, findBlocks, requireTag, tagOf } from "../tags/tree.js";
import type { Rename, StoredChannel } from "./channels.js";

/** The bytes of `G1BR`, `G2BR` and `G3BR`. */
const GRADES = new Map([
  [0x47314252, 1],
  [0x47324252, 2],
  [0x47334252, 3],
]);

function stepsOf(channels: readonly StoredChannel[]): (name: string) => number {
  const steps = new Map(
    channels.map(({ name, cal, range }) => [name, Math.fround(range) * Math.fround(cal)]),
  );
  return (name) => steps.get(name) ?? Number.NaN;
}

export function decodeCompensations(
  info: Block,
  { channels, longName }: { channels: readonly StoredChannel[]; longName: Rename },
  { onNotice }: NoticeOptions,
): Compensation[] {
  const step = stepsOf(channels);
  return findBlocks(info, BLOCK.compensation).flatMap((item) => {
    const named = findBlock(item, BLOCK.namedMatrix) ?? item;
    const tag = requireTag(named, TAG.compensationMatrix, "the compensation's matrix");
    const stored = matrixOf(tag);
    const rowNames = namesOf(tagOf(named, TAG.rowNames)).map(longName);
    const colNames = namesOf(tagOf(named, TAG.columnNames)).map(longName);
    if (stored.length !== rowNames.length || stored.some((row) => row.length !== colNames.length)) {
      throw corrupt(tag, "The compensation's matrix does not fit the names of its rows and columns.");
    }
    const ctfKind = integerOf(requireTag(item, TAG.compensationKind, "the compensation's kind"));
    const saveCalibrated = Boolean(optionalNumber(tagOf(item, TAG.compensationCalibrated)));
    const unusable = saveCalibrated ? [] : [...rowNames, ...colNames].filter((name) => !step(name));
    if (unusable.length > 0) {
      const message = `A compensation was left out, as it needs the calibration of ${quoteList(unusable)}.`;
      onNotice?.({ code: "field-dropped", message, place: { byte: item.at } });
      return [];
    }
    const matrix = saveCalibrated
      ? stored
      : stored.map((row, r) => row.map((value, c) => step(rowNames[r]) * value * (1 / step(colNames[c]))));
    return [{ ctfKind, kind: GRADES.get(ctfKind) ?? ctfKind, saveCalibrated, rowNames, colNames, matrix }];
  });
}

export function encodeCompensations(
  compensations: readonly Compensation[],
  channels: readonly StoredChannel[],
  shortName: Rename,
): Block | null {
  const step = stepsOf(channels);
  const items = compensations
    .filter(({ rowNames, colNames }) => rowNames.length > 0 && colNames.length > 0)
    .map(({ ctfKind, saveCalibrated, rowNames, colNames, matrix }) => {
      const calibrated = saveCalibrated || ![...rowNames, ...colNames].every(step);
      const stored = calibrated
        ? matrix
        : matrix.map((row, r) => row.map((value, c) => (value / step(rowNames[r])) * step(colNames[c])));
      return block(BLOCK.compensation, [
        intTag(TAG.compensationKind, ctfKind),
        intTag(TAG.compensationCalibrated, Number(calibrated)),
        block(BLOCK.namedMatrix, [
          intTag(TAG.rowCount, rowNames.length),
          intTag(TAG.columnCount, colNames.length),
          namesTag(TAG.rowNames, rowNames.map(shortName)),
          namesTag(TAG.columnNames, colNames.map(shortName)),
          matrixTag(TAG.compensationMatrix, stored),
        ]),
      ]);
    });
  return items.length > 0 ? block(BLOCK.compensations, items) : null;
}
