import { type Annotation, type Annotations, type Info, Rational } from "@epochal/core-spec";
import { encodeAnnotations } from "@epochal/core-spec/protobuf";
import { BLOCK, TAG, TYPE } from "../tags/codes.js";
import { type Block, block, type Tag } from "../tags/tree.js";
import type { Grid } from "./float-times.js";
import { encodeRows, type Row } from "./rows.js";

/** MNE refuses a file with an extra of one of these names. */
const RESERVED = ["onset", "duration", "description", "ch_names", "hed_string"];
/** How far float32 may move a time before float64 is used: in samples or, without a rate, in seconds. */
const TOLERANCE = { samples: 0.05, seconds: 5e-5 };

const MICROSECONDS = 1_000_000;

/** The recording or the epochs that annotations belong to. */
export interface Host extends Grid {
  readonly info: Info;
}

/**
 * What is added to an onset to store it. MNE counts from the start of the acquisition, except in undated
 * annotations on their own, which it counts from the first sample of what they are attached to.
 */
export function storedOffset({ offset, origTime }: Annotations, host: Host | null): Rational {
  return (host || origTime !== null ? offset : null) ?? Rational.ZERO;
}

function usualExtras({ extras, hed }: Annotation): Row["extras"] {
  if (hed === null && !RESERVED.some((name) => Object.hasOwn(extras, name))) return extras;
  const entries = Object.entries(extras).map(([name, value]) => [
    RESERVED.includes(name) ? `${name}_` : name,
    value,
  ]);
  return Object.fromEntries(hed === null ? entries : [...entries, ["HED", hed]]);
}

/**
 * What float64 times are multiplied by. Other readers have the rate as a float32, so after some hours the true
 * time of a sample would take them to its neighbour.
 */
export function stretchOf(host: Host | null): Rational {
  return host ? host.sfreq.div(Rational.fromBinary(Math.fround(host.sfreq.toNumber()))) : Rational.ONE;
}

export function rowsOf(annotations: Annotations, host: Host | null, wide: boolean): Row[] {
  const offset = storedOffset(annotations, host);
  const stretch = wide ? stretchOf(host) : Rational.ONE;
  const storedTimes = ({ onset, duration }: Annotation): Pick<Row, "onset" | "end"> => {
    const exact = onset.add(offset).mul(stretch);
    // In float32, a host's onsets are whole microseconds as MNE's are, so it finds the numbers that it wrote.
    const start = host && !wide ? exact.mul(MICROSECONDS).round() / MICROSECONDS : exact.toNumber();
    return { onset: start, end: start + (duration?.mul(stretch).toNumber() ?? 0) };
  };
  return annotations.items.map((item) => ({
    ...storedTimes(item),
    description: item.description,
    // MNE refuses a recording whose annotations name a channel that it lacks.
    chNames:
      host && item.chNames.length > 0
        ? item.chNames.filter((name) => host.info.indexOf(name) >= 0)
        : item.chNames,
    extras: usualExtras(item),
  }));
}

/** The block that MNE reads, and the tag for our own block. */
export function encodeAnnotationsBlock(
  annotations: Annotations,
  host: Host | null,
): { usual: Block; exact: Tag } {
  const tolerance = host ? TOLERANCE.samples / host.sfreq.toNumber() : TOLERANCE.seconds;
  const offset = storedOffset(annotations, host).toNumber();
  const stretch = stretchOf(host).toNumber();
  const moves = (time: number): boolean =>
    Math.abs(Math.fround(time) - time * stretch) + 1 / MICROSECONDS > tolerance;
  const wide = annotations.items.some(({ onset, duration }) => {
    const start = onset.toNumber() + offset;
    return moves(start) || moves(start + (duration?.toNumber() ?? 0));
  });
  const rows = rowsOf(annotations, host, wide);
  return {
    usual: block(BLOCK.annotations, encodeRows({ rows, origTime: annotations.origTime, wide })),
    exact: { kind: TAG.exactAnnotations, type: TYPE.byte, bytes: encodeAnnotations(annotations) },
  };
}
