import { type ColumnInit, type Event, Table } from "@epochal/core-spec";

/**
 * The extras, the `hed` and the `id` of the annotation behind each event, or null when none has any. An extra
 * named like one of those two fields, when the field is in use, becomes `extras.id` or `extras.hed`.
 */
export function annotationMetadata(events: readonly Event[]): Table | null {
  const extras = Table.fromRows(events.map(({ annotation }) => annotation?.extras ?? {}));
  const fields = (["hed", "id"] as const)
    .map((name) => ({ name, values: events.map(({ annotation }) => annotation?.[name] ?? null) }))
    .filter(({ values }) => values.some((value) => value !== null));
  const renamed = extras.columns.map((column): ColumnInit => {
    if (!fields.some(({ name }) => name === column.name)) return column;
    let name = `extras.${column.name}`;
    while (extras.has(name)) name = `extras.${name}`;
    return { ...column, name };
  });
  return renamed.length + fields.length > 0 ? new Table([...renamed, ...fields]) : null;
}
