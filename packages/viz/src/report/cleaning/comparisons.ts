// Traces and spectra before and after.
import type { ChannelType, Raw, Spectrum, TaskOptions } from "@epochal/core-spec";
import { rowsOf } from "../../channels/combine.js";
import { groupByType, pickChannels } from "../../channels/groups.js";
import { displayUnit } from "../../channels/units.js";
import { extent } from "../../draw/numbers.js";
import type { Figure } from "../../figure/figure.js";
import { meanDensity } from "../../spectra/density.js";
import { plotSpectrum } from "../../spectra/plot-spectrum.js";
import { fittingSpacing, plotRaw } from "../../traces/plot-raw.js";
import type { Section } from "../section.js";

import type { CleaningContent, Window } from "./content.js";

/** Decibels below its top that a spectrum shows. A filter's stop band would otherwise take most of the room. */
const DEPTH = 70;

/** The recording's traces at the scale that suits the cleaned ones, so that the two compare. */
async function tracesOf(
  raw: Raw,
  { after }: CleaningContent,
  window: Window,
  title: string,
  task: TaskOptions,
): Promise<Figure> {
  const spacing: Partial<Record<ChannelType, number>> = {};
  for (const { type, indices } of groupByType(
    after.info,
    pickChannels(after.info, { picks: "all", exclude: [] }),
  )) {
    const { data, shape } = await after.getData({ picks: indices, ...window, ...task });
    const { factor } = displayUnit(after.info.channels[indices[0]], {});
    spacing[type] =
      2 *
      fittingSpacing(
        rowsOf(data, shape[1]).map((row) =>
          Float64Array.from(row.filter(Number.isFinite), (y) => y * factor).sort(),
        ),
        type,
      );
  }
  return plotRaw(raw, { ...window, spacing, width: 440, title, ...task });
}

/** For each type, the range of decibels that holds the top of the first spectrum. */
async function decibelsOf(
  spectrum: Spectrum,
  task: TaskOptions,
): Promise<Partial<Record<ChannelType, [number, number]>>> {
  const limits: Partial<Record<ChannelType, [number, number]>> = {};
  for (const { type, indices } of groupByType(spectrum.info, pickChannels(spectrum.info, {}))) {
    const { factor } = displayUnit(spectrum.info.channels[indices[0]], {});
    const rows = (await meanDensity(spectrum, indices, task)).map((row) =>
      row.map((power) => 10 * Math.log10(power * factor ** 2)),
    );
    const [low, high] = extent(rows) ?? [0, 0];
    limits[type] = [Math.max(low, high - DEPTH) - 5, high + 5];
  }
  return limits;
}

export function comparisons(content: CleaningContent, window: Window, task: TaskOptions): Section[] {
  const { before, after, spectra = {} } = content;
  const spectrumOf = (spectrum: Spectrum | undefined, title: string): undefined | (() => Promise<Figure>) =>
    spectrum &&
    (async () =>
      plotSpectrum(spectrum, {
        ylim: await decibelsOf(spectra.before ?? spectrum, task),
        width: 400,
        title,
        ...task,
      }));
  return [
    {
      heading: "Traces",
      text: "The same seconds at the same scale.",
      figures: [
        () => tracesOf(before, content, window, "Before", task),
        () => tracesOf(after, content, window, "After", task),
      ],
    },
    {
      heading: "Spectra",
      text: "Of the good channels, outside the bad spans.",
      figures: [spectrumOf(spectra.before, "Before"), spectrumOf(spectra.after, "After")],
    },
  ];
}
