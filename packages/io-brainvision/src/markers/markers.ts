// A marker is `type,description,position,points,channel[,date]`. Positions count from 1; channel 0 is all.
import {
  type Annotation,
  type AnnotationInit,
  Annotations,
  dateToSeconds,
  type NoticeOptions,
  type Rational,
  sampleToTime,
  secondsToDate,
  spanToSamples,
} from "@epochal/core-spec";
import { brainVisionEventCode, counted, unlessInvalid } from "@epochal/core-spec/plugin";
import {
  type Entry,
  joinFields,
  numberedEntries,
  type Sections,
  splitFields,
  wholeNumber,
} from "../text/sections.js";

const NEW_SEGMENT = "New Segment";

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

/** A marker's fields. pybv writes a comma in a description as it is, so the numbers are counted from the end. */
function markerFields(entry: Entry): string[] {
  const fields = splitFields(entry);
  const surplus = fields.length - 5;
  if (
    surplus < 1 ||
    fields[0] === NEW_SEGMENT ||
    !fields.slice(-3).every((field) => /^\d{1,13}$/.test(field))
  )
    return fields;
  return [fields[0], fields.slice(1, -3).join(","), ...fields.slice(-3)];
}

/** The marker entries, without a last one that ends before its position is known to be whole. */
function wholeEntries(file: Sections, { onNotice }: NoticeOptions): Entry[] {
  const entries = numberedEntries(file, "Marker Infos", "Mk").map(([, entry]) => entry);
  const last = entries.at(-1);
  if (last?.place.line !== file.openLine || splitFields(last).length > 3) return entries;
  const message = "Left out the last marker, which is cut short.";
  onNotice?.({ code: "truncated-file", message, place: last.place });
  return entries.slice(0, -1);
}

function decodeMarker(
  entry: Entry,
  { sfreq, chNames }: Clock,
): AnnotationInit & { sample: number; date: Rational | null; stray: boolean } {
  const [type, text = "", position = "", points = "", channelText = "", dateText] = markerFields(entry);
  // Some writers count from 0. A negative position lies before the data.
  const sample = (wholeNumber(entry, Number.NEGATIVE_INFINITY, position) || 1) - 1;
  const channel = channelText.trim() === "" ? 0 : wholeNumber(entry, -1, channelText);
  const name = chNames?.[channel - 1];
  const description = `${type}/${text}`;
  const date = type === NEW_SEGMENT ? decodeDate(dateText) : null;
  const stray = channel > 0 && name === undefined;
  return {
    sample,
    date,
    stray,
    description,
    onset: sampleToTime(sample, sfreq),
    duration: sampleToTime(points.trim() === "" ? 0 : wholeNumber(entry, 0, points), sfreq),
    chNames: name === undefined ? [] : [name],
    extras: {
      event_code: brainVisionEventCode(description) ?? undefined,
      date: date ? secondsToDate(date) : undefined,
      channel: stray ? channel : undefined,
    },
  };
}

/** The markers, counted from the first sample. A segment that starts there gives the origin and is no annotation. */
export function decodeMarkers(file: Sections, clock: Clock, { onNotice }: NoticeOptions): Annotations {
  const markers = wholeEntries(file, { onNotice }).map((entry) => decodeMarker(entry, clock));
  const opening = markers.find(
    ({ description, sample }) => description === `${NEW_SEGMENT}/` && sample === 0,
  );
  const dated = opening ?? markers.find(({ date }) => date);
  const strays = markers.filter(({ stray }) => stray).length;
  if (strays > 0) {
    const message = `The channel of ${counted(strays, "marker")} has no name here, so its number is in the extra "channel".`;
    onNotice?.({ code: "unknown-channel", message });
  }
  return new Annotations({
    origTime: dated?.date && secondsToDate(dated.date.sub(dated.onset)),
    items: markers.filter((marker) => marker !== opening).map(({ sample, date, stray, ...item }) => item),
  });
}

/** A description has a type when it has a slash. Other readers still see that a bad span is one. */
function typeAndText({ description, isBad }: Annotation): [string, string] {
  const slash = description.indexOf("/");
  return slash > 0
    ? [description.slice(0, slash), description.slice(slash + 1)]
    : [isBad ? "Bad Interval" : "Comment", description];
}

/** The marker file's usual fields, with `remarks` before its first section. */
export function encodeMarkers(
  annotations: Annotations,
  { sfreq, chNames }: Clock,
  { stem, remarks }: { stem: string; remarks: readonly string[] },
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
      start + 1,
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
