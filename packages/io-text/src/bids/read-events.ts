import {
  Annotations,
  type ByteSource,
  type Input,
  type NoticeOptions,
  type Rational,
  type RationalLike,
} from "@epochal/core-spec";
import type { DelimitedText } from "@epochal/core-spec/csv";
import { advised, type Declared, passOn, runSteps, takeOptions } from "@epochal/core-spec/diagnostics";
import { quote, toRate, unlessUnusable, withPlace } from "@epochal/core-spec/plugin";
import { settingsInNames } from "../rows/columns.js";
import { ANNOTATIONS_KEYS } from "../rows/options.js";
import { type ReadAnnotationsOptions, type Rows, readRows } from "../rows/read.js";
import { decodeSettings, EXACT_COLUMN, type Settings } from "../rows/settings.js";
import { clockOf, parseOnsetTable, withText } from "../rows/source.js";
import { HedAssembler } from "./assembly.js";
import { channelDelimiter } from "./channel-delimiter.js";
import {
  datasetHedVersion,
  inheritedMetadata,
  type Metadata,
  mergeMetadata,
  readMetadata,
} from "./dataset.js";
import { bidsDialect } from "./dialect.js";
import { checkSampleColumn } from "./samples.js";
import { fieldOf, findSidecars, isDocument, isEventsName, type SidecarHed, sidecarHed } from "./sidecar.js";

/** The suffixes of recordings. */
export const RECORDING_SUFFIXES = ["eeg", "meg", "ieeg", "nirs", "emg"];
/** The field of our sidecar entry that holds a file's settings. */
export const SETTINGS_FIELD = "Settings";

export interface ReadAnnotationsBidsOptions extends ReadAnnotationsOptions {
  /** The rate that a `sample` column is checked at. The default is the recording's sidecar's, or what the rows imply. */
  readonly sfreq?: RationalLike;
  /** The recording's first sample, for a `sample` column that counts from the start of the acquisition. */
  readonly firstSample?: number;
}

/** An events table with what ties its annotations to their rows. */
export interface EventsTable {
  readonly annotations: Annotations;
  readonly table: DelimitedText;
  readonly rows: Rows;
  readonly sidecar: SidecarHed;
  /** The sidecars that give the table its HED, merged, and the names of those that could not be read. */
  readonly metadata: Metadata;
  readonly unread: readonly string[];
  readonly assembler: HedAssembler;
  /** The file that states the HED version, unless the table or its sidecar does. */
  readonly versionFile?: string;
}

export const READ_ANNOTATIONS_BIDS: Declared<ReadAnnotationsBidsOptions> = {
  of: "readAnnotationsBids",
  keys: { ...ANNOTATIONS_KEYS, sfreq: true, firstSample: true },
};

/**
 * Reads a BIDS `events.tsv` with the sidecars that apply to it. Onsets count from the recording's first
 * sample. Descriptions come from `trial_type`, or from `label`; every other column becomes an extra, with
 * null for `n/a`. Each annotation has its row's assembled HED.
 */
export async function readAnnotationsBids(
  input: Input,
  options: ReadAnnotationsBidsOptions = {},
): Promise<Annotations> {
  options = takeOptions(options, READ_ANNOTATIONS_BIDS);
  return (await readEventsTable(input, options)).annotations;
}

