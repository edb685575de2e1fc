import { type Column, type ColumnInit, type Event, Table } from "@epochal/core-spec";

/** The columns, with `prefix.` before each name that one of `others` has, so that neither is lost. */
function beside(columns: readonly Column[], others: readonly ColumnInit[], prefix: string): ColumnInit[] {
  const taken = new Set(others.map(({ name }) => name));
  const all = new Set([...taken, ...columns.map(({ name }) => name)]);
  const renamed = columns.map((column) => {
    let { name } = column;
    if (taken.has(name)) while (all.has(name)) name = `${prefix}.${name}`;
    return { ...column, name };
  });
  return [...renamed, ...others];
}

/**
 * The extras, the `hed` and the `id` of the annotation behind each event, and then the `given` columns; or null when
 * there are none. Where names meet, the later column keeps its own: an extra `id` becomes `extras.id`.
 */
export function epochMetadata(events: readonly Event[], given: Table | null): Table | null {
  const extras = Table.fromRows(events.map(({ annotation }) => annotation?.extras ?? {}));
  const fields = new Table(
    (["hed", "id"] as const)
      .map((name) => ({ name, values: events.map(({ annotation }) => annotation?.[name] ?? null) }))
      .filter(({ values }) => values.some((value) => value !== null)),
  );
  const columns = beside(
    extras.columns,
    beside(fields.columns, given?.columns ?? [], "annotation"),
    "extras",
  );
  return columns.length > 0 ? new Table(columns) : null;
}
