import type { Condition } from "./conditions.js";
import type { Options } from "./options.js";
import type { Rows } from "./statistic.js";

/** Points out a subject who counts twice in a condition, as the copy of a file does. Flat inputs have their own notice. */
export function noteRepeats(
  conditions: readonly Condition[],
  rows: readonly Rows[],
  labels: readonly string[],
  { onNotice }: Options,
): void {
  if (conditions[0].observations !== "subjects") return;
  const own = conditions.flatMap(({ values }, condition) => values.map(() => condition));
  for (const [input, [row]] of rows.entries()) {
    const first = rows.findIndex(
      ([other], i) =>
        i === input || (own[i] === own[input] && row.every((value, at) => Object.is(value, other[at]))),
    );
    if (first === input || row.every((value) => Object.is(value, row[0]))) continue;
    const message = `The same data count twice: ${labels[first]} equals ${labels[input]}.`;
    onNotice({ code: "repeated-input", message, facts: { inputs: [first, input] } });
  }
}
