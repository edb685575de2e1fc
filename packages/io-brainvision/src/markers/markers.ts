// A marker is `type,description,position,points,channel[,date]`. Positions count from 1; channel 0 is all.
import {
  type Annotation,
  type AnnotationInit,
  Annotations,
  dateToSeconds,
  type EpochalError,
  isEpochalError,
  type NoticeOptions,
  Rational,
  secondsToDate,
  spanToSamples,
} from "@epochal/core-spec";
import {
  brainVisionEventCode,
  counted,
  coveredSamples,
  isCut,
  unlessInvalid,
} from "@epochal/core-spec/plugin";
import {
  badEntry,
  type Entry,
  joinFields,
  numberedEntries,
  type Sections,
  splitFields,
  wholeNumber,
} from "../text/sections.js";
import { DECIMAL, markerFields, NEW_SEGMENT } from "./fields.js";

/** What markers are counted against. Without names, a marker's channel number goes into an extra. */
export interface Clock {
  readonly sfreq: Rational;
  readonly chNames: readonly string[] | null;
}

/** `YYYYMMDDhhmmssuuuuuu` as seconds since 1970. Zeros, or anything that is no date, give null. */
function decodeDate(text: string | undefined): Rational | null {
  const parts = /^(\d{4})(\d\d)(\d\d)(\d\d)(\d\d)(\d\d)(\d{0,6})$/.exec(text?.trim() ?? "");
  if (!parts || parts[1] === "0000") return null;
  const stamp = `${parts[1]}-${parts[2]}-${parts[3]}T${parts[4]}:${parts[5]}:${parts[6]}.${parts[7] || 0}`;
  return unlessInvalid(() => dateToSeconds(stamp));
}

function encodeDate(seconds: Rational): string {
  return secondsToDate(seconds.toFixed(6)).replace(/\D/g, "");
}

/** The marker entries, without a last one that ends before its position is known to be whole. */
function wholeEntries(file: Sections, { onNotice }: NoticeOptions): Entry[] {
  const entries = numberedEntries(file, "Marker Infos", "Mk").map(([, entry]) => entry);
  const last = entries.at(-1);
  if (last?.place.line !== file.openLine || splitFields(last).length > 3) return entries;
  const message = "Left out the last marker, which is cut short.";
  onNotice?.({ code: "truncated-file", message, facts: { samplesWhole: true }, place: last.place });
  return entries.slice(0, -1);
}

interface Marker extends AnnotationInit {
  readonly onset: Rational;
  readonly entry: Entry;
  readonly position: Rational;
  readonly date: Rational | null;
  readonly hasBadDate: boolean;
  readonly stray: boolean;
}

/** A position or a size in samples. EEGLAB writes those of its boundaries with a half. */
function decodeSamples(entry: Entry, text: string, what: string): Rational {
  if (!DECIMAL.test(text.trim())) throw badEntry(entry, text, what);
  return Rational.from(text.trim().replace(/^\+|\.(?!\d)/g, ""));
}

function decodeDuration(entry: Entry, points: string, sfreq: Rational): Rational | null {
  if (/^nan$/i.test(points.trim())) return null;
  const size = decodeSamples(entry, points.trim() || "0", "a size in samples");
  if (size.sign < 0) throw badEntry(entry, points, "a size in samples");
  return size.div(sfreq);
}

function decodeMarker(entry: Entry, fields: readonly string[], { sfreq, chNames }: Clock): Marker {
  const [type, text = "", positionText = "", points = "", channelText = "", dateText = ""] = fields;
  const position = decodeSamples(entry, positionText, "a position");
  const channel = channelText.trim() === "" ? 0 : wholeNumber(entry, -1, channelText);
  const name = chNames?.[channel - 1];
  const description = `${type}/${text}`;
  const date = type === NEW_SEGMENT ? decodeDate(dateText) : null;
  const stray = channel > 0 && name === undefined;
  return {
    entry,
    position,
    date,
    hasBadDate: type === NEW_SEGMENT && !date && /[1-9]/.test(dateText),
    stray,
    description,
    // Some writers count from 0. A negative position lies before the data.
    onset: position.sign === 0 ? position : position.sub(1).div(sfreq),
    duration: decodeDuration(entry, points, sfreq),
    chNames: name === undefined ? [] : [name],
    extras: {
      event_code: brainVisionEventCode(description) ?? undefined,
      date: date ? secondsToDate(date) : undefined,
      channel: stray ? channel : undefined,
    },
  };
}

export interface MarkerOptions extends NoticeOptions {
  /** Leaves out the markers that cannot be read, with a notice. By default the first of them is an error. */
  readonly skipsBad?: boolean;
}

