import { describePlace, type Input } from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import {
  type HedFault,
  type HedLoadOptions,
  validateHed,
  validateHedTemplates,
} from "@epochal/core-spec/hed";
import { baseName, quote } from "@epochal/core-spec/plugin";
import { isBidsMissing } from "./dialect.js";
import {
  type EventsTable,
  READ_ANNOTATIONS_BIDS,
  type ReadAnnotationsBidsOptions,
  readEventsTable,
} from "./read-events.js";
import { entriesOf } from "./sidecar.js";
import { type PlacedIssue, placedError, sidecarIssues } from "./sidecar-rules.js";

/** A tag that places something in time, in its short or its long form. */
const TEMPORAL_TAG = /(?:^|[(,:]|Temporal-(?:marker|value)\/)\s*(Onset|Inset|Offset|Delay)\s*(?:[,)/]|$)/i;

const VALIDATE_BIDS_HED: Declared<ReadAnnotationsBidsOptions & HedLoadOptions> = {
  of: "validateBidsHed",
  keys: { ...READ_ANNOTATIONS_BIDS.keys, loadValidator: true },
};

/**
 * Checks the HED of a BIDS events table as `validateHed` does, and that of its sidecars. An issue of a
 * row has the row's line, and its message names the sidecar's entry when the fault is that entry's.
 */
export async function validateBidsHed(
  input: Input,
  options: ReadAnnotationsBidsOptions & HedLoadOptions = {},
): Promise<PlacedIssue[]> {
  options = takeOptions(options, VALIDATE_BIDS_HED);
  const events = await readEventsTable(input, options);
  const { annotations, table, rows, sidecar, metadata, assembler, versionFile } = events;
  const { file } = table.place(0);
  const { hedVersion, hedDefinitions } = annotations.header;
  const issues = await validateHed(
    { hed_version: hedVersion, hed_definitions: hedDefinitions, items: rows.drafts },
    options,
  );
  const unusable = issues.find(({ path }) => path === "/hed_version");
  if (unusable)
    return [{ ...unusable, place: versionFile ? { file: versionFile, field: "/HEDVersion" } : { file } }];

  const entries = [...sidecar.columns.values()].flatMap(entriesOf).filter(({ text }) => !isBidsMissing(text));
  const context = { ...annotations.header, loadValidator: options.loadValidator };
  // With no HED in any row, there may be no schema to check against; `validateHed` says why when it matters.
  const checked =
    entries.length > 0
      ? await validateHedTemplates(
          entries.map(({ text }) => text),
          context,
        ).catch(() => [])
      : [];
  const faultsOf = new Map(entries.map((entry, i) => [entry, checked[i] ?? []]));
  const blamed = new Set<HedFault>();
  const placed = issues.map((issue): PlacedIssue => {
    const [, list, index] = issue.path.split("/");
    if (list === "hed_definitions") {
      const text = hedDefinitions[Number(index)];
      return { ...issue, place: sidecar.definitions.find((entry) => entry.text === text)?.place ?? { file } };
    }
    const row = rows.rows[Number(index)];
    for (const entry of assembler.entriesFor(row)) {
      const cause = faultsOf.get(entry)?.find(({ code }) => code === issue.code);
      if (!cause) continue;
      blamed.add(cause);
      const source = describePlace({ ...entry.place, file: baseName(entry.place.file ?? "") });
      return { ...issue, message: `${cause.message} It comes from ${source}.`, place: table.place(row) };
    }
    return { ...issue, place: table.place(row) };
  });
  const unused = [...faultsOf].flatMap(([{ place }, faults]) =>
    faults.filter((fault) => !blamed.has(fault)).map((fault) => ({ ...fault, path: "", place })),
  );
  const unread = events.unread.map((name) =>
    placedError("hed-sidecar-invalid", "The sidecar cannot be read, so its HED was not checked.", {
      file: name,
    }),
  );
  const untimed = await untimedIssues(events, options);
  return [...unread, ...sidecarIssues(metadata, sidecar), ...unused, ...placed, ...untimed];
}

/** The faults of the rows that have no onset, and so are no annotations. */
async function untimedIssues(
  { annotations, table, rows, assembler }: EventsTable,
  { loadValidator }: HedLoadOptions,
): Promise<PlacedIssue[]> {
  const timed = new Set(rows.rows);
  // The row's number stands in for its onset, so that no two are one event.
  const items = Array.from({ length: table.length }, (_, row) => row)
    .filter((row) => !timed.has(row))
    .flatMap((row) => {
      const own = table.cell(row, rows.roles.hed);
      const hed = assembler.assemble(row, isBidsMissing(own) ? null : own);
      return hed === null ? [] : { onset: row, hed };
    });
  if (items.length === 0) return [];
  const temporal = items.flatMap(({ onset: row, hed }) => {
    const tag = TEMPORAL_TAG.exec(hed)?.[1];
    const message = `A row without an onset cannot have the tag ${quote(tag)}.`;
    return tag ? placedError("hed-temporal-tag-error", message, table.place(row)) : [];
  });
  const { hedVersion, hedDefinitions } = annotations.header;
  const document = { hed_version: hedVersion, hed_definitions: hedDefinitions, items };
  const others = (await validateHed(document, { loadValidator })).flatMap((issue) => {
    const [, list, index] = issue.path.split("/");
    if (list !== "items" || issue.code === "hed-temporal-tag-error") return [];
    return { ...issue, path: "", place: table.place(items[Number(index)].onset) };
  });
  return [...temporal, ...others];
}