export function readEventsTable(input: Input, given: ReadAnnotationsBidsOptions): Promise<EventsTable> {
  return withText(input, given, async (text, source, options) => {
    const { onNotice } = options;
    const table = parseOnsetTable(text, { ...options, file: source.name, multiline: false });
    const { sidecars, unread } = await usableSidecars(source, options);
    const metadata = mergeMetadata(sidecars.filter((sidecar) => !isDocument(sidecar)));
    const settings = settingsFor(table, metadata);
    const dialect = bidsDialect(channelDelimiter(table, source.name, sidecars, options));
    const clock = clockOf(table, settings, options);
    const rows = await runSteps(readRows({ table, dialect, clock, settings }, options), options.signal);
    checkUnits(metadata, options);
    if (table.find("sample") >= 0 && onNotice) {
      const sfreq = options.sfreq === undefined ? await statedRate(source) : toRate(options.sfreq);
      checkSampleColumn(table, rows, { sfreq, firstSample: options.firstSample, onNotice });
    }

    const withHed: Metadata = settings.assembled ? new Map() : metadata;
    const sidecar = sidecarHed(withHed);
    const assembler = new HedAssembler(table, sidecar);
    for (const [i, draft] of rows.drafts.entries()) draft.hed = assembler.assemble(rows.rows[i], draft.hed);
    assembler.reportUnknownLevels(options);
    const items = rows.drafts;
    const hedDefinitions = (settings.hedDefinitions ?? []).concat(
      sidecar.definitions.map((entry) => entry.text),
    );
    const usesHed = hedDefinitions.length > 0 || items.some(({ hed }) => hed !== null);
    const stated = usesHed && !settings.hedVersion ? await datasetHedVersion(source, options) : null;
    const hedVersion = settings.hedVersion ?? stated?.version;
    const { origTime, offset } = clock;
    const annotations = new Annotations(
      passOn({ ...settings, origTime, offset, hedVersion, hedDefinitions, items }),
    );
    return {
      annotations,
      table,
      rows,
      sidecar,
      metadata: withHed,
      unread,
      assembler,
      versionFile: stated?.file,
    };
  });
}

async function usableSidecars(
  table: ByteSource,
  options: NoticeOptions,
): Promise<{ sidecars: Metadata[]; unread: string[] }> {
  const [sidecars, unread]: [Metadata[], string[]] = [[], []];
  const isEvents = isEventsName(table.name);
  for (const source of await findSidecars(table, options)) {
    const metadata = await unlessUnusable(
      () => readMetadata(source, options),
      isEvents ? options.onNotice : undefined,
    );
    if (metadata) sidecars.push(metadata);
    else if (isEvents) unread.push(source.name);
  }
  return { sidecars, unread };
}

function settingsFor(table: DelimitedText, metadata: Metadata): Settings {
  const [inNames, inSidecar] = [
    settingsInNames(table.names),
    fieldOf(metadata, EXACT_COLUMN, SETTINGS_FIELD),
  ];
  if (inNames !== "" || typeof inSidecar !== "string") return decodeSettings(inNames);
  return withPlace({ file: metadata.get(EXACT_COLUMN)?.file }, () => decodeSettings(inSidecar));
}

function checkUnits(metadata: Metadata, options: ReadAnnotationsOptions): void {
  for (const column of ["onset", "duration"] as const) {
    const option = `${column}Unit` as const;
    if (options[option]) continue;
    const units = fieldOf(metadata, column, "Units");
    if (typeof units !== "string" || /^(?:s|secs?|seconds?|n\/a|)$/i.test(units.trim())) continue;
    const message = `The sidecar gives ${column} in ${quote(units)}, but BIDS has it in seconds, and so it was read.`;
    options.onNotice?.({
      code: "unit-ignored",
      ...advised(message, { goal: "read it as milliseconds", option, value: "ms" }),
      place: { file: metadata.get(column)?.file, field: `/${column}/Units` },
    });
  }
}

/** The rate in the sidecar of the recording. It only serves a check, so a damaged sidecar is as good as none. */
async function statedRate(source: ByteSource): Promise<Rational | undefined> {
  const inFolder = RECORDING_SUFFIXES.filter((suffix) => suffix === source.folder?.name);
  for (const suffix of inFolder.length > 0 ? inFolder : RECORDING_SUFFIXES) {
    const metadata = await inheritedMetadata(source, { suffix, onNotice() {} }).catch(() => null);
    const rate = metadata?.get("SamplingFrequency")?.value;
    if (typeof rate === "number" && rate > 0 && Number.isFinite(rate)) return toRate(rate);
  }
  return undefined;
}
