import { EpochalError, type Epochs, type Evoked, expectValue, type Info, type Raw } from "@epochal/core-spec";
import { badArgument, quoteList } from "@epochal/core-spec/plugin";
import { type MixingTerm, mixedSource } from "./mixing.js";

/** A term for each reference sensor: how much of it a grade takes from each channel. */
function gradeTerms(info: Info, grade: number): MixingTerm[] {
  if (grade === 0) return [];
  const comp = info.comps.find(({ kind }) => kind === grade);
  if (!comp) {
    const grades = quoteList([0, ...info.comps.map(({ kind }) => kind).filter((kind) => kind < 10)]);
    throw badArgument(
      `There is no compensation of grade ${grade}, or its reference sensors were dropped. There are: ${grades}.`,
      "grade",
    );
  }
  const rows = [...comp.rowNames.keys()].filter((row) => info.indexOf(comp.rowNames[row]) >= 0);
  return comp.colNames.map((name, column) => ({
    from: new Map([[info.pickIndices([name])[0], 1]]),
    to: new Map(
      rows
        .filter((row) => comp.matrix[row][column] !== 0)
        .map((row) => [info.indexOf(comp.rowNames[row]), comp.matrix[row][column]]),
    ),
  }));
}

/**
 * The terms that give back what `terms` took. Some reference sensors are compensated by others, so what one gets
 * back is passed on to the channels that it serves in turn: the inverse of 1 - C is 1 + C + C² and so on.
 */
function undoing(terms: readonly MixingTerm[]): MixingTerm[] {
  const served = new Map(terms.map(({ from, to }) => [[...from.keys()][0], to]));
  return terms.map(({ from }) => {
    const to = new Map<number, number>();
    for (let power = 0, wave = from; wave.size > 0; power++) {
      if (power > terms.length)
        throw new EpochalError("unsupported", "The reference sensors compensate each other in a circle.");
      const next = new Map<number, number>();
      for (const [sensor, share] of wave) {
        for (const [channel, weight] of served.get(sensor) ?? [])
          next.set(channel, (next.get(channel) ?? 0) + share * weight);
      }
      for (const [channel, weight] of next) to.set(channel, (to.get(channel) ?? 0) - weight);
      wave = next;
    }
    return { from, to };
  });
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
  const data = mixedSource(mixedSource(source, undoing(gradeTerms(info, present))), gradeTerms(info, grade));
  // The upper half of a coil type holds the grade.
  const channels = info.channels.map((channel) =>
    channel.type === "mag" || channel.type === "grad"
      ? { ...channel, coilType: (channel.coilType & 0xffff) | (grade << 16) }
      : channel,
  );
  return value.with({ info: info.with({ channels }), data }) as Value;
}
