// Which figures a report shows, for the values that it is given.

import type { AnyTFR, Epochs, Evoked, Raw, TaskOptions } from "@epochal/core-spec";
import { counted, quoteList } from "@epochal/core-spec/plugin";
import { rowsOf } from "../channels/combine.js";
import { groupByType, pickChannels } from "../channels/groups.js";
import { extent, formatRange } from "../draw/numbers.js";
import { countDrops, plotDropLog, repairsOf } from "../epochs/plot-drop-log.js";
import { plotEpochsImage } from "../epochs/plot-image.js";
import { plotEvents } from "../events/plot-events.js";
import { plotGaze } from "../gaze/plot-gaze.js";
import { hasGaze } from "../gaze/view.js";
import { mapLayouts } from "../head/map.js";
import { plotSensors } from "../head/plot-sensors.js";
import { plotTopomap } from "../head/plot-topomap.js";
import { plotSpectrum } from "../spectra/plot-spectrum.js";
import type { TfrValueOptions } from "../tfr/planes.js";
import { plotTfrJoint } from "../tfr/plot-joint.js";
import { plotTfrTopo } from "../tfr/plot-topo.js";
import { realAverage } from "../tfr/real-average.js";
import { plotCompareEvokeds } from "../traces/plot-compare.js";
import { plotEvoked } from "../traces/plot-evoked.js";
import { plotRaw } from "../traces/plot-raw.js";
import { cleaningSections } from "./cleaning/sections.js";
import type { ReportContent } from "./content.js";
import type { Section } from "./section.js";
import { subjectsSection, testSection } from "./study.js";

function hasMaps({ info }: Pick<Raw, "info">): boolean {
  return mapLayouts(info, {}).length > 0;
}

/** For each type, the channel whose average swings most. */
async function strongestChannels(evoked: Evoked, task: TaskOptions): Promise<string[]> {
  const swings = rowsOf((await evoked.getData(task)).data, evoked.nTimes).map((row) => {
    const [low, high] = extent([row]) ?? [0, 0];
    return high - low;
  });
  const groups = groupByType(evoked.info, pickChannels(evoked.info, {}));
  return groups.map(
    ({ indices }) =>
      evoked.chNames[indices.reduce((best, index) => (swings[index] > swings[best] ? index : best))],
  );
}

function evokedSection(evokeds: readonly Evoked[], task: TaskOptions, text?: string): Section {
  return {
    heading: "Evoked response",
    text,
    figures: [
      evokeds.length > 1 && (() => plotCompareEvokeds(evokeds, task)),
      ...evokeds.flatMap((evoked) => [
        () => plotEvoked(evoked, { ...task, gfp: evoked.chNames.length > 8 }),
        hasMaps(evoked) && (() => plotTopomap(evoked, task)),
      ]),
    ],
  };
}

async function epochSections(
  epochs: Epochs,
  given: readonly Evoked[],
  task: TaskOptions,
): Promise<Section[]> {
  const { total, dropped } = countDrops(epochs);
  const window = formatRange(epochs.tmin.toNumber(), epochs.tmax.toNumber(), "s");
  const repairs = repairsOf(epochs).map(({ event, channels }) => `${event} (${channels.join(", ")})`);
  const repaired =
    repairs.length > 0
      ? ` Channels were interpolated in ${repairs.length} of them, at these events, counted from 0: ${repairs.join("; ")}.`
      : "";
  const dropLog = {
    heading: "Drop log",
    text: `${epochs.length} of ${counted(total, "epoch")} kept, each from ${window} around its event.${repaired}`,
    figures: [dropped + repairs.length > 0 && (() => plotDropLog(epochs))],
  };
  if (epochs.length === 0) return [dropLog];
  const average = await epochs.average({
    picks: pickChannels(epochs.info, { exclude: [] }),
    ...task,
  });
  const picks = await strongestChannels(average, task);
  const { events } = epochs;
  const conditions = [...new Set(events.items.map(({ code }) => events.nameOf(code)))].sort();
  const pooled = `The average of all epochs, whose ${conditions.length > 1 ? "events are" : "event is"} ${quoteList(conditions)}.`;
  const images = {
    heading: "Epochs image",
    text: "For each channel type, the channel with the largest average response.",
    figures: [
      () => plotEpochsImage(epochs, { ...task, picks }),
      conditions.length > 1 && (() => plotCompareEvokeds(epochs, { ...task, picks })),
    ],
  };
  const evoked = given.length > 0 ? evokedSection(given, task) : evokedSection([average], task, pooled);
  return [dropLog, evoked, images];
}

async function tfrSection(given: AnyTFR, options: TfrValueOptions): Promise<Section> {
  const { signal, onNotice } = options;
  // Each sensor's figure would otherwise average the epochs again.
  const everyChannel = given.chNames.map((_, index) => [index]);
  const tfr =
    given.type === "epochs_tfr" && given.length > 0
      ? await realAverage(given, everyChannel).load({ signal, onNotice })
      : given;
  return {
    heading: "Time and frequency",
    figures: [() => plotTfrJoint(tfr, options), everyChannel.length > 1 && (() => plotTfrTopo(tfr, options))],
    clickable: true,
  };
}

export async function sectionsOf(content: ReportContent, task: TaskOptions): Promise<Section[]> {
  const { raw, spectrum, epochs, tfr, figures = {} } = content;
  const evokeds = [content.evoked ?? []].flat();
  const events = content.events ?? raw ?? epochs;
  const sections = [
    content.subjects && subjectsSection(content.subjects),
    ...(content.cleaning ? await cleaningSections(content.cleaning, task) : []),
    raw && {
      heading: "Traces",
      figures: [() => plotRaw(raw, { ...task, width: 660 }), hasMaps(raw) && (() => plotSensors(raw, task))],
    },
    events && {
      heading: "Events",
      figures: [() => plotEvents(events, { ...task, firstSample: raw?.firstSample, sfreq: raw?.sfreq })],
    },
    raw && hasGaze(raw.info) && { heading: "Gaze", figures: [() => plotGaze(raw, task)] },
    spectrum && {
      heading: "Spectrum",
      figures: [() => plotSpectrum(spectrum, task), hasMaps(spectrum) && (() => plotTopomap(spectrum, task))],
    },
    ...(epochs
      ? await epochSections(epochs, evokeds, task)
      : [evokeds.length > 0 && evokedSection(evokeds, task)]),
    tfr && (await tfrSection(tfr, { baseline: "auto", ...content.tfrOptions, ...task })),
    ...(content.tests ?? []).map((test) => testSection(test, task)),
    content.methods !== undefined && { heading: "Methods", text: content.methods, figures: [] },
    ...Object.entries(figures).map(([heading, figure]) => ({
      heading,
      figures: [async () => figure],
      clickable: true,
    })),
  ];
  return sections.flatMap((section) => section || []);
}
