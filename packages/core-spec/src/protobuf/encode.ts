import type { Annotation } from "../annotations/annotation.js";
import type { Annotations } from "../annotations/annotations.js";
import { epochal } from "../generated/messages.js";
import { Rational } from "../time/rational.js";
import { expectValue } from "../values/value.js";
import { encodeExtras } from "./extras.js";
import { TextWriter } from "./texts.js";
import { encodeTimes } from "./times.js";

/** Annotations as the message `epochal.v1.Annotations`. The same annotations give the same bytes. */
export function encodeAnnotations(annotations: Annotations): Uint8Array {
  const { items: frozen, header } = expectValue(annotations, "annotations");
  // V8 takes a slow path through a frozen array.
  const items = [...frozen];
  const texts = new TextWriter();
  const chNames: number[] = [];
  /** A column that stays empty while every row has the default. */
  function optional<Entry extends number | boolean>(entryOf: (item: Annotation) => Entry): Entry[] {
    const entries = items.map(entryOf);
    return entries.some(Boolean) ? entries : [];
  }
  const bytes = epochal.v1.Annotations.encode({
    type: "annotations",
    spec: header.spec,
    origTime: header.origTime,
    offset: header.offset && Rational.from(header.offset.toString()).toString(),
    texts: texts.texts,
    escapedTexts: texts.escapedTexts,
    hedVersion: header.hedVersion === null ? null : texts.shared(header.hedVersion),
    hedDefinitions: header.hedDefinitions.map((definition) => texts.shared(definition)),
    unknownFields: texts.fields(header.unknownFields),
    onset: encodeTimes(items.map((item) => item.onset)),
    duration: encodeTimes(items.map((item) => item.duration)),
    description: items.map((item) => texts.shared(item.description)),
    chNameCounts: optional(({ chNames: names }) => {
      for (let i = 0; i < names.length; i++) chNames.push(texts.shared(names[i]));
      return names.length;
    }),
    chNames,
    extras: encodeExtras(items, texts),
    hed: optional(({ hed }) => (hed === null ? 0 : texts.shared(hed))),
    id: optional(({ id }) => (id === null ? 0 : texts.unique(id))),
    locked: optional((item) => item.locked),
    itemUnknownFields: optional((item) => texts.fields(item.unknownFields)),
    count: items.length,
  }).finish();
  // In Node this is a Buffer, which may be a view of memory that others use.
  return new Uint8Array(bytes);
}
