import {
  type Annotations,
  expectValue,
  type Json,
  type JsonObject,
  type Notice,
  type Output,
  type WriteOptions,
} from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import {
  baseName,
  counted,
  isJsonObject,
  quote,
  quoteList,
  writeAtomically,
} from "@epochal/core-spec/plugin";
import { EXACT_COLUMN, encodeSettings } from "../rows/settings.js";
import { secondsClock } from "../rows/times.js";
import { type WrittenRows, withExactColumn, writeRows } from "../rows/write.js";
import { datasetHedVersion, type Location, type Metadata, mergeMetadata, readMetadata } from "./dataset.js";
import { bidsDialect, CHANNEL_DELIMITER } from "./dialect.js";
import { SETTINGS_FIELD } from "./read-events.js";
import {
  DEFINITIONS_KEY,
  fieldOf,
  findSidecars,
  getsSidecar,
  isDocument,
  ownSidecarName,
  sidecarHed,
} from "./sidecar.js";
import { readBackTsv, renderTsv } from "./tsv.js";

const DESCRIPTIONS: ReadonlyMap<string, JsonObject> = new Map(
  Object.entries<JsonObject>({
    onset: { Description: "Time from the first sample of the recording.", Units: "s" },
    duration: { Description: "Length of the event.", Units: "s" },
    trial_type: { Description: "What the event is." },
    annotation_id: {
      Description: "A name that is unique in this table. Columns that end in _ref refer to it.",
    },
    annotation_locked: { Description: "Whether editors must leave the event as it is." },
  }),
);

const WRITE_ANNOTATIONS_BIDS: Declared<WriteOptions> = {
  of: "writeAnnotationsBids",
  keys: { overwrite: true },
};

/**
 * Writes a BIDS events table, which reads back exactly. Onsets count from the annotations' time zero. A
 * name that ends in `_events.tsv` gets a sidecar, in which an existing one's descriptions are kept; any
 * other name gives one self-contained file.
 */
export async function writeAnnotationsBids(
  output: Output,
  annotations: Annotations,
  options: WriteOptions = {},
): Promise<void> {
  options = takeOptions(options, WRITE_ANNOTATIONS_BIDS);
  const { origTime, offset } = expectValue(annotations, "annotations");
  const dialect = bidsDialect();
  const rows = writeRows(annotations, dialect, secondsClock({ origTime, offset }), readBackTsv);
  const notices = await writeAtomically(output, options, async ({ name, create, folder }) => {
    const found = getsSidecar(name) ? await readSidecars({ name, folder }) : null;
    const own = found?.[0]?.name === ownSidecarName(name) ? found.shift()?.metadata : undefined;
    const hasSidecar = found !== null && !(own && isDocument(own));
    const splitChannels = rows.columns.get("channel")?.some((cell) => cell.includes(CHANNEL_DELIMITER));
    const inline = hasSidecar ? {} : { ...rows.settings, assembled: rows.columns.has("HED"), splitChannels };
    const text = renderTsv(withExactColumn(rows, dialect, inline));
    await (await create(name)).write(new TextEncoder().encode(text));
    const inherited = mergeMetadata(
      (found ?? []).map(({ metadata }) => metadata).filter((one) => !isDocument(one)),
    );
    const sidecar = hasSidecar ? sidecarFor(rows, own, inherited) : null;
    if (sidecar) {
      const json = `${JSON.stringify(sidecar, null, 2)}\n`;
      await (await create(ownSidecarName(name))).write(new TextEncoder().encode(json));
    }
    return losses(annotations, rows, { name, folder }, hasSidecar ? (own ?? new Map()) : null);
  });
  for (const notice of notices) options.onNotice?.(notice);
}

/** A damaged sidecar is an error here, as what it says could be neither kept nor overruled. */
async function readSidecars(file: Location): Promise<{ name: string; metadata: Metadata }[]> {
  const quiet = { onNotice(): void {} };
  const read = (await findSidecars(file, quiet)).map(async (source) => ({
    name: baseName(source.name),
    metadata: await readMetadata(source, quiet),
  }));
  return Promise.all(read);
}

