import { type Annotations, Rational } from "@epochal/core-spec";
import { encodeTal, type Tal, textsOf, toSpellable } from "../annotations/tal.js";
import type { SignalFields, Variant } from "../header/layout.js";
import { packLists } from "./packing.js";
import { MOST_RECORD_BYTES } from "./records.js";

export interface AnnotationSignal {
  readonly fields: SignalFields;
  readonly tals: readonly Tal[];
  /** The number of records. */
  readonly count: number;
  /** How many annotations found no room in the record of their onset. */
  readonly moved: number;
  /** The signal's bytes in the next record. */
  next(): Uint8Array;
}

interface Layout {
  readonly variant: Variant;
  /** The first record's stamp. */
  readonly zero: Rational;
  /** The records. Without a count, there are as many of no duration as the annotations need. */
  readonly count?: number;
  readonly duration: string;
  /** The factor on every time. */
  readonly stretch: Rational;
  /** What the samples take in a record. */
  readonly sampleBytes: number;
}

/** Annotations may take as many bytes of a file as its samples do, or this many. */
const SPARE_BYTES = 2 ** 24;

/** Lays annotations out over the records, each in the record of its onset. */
export function annotationSignal(
  annotations: Annotations,
  labels: ReadonlyMap<string, string>,
  { variant, zero, duration, stretch, sampleBytes, ...layout }: Layout,
): AnnotationSignal {
  const tals = annotations.items.map((item) => ({
    onset: toSpellable(item.onset.mul(stretch)).add(zero),
    duration: toSpellable(item.duration?.mul(stretch) ?? Rational.ZERO),
    texts: textsOf(item, labels),
  }));
  const encoder = new TextEncoder();
  const lists = tals.map((tal) => encoder.encode(encodeTal(tal)));
  const mostBytes = MOST_RECORD_BYTES / 2;
  const count =
    layout.count ?? Math.ceil((lists.reduce((sum, { length }) => sum + length, 0) + 1) / mostBytes);
  const seconds = Rational.from(duration);
  const recordOf = ({ onset }: Tal): number =>
    seconds.sign === 0 ? 0 : Math.max(0, Math.min(count - 1, onset.sub(zero).div(seconds).floor()));
  const { room, records, moved } = packLists(
    lists.map(({ length }, i) => ({ length, record: recordOf(tals[i]) })),
    count,
    Math.min(mostBytes, Math.max(sampleBytes, SPARE_BYTES / count)),
  );
  const stampOf = (record: number): Uint8Array =>
    encoder.encode(
      encodeTal({
        onset: zero.add(seconds.mul(record)),
        duration: Rational.ZERO,
        texts: [""],
      }),
    );
  // A stamp is no longer than the last one, plus the decimals that this one happens to lack.
  const stampBytes = stampOf(count - 1).length + Math.max(duration.length, zero.toDecimal()?.length ?? 0);
  const samples = Math.ceil((stampBytes + room) / variant.sampleBytes);
  let record = 0;
  return {
    tals,
    count,
    moved: seconds.sign === 0 ? 0 : moved,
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
      let at = 0;
      for (const list of [
        stampOf(record),
        ...(records.get(record) ?? []).map((position) => lists[position]),
      ]) {
        bytes.set(list, at);
        at += list.length;
      }
      record++;
      return bytes;
    },
  };
}
