import type { FrequencyWindow, Spectrum, TaskOptions } from "@epochal/core-spec";
import { badArgument, quote } from "@epochal/core-spec/plugin";
import { combineRows, mean } from "../channels/combine.js";
import { isSigned } from "../channels/signed.js";
import { displayUnit, squared, type UnitOptions } from "../channels/units.js";
import { formatRange } from "../draw/numbers.js";
import type { Layout } from "../head/layout.js";
import type { MapSet } from "../head/map-rows.js";
import { meanDensity, refuseForSigned, spectrumNote } from "./density.js";

type Bands = Readonly<Record<string, readonly [number, number]>>;

const USUAL_BANDS: Bands = { Delta: [0, 4], Theta: [4, 8], Alpha: [8, 12], Beta: [12, 30], Gamma: [30, 45] };

export interface BandOptions {
  /**
   * Of a spectrum: hertz by name, without their ends, as in MNE. Each map shows the mean density in its band. The default
   * is `fmin` to `fmax` if either is given, and otherwise those of delta to gamma that the spectrum reaches.
   */
  readonly bands?: Bands;
  /** Of a spectrum: whether to show each band's share of the sensor's whole power. */
  readonly normalize?: boolean;
}

export async function bandMaps(
  spectrum: Spectrum,
  layout: Layout,
  options: BandOptions & FrequencyWindow & UnitOptions & TaskOptions & { dB?: boolean },
): Promise<MapSet> {
  const { freqs } = spectrum;
  const { normalize, dB, fmin, fmax } = options;
  const signed = await isSigned(spectrum, options);
  if (signed) refuseForSigned({ dB, normalize });
  const within = ([low, high]: readonly number[]): number[] =>
    [...freqs.keys()].filter((i) => freqs[i] > low && freqs[i] < high);
  const usual = Object.entries(USUAL_BANDS).filter(([, band]) => within(band).length > 0);
  const oneBand = (fmin ?? fmax ?? null) !== null || usual.length === 0;
  // As everywhere else, `fmin` and `fmax` are included.
  const whole = [
    "",
    [(fmin ?? Number.NEGATIVE_INFINITY) - 1e-9, (fmax ?? Number.POSITIVE_INFINITY) + 1e-9],
  ] as const;
  const bands = options.bands ? Object.entries(options.bands) : oneBand ? [whole] : usual;
  if (bands.length === 0) throw badArgument("Name at least one band.", "bands");

  const picks = layout.sensors.flatMap(({ indices }) => indices);
  const densities = await meanDensity(spectrum, picks, options);
  const rows = layout.sensors.map(({ indices }) =>
    combineRows(
      indices.map((index) => densities[picks.indexOf(index)]),
      mean,
    ),
  );
  const { factor, unit } = displayUnit(spectrum.info.channels[picks[0]], options);
  const maps = bands.map(([name, band]) => {
    const inside = within(band);
    if (inside.length === 0) {
      const range = `${freqs[0]} to ${freqs.at(-1)} Hz`;
      throw badArgument(
        `The band ${quote(name)} holds no frequency: the spectrum runs from ${range}.`,
        "bands",
      );
    }
    const values = rows.map((row) => {
      const density = mean(Float64Array.from(inside, (i) => row[i]));
      const value = normalize ? (density * inside.length) / (mean(row) * row.length) : density * factor ** 2;
      return dB ? 10 * Math.log10(value) : value;
    });
    const range = formatRange(Math.max(band[0], freqs[0]), Math.min(band[1], freqs[freqs.length - 1]), "Hz");
    const window = { freqs: [[freqs[inside[0]], freqs[inside[inside.length - 1]]]] } as const;
    return { values, caption: [name, range].filter(Boolean), window };
  });
  const density = `${squared(unit) || "1"}/Hz`;
  const quantity = normalize
    ? { name: "Share of power", unit: dB ? "dB" : "" }
    : { name: "Power", unit: dB ? `dB re 1 ${density}` : density };
  return {
    layout,
    maps,
    quantity,
    ...(signed ? { spread: "signed" } : { spread: "level", cmap: "Reds" }),
    ownScales: true,
    note: spectrumNote(spectrum, signed),
  };
}
