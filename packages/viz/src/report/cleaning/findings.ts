// The sections on bad channels and bad spans.
import type { Annotation, TaskOptions } from "@epochal/core-spec";
import { counted } from "@epochal/core-spec/plugin";
import { formatNumber } from "../../draw/numbers.js";
import { plotEvents } from "../../events/plot-events.js";
import { mapLayouts } from "../../head/map.js";
import { plotSensors } from "../../head/plot-sensors.js";
import { plotRaw } from "../../traces/plot-raw.js";
import type { Fact } from "../facts.js";
import type { Section } from "../section.js";

import type { CleaningContent, Window } from "./content.js";

const MOST_NAMED = 8;

export function channelSection(
  { before, after, reasons = {} }: CleaningContent,
  window: Window,
  task: TaskOptions,
): Section {
  const { bads } = before.info;
  const fate = (name: string): string =>
    after.info.indexOf(name) < 0 ? "" : after.info.bads.includes(name) ? "; still bad" : "; interpolated";
  const good = before.info.hasChannelType("data")
    ? before.info
        .pickIndices("data", { exclude: [] })
        .map((i) => before.chNames[i])
        .filter((name) => !bads.includes(name))
    : [];
  const peers = good.filter((_, i) => i % Math.ceil(good.length / (bads.length + 3)) === 0);
  return {
    heading: "Bad channels",
    text:
      bads.length > 0
        ? "Their traces are shown as they were recorded, above some good ones."
        : "No channel is marked as bad.",
    facts: bads.map((name) => [
      name,
      (Object.hasOwn(reasons, name) ? reasons[name] : "named in the file or by you") + fate(name),
    ]),
    figures: [
      mapLayouts(before.setBads([]).info, {}).length > 0 && (() => plotSensors(before, task)),
      bads.length > 0 &&
        (() =>
          plotRaw(before, {
            picks: [...bads, ...peers],
            ...window,
            width: 560,
            height: 26 * (bads.length + peers.length + 1),
            annotations: false,
            ...task,
          })),
    ],
  };
}

export function spanSection({ before }: CleaningContent, task: TaskOptions): Section {
  const bad = before.annotations.filter(({ isBad }) => isBad);
  const amount = (items: readonly Annotation[]): string => {
    const seconds = bad
      .with({ items })
      .union()
      .items.reduce((sum, { onset, end }) => sum + end.sub(onset).toNumber(), 0);
    return `${counted(items.length, "span")}, ${formatNumber(seconds, 4)} s (${formatNumber((100 * seconds) / before.duration.toNumber(), 2)}%)`;
  };
  const facts = [...bad.count().keys()].map((description): Fact => {
    const items = bad.items.filter((item) => item.description === description);
    const counts = new Map<string, number>();
    for (const name of items.flatMap(({ chNames }) => chNames)) counts.set(name, (counts.get(name) ?? 0) + 1);
    const named = [...counts]
      .sort((a, b) => b[1] - a[1])
      .slice(0, MOST_NAMED)
      .map(([name, count]) => `${name} (${count})`);
    const more = counts.size > MOST_NAMED ? ` and ${counts.size - MOST_NAMED} more` : "";
    return [description, `${amount(items)}, on ${named.join(", ") || "all channels"}${more}`];
  });
  return {
    heading: "Time marked bad",
    text:
      bad.length > 0
        ? `In all ${amount(bad.items)}. Marks change no sample; later steps pass over them.`
        : "No time is marked as bad.",
    facts,
    figures: [
      bad.length > 0 &&
        (() => plotEvents(before.with({ annotations: bad }), { title: "Bad spans", ...task })),
    ],
  };
}
