import type { Epochs, EpochsTFR, NoticeOptions, Trials } from "@epochal/core-spec";
import { takeOptions } from "@epochal/core-spec/diagnostics";
import { counted } from "@epochal/core-spec/plugin";

/** The column of the metadata that names an epoch's interpolated channels. In the drop log, they would mean that it is gone. */
export const REPAIRED_COLUMN = "repaired";

const REASONS_SHOWN = 6;
const MEANINGS = new Map([
  ["NO_DATA", "outside the recording"],
  ["TOO_SHORT", "past the end of the recording"],
]);

/** Says how many of `total` epochs went, and for which reasons, the commonest first. */
export function reportDrops(
  dropped: readonly (readonly string[])[],
  total: number,
  { onNotice }: NoticeOptions,
): void {
  if (dropped.length === 0) return;
  const counts = new Map<string, number>();
  for (const reasons of dropped)
    for (const reason of new Set(reasons)) counts.set(reason, (counts.get(reason) ?? 0) + 1);
  const causes = [...counts]
    .sort((a, b) => b[1] - a[1])
    .map(
      ([reason, count]) =>
        `${JSON.stringify(reason)} (${[count, MEANINGS.get(reason) ?? []].flat().join(", ")})`,
    );
  const more = causes.length > REASONS_SHOWN ? ` and ${causes.length - REASONS_SHOWN} more` : "";
  const all = dropped.length === total;
  onNotice?.({
    code: all ? "all-epochs-dropped" : "epochs-dropped",
    message: `Dropped ${all ? "all" : `${dropped.length} of`} ${counted(total, "epoch")}: ${causes.slice(0, REASONS_SHOWN).join(", ")}${more}.`,
    facts: { count: dropped.length, total },
  });
}

/** The trials whose list of reasons is empty, with their positions. The others' reasons go into the drop log. */
export function keepClean(
  trials: Trials,
  reasons: readonly (readonly string[])[],
): { positions: number[]; trials: Trials } {
  const positions = [...reasons.keys()].filter((position) => reasons[position].length === 0);
  return { positions, trials: trials.take(positions, (position) => reasons[position]) };
}

/** Without the epochs that have a reason to go, with a notice. */
export function dropWithReasons<Value extends Epochs | EpochsTFR>(
  value: Value,
  reasons: readonly (readonly string[])[],
  options: NoticeOptions,
): Value {
  options = takeOptions(options, { of: "dropWithReasons", keys: {} });
  const { positions, trials } = keepClean(value.trials, reasons);
  if (positions.length === value.length) return value;
  reportDrops(
    reasons.filter(({ length }) => length > 0),
    value.length,
    options,
  );
  return value.select(positions).with({ trials }) as Value;
}