function soundMarkers(file: Sections, clock: Clock, { skipsBad, onNotice }: MarkerOptions): Marker[] {
  const entries = wholeEntries(file, { onNotice });
  const faults: EpochalError[] = [];
  const markers = markerFields(entries, { onNotice }).flatMap((fields, i) => {
    try {
      return decodeMarker(entries[i], fields, clock);
    } catch (error) {
      if (!skipsBad || !isEpochalError(error)) throw error;
      faults.push(error);
      return [];
    }
  });
  if (faults.length > 0) {
    const [{ problem, place }] = faults;
    const message = `Left out ${counted(faults.length, "marker")} that cannot be read. ${problem}`;
    onNotice?.({ code: "annotations-skipped", message, facts: { count: faults.length }, place });
  }
  return markers;
}

function reportRepairs(markers: readonly Marker[], { onNotice }: NoticeOptions): void {
  const strays = markers.filter(({ stray }) => stray).length;
  if (strays > 0) {
    const message = `The channel of ${counted(strays, "marker")} has no name here, so its number is in the extra "channel".`;
    onNotice?.({ code: "unknown-channel", message });
  }
  const early = markers.find(({ position }) => position.sign === 0);
  if (early && markers.length > 1) {
    const message =
      "Positions count from 1, so this 0 was taken as the first sample. If the file counts from 0, its other markers are one sample early.";
    onNotice?.({ code: "file-repaired", message, place: early.entry.place });
  }
  const undated = markers.find(({ hasBadDate }) => hasBadDate);
  if (undated) {
    const message = "The date of this segment is not a valid one, and was left out.";
    onNotice?.({ code: "date-ignored", message, place: undated.entry.place });
  }
}

/** The markers, counted from the first sample. A segment that starts there gives the origin and is no annotation. */
export function decodeMarkers(file: Sections, clock: Clock, options: MarkerOptions): Annotations {
  const markers = soundMarkers(file, clock, options);
  const opening = markers.find(
    ({ description, onset }) => description === `${NEW_SEGMENT}/` && onset.sign === 0,
  );
  const dated = opening ?? markers.find(({ date }) => date);
  reportRepairs(markers, options);
  return new Annotations({
    origTime: dated?.date && secondsToDate(dated.date.sub(dated.onset)),
    items: markers
      .filter((marker) => marker !== opening)
      .map(({ entry, position, date, hasBadDate, stray, ...item }) => item),
  });
}

/** A description has a type when it has a slash. Other readers still see that a bad span is one. */
function typeAndText({ description, isBad }: Annotation): [string, string] {
  const slash = description.indexOf("/");
  return slash > 0
    ? [description.slice(0, slash), description.slice(slash + 1)]
    : [isBad ? "Bad Interval" : "Comment", description];
}

/**
 * The marker file's usual fields, with `remarks` before its first section. A cut goes on the sample after it, or
 * with `roundsCuts` on the nearest, where the files of version 0.1 have it.
 */
export function encodeMarkers(
  annotations: Annotations,
  { sfreq, chNames }: Clock,
  { stem, remarks, roundsCuts }: { stem: string; remarks: readonly string[]; roundsCuts?: boolean },
): string[] {
  const { origTime, offset } = annotations;
  const numbers = new Map(chNames?.map((name, i) => [name, i + 1]));
  const opening = [
    NEW_SEGMENT,
    "",
    1,
    1,
    0,
    ...(origTime ? [encodeDate(dateToSeconds(origTime).add(offset ?? 0))] : []),
  ];
  const markers = annotations.items.flatMap((item) => {
    const { start, stop } = spanToSamples(item, sfreq);
    const first = isCut(item.description) && !roundsCuts ? coveredSamples(item, sfreq).start : start;
    const [type, text] = typeAndText(item);
    const { date } = item.extras;
    const seconds =
      type === NEW_SEGMENT && typeof date === "string"
        ? decodeDate(date.replace(/\D/g, "").slice(0, 20))
        : null;
    const channels = item.chNames.flatMap((name) => numbers.get(name) ?? []);
    return (channels.length > 0 ? channels : [0]).map((channel) => [
      type,
      text,
      first + 1,
      stop - start,
      channel,
      ...(seconds ? [encodeDate(seconds)] : []),
    ]);
  });
  return [
    "Brain Vision Data Exchange Marker File, Version 1.0",
    ...remarks,
    "",
    "[Common Infos]",
    "Codepage=UTF-8",
    `DataFile=${stem}.eeg`,
    "",
    "[Marker Infos]",
    ...[opening, ...markers].map((fields, i) => `Mk${i + 1}=${joinFields(fields)}`),
  ];
}
