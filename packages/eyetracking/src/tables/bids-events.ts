import {
  type AnnotationInit,
  type ByteSource,
  counted,
  Rational,
  type Raw,
  readText,
  type TaskOptions,
} from "@epochal/core-spec";
import { isMissingCell, parseDelimited } from "@epochal/core-spec/table";
import { type Draft, linkEvents } from "../events/link.js";
import { findEyes } from "../gaze/channels.js";
import { entitiesOf, inheritedFields } from "./bids-sidecars.js";

const EYE_EVENTS = new Map([
  ["fixation", "fixation"],
  ["saccade", "saccade"],
  ["blink", "BAD_blink"],
]);

/** Seconds from the first sample for an onset, which is a value of the named column, or else a row's index. */
export type OnsetClock = (onset: number, column: string | null) => Rational | null;

/** With the tracker's events and messages from the `_physioevents.tsv.gz` beside the samples, if there is one. */
export async function withPhysioEvents(
  raw: Raw,
  source: ByteSource,
  clock: OnsetClock,
  options: TaskOptions,
): Promise<Raw> {
  const { onNotice, signal } = options;
  const companion = await source.folder?.open([...entitiesOf(source.name), "physioevents.tsv.gz"].join("_"));
  if (!companion || companion.size === 0) return raw;
  const place = { file: companion.name };
  const { Columns: names, OnsetSource: column } = await inheritedFields(source, "physioevents");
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
    header: names.map(String),
    delimiter: "\t",
    quotes: false,
    isFirstRow: () => true,
  });
  const [{ eye, names: chNames }] = findEyes(raw.info);
  const onsets = table.numbers(table.find("onset"));
  const durations = table.find("duration") < 0 ? null : table.numbers(table.find("duration"));
  const drafts: Draft[] = [];
  const others: AnnotationInit[] = [];
  let unplaced = 0;
  for (let row = 0; row < table.length; row++) {
    const onset = clock(onsets[row], typeof column === "string" && column !== "n/a" ? column : null);
    if (!onset) {
      unplaced++;
      continue;
    }
    const seconds = durations?.[row] ?? Number.NaN;
    const duration = seconds >= 0 && Number.isFinite(seconds) ? seconds : null;
    const [type, message] = ["trial_type", "message"].map((name) => table.cell(row, table.find(name)));
    const description = EYE_EVENTS.get(type);
    if (description && duration) {
      const extras = { eye: eye === "unknown" ? undefined : eye, source: "bids" };
      drafts.push({ onset, duration: Rational.from(duration), description, chNames, extras });
    } else if (!isMissingCell(type)) others.push({ onset, duration, description: type });
    if (!isMissingCell(message))
      others.push({ onset, description: message, extras: { message_kind: "user" } });
  }
  if (unplaced > 0)
    onNotice?.({
      code: "events-skipped",
      message: `Left out ${counted(unplaced, "event")} whose onset could not be placed.`,
      place,
    });
  return raw.setAnnotations(raw.annotations.append([...linkEvents(drafts), ...others]), { onNotice });
}
