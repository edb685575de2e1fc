// Markers as annotations. They keep their own stamps, whatever rate their stream claims.
import {
  type AnnotationInit,
  type ByteSource,
  EpochalError,
  LIMITS,
  type TaskOptions,
} from "@epochal/core-spec";
import { counted, isJsonObject, uniqueNames } from "@epochal/core-spec/plugin";
import { streamSource } from "../file/rows.js";
import { type Stream, titleOf } from "../file/stream.js";
import { describedChannels, labelOf } from "./channel-types.js";

export interface Marker extends Pick<AnnotationInit, "description" | "extras"> {
  /** Its row in the stream. */
  readonly row: number;
}

type Value = string | number;

/** An extra whose name ends in `_ref` would have to name an annotation. */
function toKey(name: string): string {
  return name.endsWith("_ref") ? `${name}_` : name || "_";
}

/** The plain fields of a text that is a JSON object. */
function fieldsOf(text: Value): [string, string | number | boolean][] {
  if (typeof text !== "string" || !/^\s*\{/.test(text)) return [];
  try {
    const object = JSON.parse(text);
    return Object.entries(isJsonObject(object) ? object : {}).flatMap(([key, value]) =>
      typeof value === "string" || typeof value === "boolean" || Number.isFinite(value)
        ? [[toKey(key), value as Value]]
        : [],
    );
  } catch {
    return [];
  }
}

/** A float32 with the digits that were meant: 0.1, and not 0.10000000149. */
function asMeant(value: number): number {
  const short = Number(value.toPrecision(7));
  return Math.fround(short) === value && !Number.isInteger(value) ? short : value;
}

async function rowReader(
  source: ByteSource,
  stream: Stream,
  { signal }: TaskOptions,
): Promise<(row: number) => Value[]> {
  const { format, texts, channelCount, rowCount } = stream;
  if (format === "string") return (row) => texts.slice(row * channelCount, (row + 1) * channelCount);
  const { data } = await streamSource(source, stream).read(undefined, { signal });
  const tidy = format === "float32" ? asMeant : Number;
  return (row) => Array.from({ length: channelCount }, (_, channel) => tidy(data[channel * rowCount + row]));
}

/** Whether the stream has a row for every tick of its rate, as a trigger line has. */
function isSampled({ nominal, stamps, rowCount }: Stream): boolean {
  return nominal >= 20 && rowCount >= 100 && rowCount > 0.5 * nominal * (stamps[rowCount - 1] - stamps[0]);
}

/**
 * The description is the first channel that has a value. Several channels become extras, and so do the fields of
 * JSON. Of a line that is sampled, only the changes to a value other than 0 are markers.
 */
export async function readMarkers(
  source: ByteSource,
  stream: Stream,
  options: TaskOptions,
): Promise<Marker[]> {
  const { channelCount, rowCount, stamps } = stream;
  const [valuesOf, isLine, described] = [
    await rowReader(source, stream, options),
    isSampled(stream),
    describedChannels(stream),
  ];
  const labels = Array.from({ length: channelCount }, (_, i) =>
    toKey(labelOf(described.at(i)) || `channel_${i}`),
  );
  const keys = uniqueNames(labels, { onNotice() {} });
  const hasValue = (value: Value): boolean =>
    typeof value === "string" ? value !== "" : Number.isFinite(value);
  const markers: Marker[] = [];
  let [skipped, before]: [number, Value[]] = [0, []];
  for (let row = 0; row < rowCount; row++) {
    const values = valuesOf(row);
    const first = values.find(
      (value, i) => hasValue(value) && !(isLine && (value === 0 || value === "0" || value === before[i])),
    );
    before = values;
    if (first === undefined && isLine) continue;
    if (first === undefined || Number.isNaN(stamps[row])) {
      skipped++;
      continue;
    }
    if (markers.length === LIMITS.annotations)
      throw new EpochalError(
        "limit-exceeded",
        `There are over ${LIMITS.annotations} markers in ${titleOf(stream)}.`,
      );
    const own =
      channelCount > 1 ? values.flatMap((value, i) => (hasValue(value) ? [[keys[i], value]] : [])) : [];
    markers.push({
      row,
      description: String(first),
      extras: Object.fromEntries([...values.flatMap(fieldsOf), ...own]),
    });
  }
  if (skipped > 0) {
    const message = `Left out ${counted(skipped, "marker")} of ${titleOf(stream)} without a value or a time.`;
    options.onNotice?.({ code: "annotations-skipped", message, facts: { count: skipped } });
  }
  return markers;
}
