import {
  badArgument,
  EpochalError,
  type Epochs,
  type Evoked,
  expectValue,
  type Info,
  quoteList,
  type Raw,
} from "@epochal/core-spec";
import { type MixingTerm, mixedSource } from "./mixing.js";

/** A term for each reference sensor: what a grade takes from the MEG channels, or with a sign of -1 gives back. */
function gradeTerms(info: Info, grade: number, sign: 1 | -1): MixingTerm[] {
  if (grade === 0) return [];
  const comp = info.comps.find(({ kind }) => kind === grade);
  if (!comp) {
    const grades = quoteList([0, ...info.comps.map(({ kind }) => kind).filter((kind) => kind < 10)]);
    throw badArgument(
      `There is no compensation of grade ${grade}, or its reference sensors were dropped. There are: ${grades}.`,
      "grade",
    );
  }
  if (comp.rowNames.some((name) => info.comps.some(({ colNames }) => colNames.includes(name))))
    throw new EpochalError(
      "unsupported",
      `The compensation of grade ${grade} changes the reference sensors themselves.`,
    );
  const rows = [...comp.rowNames.keys()].filter((row) => info.indexOf(comp.rowNames[row]) >= 0);
  return comp.colNames.map((name, column) => ({
    from: new Map([[info.pickIndices([name])[0], sign]]),
    to: new Map(rows.map((row) => [info.indexOf(comp.rowNames[row]), comp.matrix[row][column]])),
  }));
}

/** With CTF's gradient compensation changed to `grade`, lazily. `info.compensationGrade` gives the present one. */
export function applyGradientCompensation<Value extends Raw | Epochs | Evoked>(
  value: Value,
  grade: number,
): Value {
  const { info, source } = expectValue(value, "raw", "epochs", "evoked");
  const present = info.compensationGrade;
  if (present === null) throw new EpochalError("no-channels", "There is no MEG channel to compensate.");
  if (present === grade) return value;
  if (info.projs.some(({ active }) => active))
    throw badArgument("The compensation cannot change once projections have been applied.");
  const data = mixedSource(source, [...gradeTerms(info, present, -1), ...gradeTerms(info, grade, 1)]);
  // The upper half of a coil type holds the grade.
  const channels = info.channels.map((channel) =>
    channel.type === "mag" || channel.type === "grad"
      ? { ...channel, coilType: (channel.coilType & 0xffff) | (grade << 16) }
      : channel,
  );
  return value.with({ info: info.with({ channels }), data }) as Value;
}
