import {
  type AnnotationInit,
  Annotations,
  type ByteSource,
  type Json,
  type NoticeOptions,
  Rational,
  type Raw,
  type Scalar,
  type TaskOptions,
} from "@epochal/core-spec";
import { type DelimitedText, isMissingCell, parseDelimited } from "@epochal/core-spec/csv";
import { counted, isJsonObject, median, readText, withPlace } from "@epochal/core-spec/plugin";
import { checkEyeEvents, isEyeEvent } from "../events/eye-event.js";
import { type Draft, linkEvents } from "../events/link.js";
import { setTrackerAnnotations } from "../events/outside.js";
import { messageKind } from "../eyelink/messages.js";
import { findEyes } from "../gaze/channels.js";
import { entitiesOf, inheritedFields } from "./bids-sidecars.js";
import { TICKS_PER_SECOND, timeUnitIn } from "./units.js";

const EYE_EVENTS = new Map([
  ["fixation", "fixation"],
  ["saccade", "saccade"],
  ["blink", "BAD_blink"],
  ["bad_blink", "BAD_blink"],
]);
/** The columns that do not become extras as they stand. The eye and the source are the file's. */
const KNOWN_COLUMNS = ["onset", "duration", "trial_type", "message", "blink", "eye", "source"];
/** Seconds. The typical eye event is far shorter. */
const LONGEST_TYPICAL = 5;

/** Seconds from the first sample for an onset, which is a value of the named column, or else a row's index. */
export type OnsetClock = (onset: number, column: string | null) => Rational | null;

/** BIDS puts a text in double quotes as a whole, or not at all. A quote anywhere else is part of it. */
function textAt(table: DelimitedText, row: number, name: string): string {
  const cell = table.cell(row, table.find(name));
  return /^".*"$/.test(cell) ? cell.slice(1, -1).replaceAll('""', '"') : cell;
}

function eyeEventAt(table: DelimitedText, row: number): string | undefined {
  return EYE_EVENTS.get(textAt(table, row, "trial_type").toLowerCase());
}

/** Durations are meant to be seconds, but the specification's own example has an EyeLink's milliseconds. */
function durationsIn(
  table: DelimitedText,
  column: Json | undefined,
  options: NoticeOptions,
): (Rational | null)[] {
  const values = table.find("duration") < 0 ? new Float64Array() : table.numbers(table.find("duration"));
  let unit = isJsonObject(column) ? timeUnitIn(String(column.Units)) : undefined;
  const ofEyes = values.filter((value, row) => value > 0 && eyeEventAt(table, row) !== undefined);
  if (!unit && median(ofEyes) > LONGEST_TYPICAL) {
    unit = "ms";
    const message =
      'The durations are too long for seconds, and were taken for milliseconds. State their "Units" in the sidecar.';
    options.onNotice?.({ code: "unit-assumed", message, place: { file: table.place(0).file } });
  }
  const ticks = TICKS_PER_SECOND[unit ?? "s"];
  return Array.from(values, (value) =>
    value >= 0 && Number.isFinite(value) ? Rational.from(value).div(ticks) : null,
  );
}

/** For each row, the cells of the columns that the specification does not name. */
function furtherColumns(table: DelimitedText): (row: number) => Record<string, Scalar> {
  const columns = table.names
    .filter((name) => !KNOWN_COLUMNS.includes(name))
    .map((name) => ({ name, cells: table.values(table.find(name)) }));
  return (row) =>
    Object.fromEntries(
      columns.flatMap(({ name, cells }) => (cells[row] === null ? [] : [[name, cells[row]]])),
    );
}

/** With the tracker's events and messages from the `_physioevents.tsv.gz` beside the samples, if there is one. */
export async function withPhysioEvents(
  raw: Raw,
  source: ByteSource,
  clock: OnsetClock,
  options: TaskOptions,
): Promise<Raw> {
  const { onNotice, signal } = options;
  const name = [...entitiesOf(source.name), "physioevents.tsv"].join("_");
  const companion = (await source.folder?.open(`${name}.gz`)) ?? (await source.folder?.open(name));
  if (!companion || companion.size === 0) return raw;
  const place = { file: companion.name };
  const sidecar = await inheritedFields(source, "physioevents", options);
  const { Columns: names } = sidecar;
  if (!Array.isArray(names) || !names.includes("onset")) {
    onNotice?.({
      code: "events-skipped",
      message: 'The events were left out, as no sidecar lists "Columns" with an onset.',
      place,
    });
    return raw;
  }
  const text = await readText(companion, { signal, onNotice });
  const table = parseDelimited(text, {
    ...place,
    onNotice,
    header: text.startsWith(`${names[0]}\t`) || names.map(String),
    delimiter: "\t",
    quotes: false,
    isFirstRow: () => true,
    // A message may hold tabs.
    freeText: names.includes("message") ? names.indexOf("message") : undefined,
  });
  // Datasets from before BIDS 1.11 use the second name.
  const stated = sidecar.OnsetSource ?? sidecar.ForeignIndexColumn;
  const onsetSource = typeof stated === "string" && stated !== "n/a" ? stated : null;
  const [{ eye, names: chNames }] = findEyes(raw.info);
  const onsets = table.numbers(table.find("onset"));
  const durations = durationsIn(table, sidecar.duration, options);
  const furtherAt = furtherColumns(table);
  const drafts: Draft[] = [];
  const others: AnnotationInit[] = [];
  let unplaced = 0;
  for (let row = 0; row < table.length; row++) {
    const onset = clock(onsets[row], onsetSource);
    if (!onset) {
      unplaced++;
      continue;
    }
    const [duration = null, description, further] = [durations[row], eyeEventAt(table, row), furtherAt(row)];
    const [type, message, blink] = ["trial_type", "message", "blink"].map((column) =>
      textAt(table, row, column),
    );
    if (description && duration?.sign) {
      const extras = {
        ...further,
        eye: eye === "unknown" ? undefined : eye,
        source: "bids",
        ...(description === "saccade" && !isMissingCell(blink) && { contains_blink: Number(blink) === 1 }),
      };
      drafts.push({ onset, duration, description, chNames, extras });
    } else if (!isMissingCell(type) || isMissingCell(message)) {
      others.push({ onset, duration, description: isMissingCell(type) ? "n/a" : type, extras: further });
    }
    if (!isMissingCell(message))
      others.push({
        onset,
        description: message,
        extras: { ...further, message_kind: messageKind(message) },
      });
  }
  if (unplaced > 0) {
    const message = `Left out ${counted(unplaced, "event")} whose onset could not be placed.`;
    onNotice?.({ code: "events-skipped", message, place });
  }
  const all = new Annotations({ items: [...raw.annotations, ...linkEvents(drafts), ...others] });
  withPlace(place, () => checkEyeEvents(all.items.filter(isEyeEvent)));
  return setTrackerAnnotations(raw, all, options);
}
