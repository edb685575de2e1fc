// The sections that show how a recording was cleaned, so that a person can doubt each step.
import type { TaskOptions } from "@epochal/core-spec";
import { median } from "@epochal/core-spec/plugin";
import type { Section } from "../section.js";
import { comparisons } from "./comparisons.js";
import { componentSection } from "./components.js";
import type { CleaningContent, Window } from "./content.js";
import { channelSection, spanSection } from "./findings.js";

const SECONDS_SHOWN = 10;

/** Where there is most to see: at the peak of the first removed component, or else at the first bad span. */
async function windowOf({ before, components }: CleaningContent, task: TaskOptions): Promise<Window> {
  let middle =
    before.annotations.items
      .find(({ isBad, description }) => isBad && description !== "BAD_break")
      ?.onset.toNumber() ?? 0;
  if (components && components.ica.exclude.length > 0) {
    const { data } = await components.sources.getData({ picks: components.ica.exclude[0], ...task });
    const centre = median(data);
    let [peak, height] = [0, 0];
    for (let i = 0; i < data.length; i++)
      if (Math.abs(data[i] - centre) > height) [peak, height] = [i, Math.abs(data[i] - centre)];
    middle = components.sources.timeAt(peak).toNumber();
  }
  const last = Math.floor(before.tmax.toNumber()) - SECONDS_SHOWN;
  const tmin = Math.max(0, Math.min(last, Math.round(middle - SECONDS_SHOWN / 2)));
  return { tmin, tmax: last > 0 ? tmin + SECONDS_SHOWN : null };
}

export async function cleaningSections(content: CleaningContent, task: TaskOptions): Promise<Section[]> {
  const window = await windowOf(content, task);
  return [
    { heading: "Steps", steps: content.steps, figures: [] },
    channelSection(content, window, task),
    spanSection(content, task),
    ...comparisons(content, window, task),
    ...(content.components ? [componentSection(content.components, window, task)] : []),
  ];
}
