import { describePlace, type Input, type Issue, type KnownCode, type Place } from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import {
  type HedFault,
  type HedLoadOptions,
  validateHed,
  validateHedTemplates,
} from "@epochal/core-spec/hed";
import { baseName, quote } from "@epochal/core-spec/plugin";
import { referencesIn } from "./assembly.js";
import { isBidsMissing } from "./dialect.js";
import { READ_ANNOTATIONS_BIDS, type ReadAnnotationsBidsOptions, readEventsTable } from "./read-events.js";
import { type Entry, entriesOf, type SidecarHed } from "./sidecar.js";

/** An issue with its place in the files. In its `path`, items are the table's usable rows in their own order. */
export interface PlacedIssue extends Issue {
  readonly place: Place;
}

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
  const { annotations, table, rows, sidecar, assembler, versionFile } = await readEventsTable(input, options);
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
  return [...structureIssues(sidecar), ...unused, ...placed];
}

/** BIDS's rules for `#` and `{column}` in a sidecar. */
function structureIssues({ columns, malformed }: SidecarHed): PlacedIssue[] {
  const issue = (code: KnownCode, message: string, place: Place): PlacedIssue => ({
    code,
    severity: "error",
    path: "",
    message,
    place,
  });
  const issues = malformed.map((place) =>
    issue("hed-sidecar-invalid", "HED is a string, or an object with a string for each level.", place),
  );
  const hasReferences = (hed: Entry | ReadonlyMap<string, Entry>): boolean =>
    entriesOf(hed).some(({ text }) => referencesIn(text).length > 0);
  for (const hed of columns.values()) {
    for (const { text, place } of entriesOf(hed)) {
      if (text.split("#").length - 1 !== ("text" in hed ? 1 : 0)) {
        issues.push(
          issue(
            "hed-placeholder-invalid",
            "A column's one string needs exactly one \"#\", and a level's string none.",
            place,
          ),
        );
      }
      for (const name of referencesIn(text).filter((other) => other !== "HED")) {
        const target = columns.get(name);
        if (target && !hasReferences(target)) continue;
        const why = target ? "has braces of its own" : "has no HED in the sidecar";
        issues.push(
          issue("hed-sidecar-braces-invalid", `The column ${quote(name)}, named in braces, ${why}.`, place),
        );
      }
    }
  }
  return issues;
}
