import type { Channel, ChannelType } from "@epochal/core-spec";
import type { Keys } from "@epochal/core-spec/diagnostics";
import { badArgument } from "@epochal/core-spec/plugin";
import { formatNumber } from "../draw/numbers.js";

export interface UnitOptions {
  /** By channel type, the factor from the data's unit to the one shown. The defaults give µV, fT and fT/cm. */
  readonly scalings?: { readonly [Type in ChannelType]?: number };
  /** By channel type, the name of the unit shown. The default follows from the factor: 1e3 on volts is `mV`. */
  readonly units?: { readonly [Type in ChannelType]?: string };
}

export const UNITS: Keys<UnitOptions> = { scalings: true, units: true };

export interface DisplayUnit {
  readonly factor: number;
  readonly unit: string;
}

const FACTORS: Readonly<Record<string, number>> = { V: 1e6, T: 1e15, "T/m": 1e13, "V/m²": 1e3, mol: 1e6 };
/** Types that a file says are in volts, though they hold codes or a device's own range. */
const UNSCALED: readonly ChannelType[] = ["stim", "resp", "fnirs_cw_amplitude", "fnirs_fd_ac_amplitude"];
const PREFIXES = ["", "m", "µ", "n", "p", "f"];

const TYPE_NAMES: { readonly [Type in ChannelType]?: string } = {
  mag: "Magnetometers",
  grad: "Gradiometers",
  ref_meg: "Reference sensors",
  seeg: "sEEG",
  ecog: "ECoG",
  hbo: "Oxyhaemoglobin",
  hbr: "Deoxyhaemoglobin",
  stim: "Triggers",
  misc: "Other channels",
  eyegaze: "Gaze",
  pupil: "Pupil",
  temperature: "Temperature",
};

/** These rest at one level and step away from it, so their whole range is what there is to see. */
export const STEPPING_TYPES: readonly ChannelType[] = ["stim", "eyegaze", "pupil", "misc"];

export function typeName(type: ChannelType): string {
  return TYPE_NAMES[type] ?? type.toUpperCase().replaceAll("_", " ");
}

function scaledUnit(unit: string, factor: number): string {
  if (factor === 1) return unit;
  const prefixOf = (value: number): string | undefined =>
    PREFIXES.find((_, i) => Math.abs(value / 1000 ** i - 1) < 1e-9);
  if (unit === "T/m" && prefixOf(factor * 100) !== undefined) return `${prefixOf(factor * 100)}T/cm`;
  // FIF has no code for a concentration, so haemoglobin is stored as moles.
  if (unit && prefixOf(factor)) return prefixOf(factor) + (unit === "mol" ? "M" : unit);
  return `${formatNumber(1 / factor)} ${unit}`.trim();
}

export function displayUnit({ type, unit }: Channel, { scalings, units }: UnitOptions): DisplayUnit {
  const usual = UNSCALED.includes(type) || !Object.hasOwn(FACTORS, unit) ? 1 : FACTORS[unit];
  const factor = scalings?.[type] ?? usual;
  if (!(factor > 0 && Number.isFinite(factor)))
    throw badArgument(`The factor for ${type} is a positive number, not ${factor}.`, "scalings");
  return { factor, unit: units?.[type] ?? scaledUnit(type === "stim" ? "" : unit, factor) };
}

/** `µV²`, `(fT/cm)²`. */
export function squared(unit: string): string {
  return /[/ ²]/.test(unit) ? `(${unit})²` : unit && `${unit}²`;
}
