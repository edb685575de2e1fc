import { type Annotation, NO_FIELDS } from "../annotations/annotation.js";
import type { Annotations } from "../annotations/annotations.js";
import { type AnnotationsMessage, type ExtrasMessage, epochal } from "../generated/messages.js";
import { expectValue } from "../values/value.js";
import { refuseOversized } from "./decode.js";
import { addExtras } from "./extras.js";
import { TextWriter } from "./texts.js";
import { encodeTimes, spell } from "./times.js";

/** Sets an entry of a column that stays empty while every row has the default. */
function setOptional<Entry extends number | boolean>(
  column: Entry[],
  row: number,
  entry: Entry,
  usual: Entry,
): void {
  if (column.length === 0 && entry === usual) return;
  while (column.length < row) column.push(usual);
  column.push(entry);
}

/** One pass fills all columns but the times, as reaching an annotation in memory costs more than encoding it. */
function fillColumns(message: AnnotationsMessage, items: readonly Annotation[], texts: TextWriter): void {
  const extras: ExtrasMessage = { counts: [], names: [], kinds: [], integers: [], numbers: [], strings: [] };
  for (let row = 0; row < items.length; row++) {
    const item = items[row];
    const { chNames, hed, id } = item;
    message.description[row] = texts.shared(item.description);
    for (let i = 0; i < chNames.length; i++) message.chNames.push(texts.shared(chNames[i]));
    setOptional(message.chNameCounts, row, chNames.length, 0);
    setOptional(extras.counts, row, item.extras === NO_FIELDS ? 0 : addExtras(extras, item.extras, texts), 0);
    setOptional(message.hed, row, hed === null ? 0 : texts.shared(hed), 0);
    setOptional(message.id, row, id === null ? 0 : texts.unique(id), 0);
    setOptional(message.locked, row, item.locked, false);
    setOptional(
      message.itemUnknownFields,
      row,
      item.unknownFields === NO_FIELDS ? 0 : texts.fields(item.unknownFields),
      0,
    );
  }
  message.onset = encodeTimes(items, "onset");
  message.duration = encodeTimes(items, "duration");
  message.extras = extras.counts.length > 0 ? extras : null;
}

/** Annotations as the message `epochal.v1.Annotations`. The same annotations give the same bytes. */
export function encodeAnnotations(annotations: Annotations): Uint8Array {
  const { items, header } = expectValue(annotations, "annotations");
  const texts = new TextWriter();
  const message: AnnotationsMessage = {
    type: "annotations",
    spec: header.spec,
    origTime: header.origTime,
    offset: header.offset && spell(header.offset),
    texts: texts.texts,
    escapedTexts: texts.escapedTexts,
    hedVersion: header.hedVersion === null ? null : texts.shared(header.hedVersion),
    hedDefinitions: header.hedDefinitions.map((definition) => texts.shared(definition)),
    unknownFields: texts.fields(header.unknownFields),
    onset: null,
    duration: null,
    description: new Array(items.length),
    chNameCounts: [],
    chNames: [],
    extras: null,
    hed: [],
    id: [],
    locked: [],
    itemUnknownFields: [],
    count: items.length,
  };
  // V8 takes a slow path through a frozen array.
  fillColumns(message, [...items], texts);
  const bytes = epochal.v1.Annotations.encode(message).finish();
  refuseOversized(bytes);
  // In Node this is a Buffer, which may be a view of memory that others use.
  return new Uint8Array(bytes);
}
