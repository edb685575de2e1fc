import { type NoticeOptions, Table, type Trials } from "@epochal/core-spec";
import { counted } from "@epochal/core-spec/plugin";

/** The metadata and, unless it has such columns, each trial's `condition` and the `duration` of its annotation in seconds. */
export function variablesOf({ events, metadata, length }: Trials): Table {
  const durations = events.items.map(({ annotation }) => annotation?.duration?.toNumber());
  const own = new Table({
    condition: events.items.map(({ code }) => events.nameOf(code)),
    ...(durations.some(Boolean) && { duration: durations }),
  });
  return own.withColumns(metadata ?? new Table([], length));
}

/** Says how many trials were left out, for which reasons. A trial that was kept has none. */
export function reportLeftOut(
  reasons: readonly (string | undefined)[],
  { onNotice }: NoticeOptions,
  consequence = "",
): void {
  const counts = new Map<string, number>();
  for (const reason of reasons) if (reason) counts.set(reason, (counts.get(reason) ?? 0) + 1);
  if (counts.size === 0) return;
  const facts = { count: reasons.filter(Boolean).length, total: reasons.length };
  const causes = [...counts].map(([reason, count]) => `${reason} (${count})`).join(", ");
  const message = `Left out ${facts.count} of ${counted(facts.total, "trial")}: ${causes}.${consequence}`;
  onNotice?.({ code: "epochs-dropped", message, facts });
}
