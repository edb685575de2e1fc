import { type Annotations, Rational } from "@epochal/core-spec";
import { encodeTal, type Tal, textsOf, toSpellable } from "../annotations/tal.js";
import type { SignalFields, Variant } from "../header/layout.js";

export interface AnnotationSignal {
  readonly fields: SignalFields;
  readonly tals: readonly Tal[];
  /** The signal's bytes in the next record. */
  next(): Uint8Array;
}

/**
 * Lays annotations out over the records. They fill the records in order, as the format allows, so that a
 * burst of them in one second does not widen every record.
 */
export function annotationSignal(
  annotations: Annotations,
  labels: ReadonlyMap<string, string>,
  {
    variant,
    zero,
    count,
    duration,
    stretch,
  }: { variant: Variant; zero: Rational; count: number; duration: string; stretch: Rational },
): AnnotationSignal {
  const tals = annotations.items.map((item) => ({
    onset: toSpellable(item.onset.mul(stretch)).add(zero),
    duration: toSpellable(item.duration?.mul(stretch) ?? Rational.ZERO),
    texts: textsOf(item, labels),
  }));
  const encoder = new TextEncoder();
  const lists = tals.map((tal) => encoder.encode(encodeTal(tal)));
  const stampOf = (record: number): Uint8Array =>
    encoder.encode(
      encodeTal({
        onset: zero.add(Rational.from(duration).mul(record)),
        duration: Rational.ZERO,
        texts: [""],
      }),
    );
  // A stamp is no longer than the last one, plus the decimals that this one happens to lack.
  const stampBytes = stampOf(count - 1).length + Math.max(duration.length, zero.toDecimal()?.length ?? 0);
  const longest = lists.reduce((most, { length }) => Math.max(most, length), 0);
  const share = Math.ceil(lists.reduce((sum, { length }) => sum + length, 0) / count);
  const samples = Math.ceil((stampBytes + share + longest) / variant.sampleBytes);
  let [record, list] = [0, 0];
  return {
    tals,
    fields: {
      label: `${variant.name} Annotations`,
      transducer: "",
      unit: "",
      physicalMin: "-1",
      physicalMax: "1",
      digitalMin: `${variant.digitalMin}`,
      digitalMax: `${variant.digitalMax}`,
      prefilter: "",
      samplesPerRecord: `${samples}`,
      reserved: "",
    },
    next() {
      const bytes = new Uint8Array(samples * variant.sampleBytes);
      const stamp = stampOf(record++);
      bytes.set(stamp);
      for (
        let at = stamp.length;
        list < lists.length && at + lists[list].length <= bytes.length;
        at += lists[list++].length
      ) {
        bytes.set(lists[list], at);
      }
      return bytes;
    },
  };
}
