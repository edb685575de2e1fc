// Whether a trigger signal's codes are its stored integers or its physical values. Writers do both.
import type { NoticeOptions } from "@epochal/core-spec";
import { quote, reportFractionalTriggers } from "@epochal/core-spec/plugin";
import { type Header, lineOf, type Signal } from "../header/layout.js";
import type { Levels } from "./levels.js";
import type { Decoder } from "./samples.js";

/** Codes are held for a while. A signal that changes more often than this is an analogue one. */
const [FEW_CHANGES, CHANGES_PER_SAMPLE] = [16, 0.1];
/** With steps finer than this, a code may be a whole step off, since some writers cut and do not round. */
const FINE_STEP = 0.02;

const isOurs = ({ reserved }: Signal): boolean => reserved.startsWith("type=");

function isUnscaled(signal: Signal): boolean {
  const { gain, bias } = lineOf(signal);
  return gain === 1 && bias === 0;
}

/** A signal that is named as BioSemi's word of trigger and status bits is. */
export function isStatus(signal: Signal, { variant }: Header): boolean {
  return variant.name === "BDF" && /^status$/i.test(signal.label) && !isOurs(signal);
}

/** Whether the header leaves it open what a trigger signal's codes are. */
export function needsLevels(signal: Signal): boolean {
  return !isOurs(signal) && !isUnscaled(signal);
}

interface Judgement {
  /** What the stored integers become under the signal's scale. */
  readonly physical: readonly number[];
  /** Whether those stay apart when they are rounded, and whether they are also whole numbers. */
  readonly areDistinct: boolean;
  readonly areWhole: boolean;
  /** Whether a signal in volts has the same scale. */
  readonly isBorrowed: boolean;
}

function judge(signal: Signal, { signals }: Header, levels: Levels | undefined): Judgement {
  const { gain, bias } = lineOf(signal);
  const physical = [...(levels?.values ?? [])].map((value) => value * gain + bias);
  const step = Math.abs(gain);
  const tolerance = Math.min(0.25, (step < FINE_STEP ? step : step / 2) * 1.01);
  const areDistinct = new Set(physical.map(Math.round)).size === physical.length;
  return {
    physical,
    areDistinct,
    areWhole: areDistinct && physical.every((value) => Math.abs(value - Math.round(value)) <= tolerance),
    isBorrowed: signals.some(
      (other) => other !== signal && /V$/i.test(other.unit) && lineOf(other).gain === gain,
    ),
  };
}

/** BioSemi's status is a word of bits, whatever range the header gives it, unless a scale of its own gives codes. */
export function isStatusWord(signal: Signal, header: Header, levels: Levels | undefined): boolean {
  if (!isStatus(signal, header)) return false;
  const { areWhole, isBorrowed } = judge(signal, header, levels);
  return !areWhole || isBorrowed || Math.abs(lineOf(signal).gain) >= FINE_STEP;
}

export function triggerDecoder(
  signal: Signal,
  header: Header,
  levels: Levels | undefined,
  { statusMask = 0xffff, onNotice }: { statusMask?: number } & NoticeOptions,
): Decoder {
  const held = { signal, interpolation: "hold" } as const;
  if (isStatusWord(signal, header, levels)) return { ...held, gain: 1, bias: 0, mask: statusMask };
  // Sixteen trigger lines that were stored as a signed sample are made unsigned again.
  const lines = header.variant.name === "EDF" ? 0xffff : -1;
  const scaled = {
    ...held,
    ...lineOf(signal),
    mask: isOurs(signal) ? null : signal.physicalMax <= 0xffff ? lines : -1,
  };
  if (!levels || levels.changes === 0 || !needsLevels(signal)) return scaled;

  const { physical, areDistinct, areWhole, isBorrowed } = judge(signal, header, levels);
  const samples = signal.samplesPerRecord * header.recordCount;
  const isHeld = levels.changes <= Math.max(FEW_CHANGES, CHANGES_PER_SAMPLE * samples);
  // Codes rest at 0. A coarse scale may give whole numbers by chance, but then moves that rest.
  const movesRest = isBorrowed && levels.values.has(0) && !physical.some((value) => Math.round(value) === 0);
  const areStored = isHeld && (movesRest || (!areWhole && (isBorrowed || !areDistinct)));
  const channel = signal.label;
  if (areStored || (areWhole && isBorrowed)) {
    const stored = [...levels.values].reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a));
    const value = Number((stored * scaled.gain + scaled.bias).toPrecision(6));
    const message = areStored
      ? `The scale of ${quote(channel)} gives no whole codes, so its stored numbers were taken: ${stored} and not ${value}.`
      : `${quote(channel)} has the scale of a channel in volts. That gives whole codes, so it was used: ${Math.round(value)} and not the stored ${stored}.`;
    onNotice?.({ code: "trigger-scale-assumed", message, facts: { channel, isScaled: !areStored } });
  } else if (!areWhole) {
    reportFractionalTriggers(channel, physical, { onNotice });
  }
  return areStored ? { ...held, gain: 1, bias: 0, mask: lines } : scaled;
}
