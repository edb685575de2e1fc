import type { TaskOptions } from "@epochal/core-spec";
import { counted } from "@epochal/core-spec/plugin";
import { formatNumber, formatRange } from "../../draw/numbers.js";
import { mapLayouts } from "../../head/map.js";
import { plotComponents } from "../../head/plot-components.js";
import { plotSpectrum } from "../../spectra/plot-spectrum.js";
import { plotRaw } from "../../traces/plot-raw.js";
import type { Section } from "../section.js";

import type { CleaningContent, Window } from "./content.js";

export function componentSection(
  { ica, sources, spectrum }: NonNullable<CleaningContent["components"]>,
  window: Window,
  task: TaskOptions,
): Section {
  const hasMaps = mapLayouts(ica.info, {}).length > 0;
  const order = [
    ...ica.exclude,
    ...[...ica.components.keys()].filter((index) => !ica.exclude.includes(index)),
  ];
  const fmax = Math.min(100, sources.info.lowpass);
  const parts = order.map((index): Section => {
    const { label, reason, scores } = ica.components[index];
    const verdict = [label?.replaceAll("_", " "), ica.exclude.includes(index) ? "removed" : "kept"]
      .filter(Boolean)
      .join(", ");
    const listed = Object.entries(scores).map(([name, score]) => `${name} ${formatNumber(score, 2)}`);
    const panel = { picks: [index], title: "", height: 90, ...task };
    return {
      heading: `Component ${index}: ${verdict}`,
      text: `${reason ?? ""} ${listed.length > 0 ? `Scores: ${listed.join(", ")}.` : ""}`.trim(),
      figures: [
        hasMaps && (() => plotComponents(ica, { picks: index, title: "" })),
        spectrum &&
          (() => plotSpectrum(spectrum, { ...panel, fmin: sources.info.highpass, fmax, width: 190 })),
        () => plotRaw(sources, { ...panel, ...window, width: 380, annotations: false }),
      ],
    };
  });
  const shown = formatRange(window.tmin, window.tmax ?? sources.duration.toNumber(), "s");
  return {
    heading: "Components",
    text: `${ica.exclude.length} of ${counted(ica.nComponents, "component")} removed, which come first below. Each has its map, its spectrum, and its time course in ${shown}.`,
    figures: [hasMaps && (() => plotComponents(ica))],
    parts,
  };
}