/** The table's own sidecar, or null when the existing one serves as it is. */
function sidecarFor(
  { columns, corrections, settings }: WrittenRows,
  own: Metadata | undefined,
  inherited: Metadata,
): JsonObject | null {
  const before = JSON.stringify(Array.from(own ?? [], ([key, { value }]) => [key, value]));
  const kept: Metadata = new Map(
    [...(own ?? [])].filter(([key]) => key !== EXACT_COLUMN && key !== DEFINITIONS_KEY),
  );
  const set = (key: string, value: Json): unknown => kept.set(key, { value, file: "" });
  const entryOf = (key: string): JsonObject =>
    [(kept.get(key) ?? inherited.get(key))?.value].find(isJsonObject) ?? {};
  for (const name of columns.keys()) {
    const { HED, ...rest } = entryOf(name);
    // The HED column holds whole strings, to which a BIDS tool must not add the same tags again.
    if (HED !== undefined && columns.has("HED")) set(name, { Description: name, ...rest });
    if (own || inherited.has(name) || name === "HED" || name === "channel") continue;
    set(name, DESCRIPTIONS.get(name) ?? { Description: `The annotation's ${name}.` });
  }
  if (columns.has("channel") && entryOf("channel").Delimiter !== CHANNEL_DELIMITER) {
    set("channel", {
      Description: "The channels that the event concerns.",
      ...entryOf("channel"),
      Delimiter: CHANNEL_DELIMITER,
    });
  }
  const defined = new Set(sidecarHed(mergeMetadata([kept, inherited])).definitions.map(({ text }) => text));
  const definitions = (settings.hedDefinitions ?? []).filter((text) => !defined.has(text));
  if (definitions.length > 0) {
    const earlier = Object.values([entryOf(DEFINITIONS_KEY).HED].find(isJsonObject) ?? {});
    const HED = Object.fromEntries(
      [...earlier, ...definitions].map((text, i) => [`definition_${i + 1}`, text]),
    );
    set(DEFINITIONS_KEY, { Description: "The definitions that Def tags refer to.", HED });
  }
  const encoded = encodeSettings({ ...settings, hedDefinitions: [] });
  if (encoded !== "" || corrections || inherited.has(EXACT_COLUMN)) {
    set(EXACT_COLUMN, {
      Description: "Exact values for Epochal. Other tools may ignore them.",
      [SETTINGS_FIELD]: encoded,
    });
  }
  const after = Array.from(kept, ([key, { value }]) => [key, value] as const);
  return JSON.stringify(after) === before ? null : Object.fromEntries(after);
}

/** `own` is the sidecar that was there before, or null when the table has none. */
async function losses(
  annotations: Annotations,
  { columns, extras }: WrittenRows,
  file: Location,
  own: Metadata | null,
): Promise<Notice[]> {
  const notices: Notice[] = [];
  const { toCell, isMissing } = bidsDialect();
  const isChanged = (value: unknown): boolean =>
    typeof value === "string" && (isMissing(value) ? value !== "n/a" : toCell(value).trim() !== value);
  const changed = annotations.items.filter(
    ({ description, extras }) => isChanged(description) || Object.values(extras).some(isChanged),
  );
  if (changed.length > 0) {
    const message = `Other tools will see changed text in ${counted(changed.length, "row")}: n/a for empty text, a space for a tab or line break, no spaces around it, an apostrophe before a formula.`;
    notices.push({ code: "text-escaped", message });
  }
  const moved = ["trial_type", "description"].filter((key) => (extras.get(key) ?? key) !== key);
  if (moved.length > 0) {
    const message = `BIDS tools have a use for the names of the extras ${quoteList(moved)}, so their columns are ${quoteList(moved.map((key) => extras.get(key)))}.`;
    notices.push({ code: "column-renamed", message });
  }
  if ([...columns.values()].some((cells) => cells.some((cell) => cell.startsWith('"')))) {
    const message =
      "Some text starts with a quotation mark. mne-bids reads it as it is, but pandas and spreadsheets take it for quoting unless they are told otherwise.";
    notices.push({ code: "bids-quotation-mark", message });
  }
  if (own === null && annotations.header.hedDefinitions.length > 0) {
    const message =
      "BIDS tools will not find the HED definitions. A name that ends in _events.tsv gets a sidecar with them.";
    notices.push({ code: "bids-no-sidecar", message });
  }
  if (!columns.has("HED")) return notices;
  if (own && [...columns.keys()].some((name) => fieldOf(own, name, "HED") !== undefined)) {
    const message =
      "The sidecar's HED for single columns was taken out, as the HED column now holds whole strings.";
    notices.push({ code: "bids-sidecar-changed", message });
  }
  const stated = await datasetHedVersion(file, { onNotice() {} }).catch(() => null);
  if (stated?.version !== annotations.hedVersion) {
    const message = `BIDS tools take the HED version from dataset_description.json. Set "HEDVersion" there to ${quote(annotations.hedVersion)}.`;
    notices.push({ code: "bids-hed-version", message });
  }
  return notices;
}
