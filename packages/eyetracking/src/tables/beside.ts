// The further tables of an export: markers, eye events and pupils.

import {
  type AnnotationInit,
  type ByteSource,
  EpochalError,
  Info,
  Raw,
  type TaskOptions,
} from "@epochal/core-spec";
import { parseDelimited } from "@epochal/core-spec/csv";
import { baseName, fitStampGrid, quote, stampedSource, unlessUnusable } from "@epochal/core-spec/plugin";
import type { Draft } from "../events/link.js";
import type { Tracker, TrackerFile } from "../trackers/description.js";
import { columnFinder } from "../trackers/names.js";
import { seriesSource } from "./assemble.js";
import { readCells, readTableHead } from "./cells/read.js";
import { type EventSetting, eventDraft } from "./eye-events.js";
import { rowsIn } from "./rows.js";
import { pupilIn } from "./series.js";
import { columnsOfFile, Sheet } from "./sheet.js";

/** Seconds. A file whose rows are all further from the gaze than this belongs to another recording. */
const NEAR = 600;

interface Setting extends EventSetting, TaskOptions {
  readonly tracker: Tracker;
  /** The recording's cells in the columns that tell recordings apart. */
  readonly names: readonly string[];
}

export interface Additions {
  readonly markers: AnnotationInit[];
  readonly drafts: Draft[];
  /** Recordings on the grid of the gaze. */
  readonly pupils: Raw[];
}

async function readSheet(
  source: ByteSource,
  file: TrackerFile,
  { tracker, signal, onNotice }: Setting,
): Promise<Sheet> {
  const { cells, wanted } = await readCells(source, await readTableHead(source, {}), {
    signal,
    onNotice,
    parse: (text, onNotice) => parseDelimited(text, { file: source.name, onNotice }),
    choose: ({ names }) => columnsOfFile(file, tracker.recording ?? [], columnFinder(names)),
  });
  const sheet = new Sheet(cells, wanted);
  const needed = [file.time, file.markers ?? file.end ?? file.milliseconds ?? file.pupils?.[0]?.column];
  const lacking = needed.find((name) => name && sheet.find(name) < 0);
  if (lacking) throw new EpochalError("missing-column", `There is no column ${quote([lacking].flat()[0])}.`);
  return sheet;
}

/** The rows of this recording that have a time. */
function ownRows(sheet: Sheet, { time, skip = [] }: TrackerFile, { tracker, names }: Setting): Int32Array {
  const others = (tracker.recording ?? []).flatMap((column, k) =>
    names[k] ? { column, isNot: [names[k]] } : [],
  );
  const [isLeftOut, times] = [sheet.matching([...skip, ...others]), sheet.numbers(time) ?? []];
  const isOwn = isLeftOut.map((leftOut, row) => Number(!leftOut && Number.isFinite(times[row])));
  return rowsIn(isOwn, { start: 0, stop: isOwn.length });
}

function addFrom(
  sheet: Sheet,
  file: TrackerFile,
  setting: Setting,
  { markers, drafts, pupils }: Additions,
): void {
  const { grid, stampOf } = setting.timing;
  const rows = ownRows(sheet, file, setting);
  const stamps = sheet.pick(file.time, rows).map(stampOf);
  if (rows.length === 0) return;
  if (!stamps.some((stamp) => stamp > -NEAR && stamp < grid.stampOfSample(grid.nTimes) + NEAR))
    throw new EpochalError(
      "corrupt-file",
      "Its times are far from those of the gaze, so it belongs to another recording.",
    );
  const texts = sheet.texts(file.markers).ofRows(rows);
  for (const [i, description] of texts.entries())
    if (description)
      markers.push({ onset: grid.timeOf(stamps[i]), description, extras: { message_kind: "user" } });
  const { kind } = file;
  const [ends, lengths] = [sheet.pick(file.end, rows), sheet.pick(file.milliseconds, rows)];
  for (let i = 0; kind && i < rows.length; i++) {
    const draft = eventDraft(
      { kind },
      [stamps[i], file.end ? stampOf(ends[i]) : stamps[i] + lengths[i] / 1000],
      setting,
    );
    if (draft) drafts.push(draft);
  }
  const series = (file.pupils ?? [])
    .map((pupil) => pupilIn(sheet, pupil, rows))
    .filter(({ channel, values }) => setting.info.indexOf(channel.name) < 0 && values.some(Number.isFinite));
  if (series.length === 0) return;
  const own = fitStampGrid(stamps, { nominal: grid.sfreq });
  const info = new Info({ sfreq: grid.sfreq, channels: series.map(({ channel }) => channel) });
  pupils.push(
    new Raw({ info, data: stampedSource({ rows: seriesSource(series, own.order), grid: own, onto: grid }) }),
  );
}

/** What the files beside a table of gaze add to it. One that cannot be used gives a notice. */
export async function readBeside(source: ByteSource, setting: Setting): Promise<Additions> {
  const additions: Additions = { markers: [], drafts: [], pupils: [] };
  const { file: ending, beside = [] } = setting.tracker;
  const name = baseName(source.name).replace(/\.gz$/i, "");
  if (!ending || !name.toLowerCase().endsWith(ending.toLowerCase())) return additions;
  for (const file of beside) {
    const wanted = name.slice(0, -ending.length) + file.file;
    const companion = (await source.folder?.open(wanted)) ?? (await source.folder?.open(`${wanted}.gz`));
    if (!companion?.size) continue;
    const add = async (): Promise<void> =>
      addFrom(await readSheet(companion, file, setting), file, setting, additions);
    await unlessUnusable(add, setting.onNotice, companion.name);
  }
  return additions;
}
