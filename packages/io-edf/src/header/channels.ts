// What a signal's label, prefilter and reserved fields say about its channel.
import { CHANNEL_TYPES, type Channel, type ChannelType, type Info } from "@epochal/core-spec";
import { parseUnit } from "@epochal/core-spec/plugin";
import type { Signal } from "./layout.js";

export interface ChannelOptions {
  /** The trigger channels by name, or null for none. The default, `auto`, is those named `Status` or `Trigger`. */
  readonly stimChannel?: string | readonly string[] | null;
  /** Takes the type from a label such as `EOG Left`, and leaves `Left` as the name. The default is false. */
  readonly inferTypes?: boolean;
}

const LABEL_TYPES: ReadonlyMap<string, ChannelType> = new Map([
  ...(["eeg", "seeg", "ecog", "dbs", "eog", "ecg", "emg", "bio", "resp", "misc", "stim"] as const).map(
    (type) => [type, type] as const,
  ),
  ["ekg", "ecg"],
  ["temp", "temperature"],
  ["sao2", "bio"],
]);

function isTriggerLabel(label: string): boolean {
  return /^(status|trigger)$/i.test(label);
}

/** The reserved field, which other readers skip, carries what EDF has no field for: `type=eog bad`. */
export function encodeReserved({ type, name }: Channel, { bads }: Info): string {
  return `type=${type}${bads.includes(name) ? " bad" : ""}`;
}

export function decodeChannel(
  signal: Signal,
  { stimChannel, inferTypes }: ChannelOptions,
): { name: string; type: ChannelType; unit: string; bad: boolean } {
  const [, stated, bad] = /^type=(\w+)( bad)?$/.exec(signal.reserved) ?? [];
  const [, prefix, rest] = (inferTypes && /^(\w+) +(.+)$/.exec(signal.label)) || [];
  const labelled = LABEL_TYPES.get(prefix?.toLowerCase());
  const known = CHANNEL_TYPES.find((type) => type === stated) ?? labelled;
  const name = labelled ? rest : signal.label;
  const { unit } = parseUnit(signal.unit);
  const isStim =
    stimChannel === undefined
      ? known
        ? known === "stim"
        : isTriggerLabel(name)
      : [stimChannel].flat().includes(name);
  if (isStim) return { name, type: "stim", unit: stated === "stim" ? unit : "", bad: Boolean(bad) };
  return {
    name,
    type: known && known !== "stim" ? known : unit === "V" || unit === "" ? "eeg" : "misc",
    unit,
    bad: Boolean(bad),
  };
}

/** The narrowest band that the signals' prefilter fields state, as in MNE. */
export function decodeFilters(
  signals: readonly Signal[],
  nyquist: number,
): { highpass: number; lowpass: number; lineFreq: number | null } {
  const limits = (key: string): number[] =>
    signals.flatMap(({ prefilter }) => {
      const [, value, unit] =
        new RegExp(`\\b${key}: *(\\d*[.,]?\\d+(?:e-?\\d+)?) *(k?Hz|s)?`, "i").exec(prefilter) ?? [];
      const number = Number(value?.replace(",", "."));
      // In seconds, it is the time constant of a first-order filter.
      const hertz = /^s/i.test(unit) ? 1 / (2 * Math.PI * number) : /^k/i.test(unit) ? number * 1000 : number;
      return number > 0 && Number.isFinite(hertz) ? hertz : [];
    });
  const highpass = Math.max(0, ...limits("HP"));
  const lowpass = Math.min(nyquist, ...limits("LP"));
  return {
    ...(highpass < lowpass ? { highpass, lowpass } : { highpass: 0, lowpass: nyquist }),
    lineFreq: limits("N")[0] ?? null,
  };
}

export function encodeFilters({ highpass, lowpass }: Info): string {
  return `HP:${highpass}Hz LP:${lowpass}Hz`;
}
