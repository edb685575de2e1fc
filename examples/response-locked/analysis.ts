import type { Epochs, Events, Evoked, NoticeOptions, Raw, Table } from "@epochal/core-spec";
import {
  combineAverages,
  eventsFromAnnotations,
  filter,
  makeEpochs,
  makeMetadata,
  where,
} from "@epochal/signal";

export interface Analysis {
  readonly events: Events;
  /** What happens around each stimulus, in three kinds of window. */
  readonly tables: Record<"fixed" | "keepFirst" | "variable", Table>;
  /** Around each response, corrected by the time before its stimulus. */
  readonly epochs: Epochs;
  /** The slower half of the responses less the faster half. */
  readonly difference: Evoked;
}

/** Analyses the first `seconds` of a task whose annotations have the tags `stimulus` and `response`. */
export async function analyse(
  recording: Raw,
  { seconds = 100, onNotice }: { seconds?: number } & NoticeOptions = {},
): Promise<Analysis> {
  const cropped = recording.crop({ tmax: Math.min(seconds, recording.tmax.toNumber()) });
  const raw = await filter(cropped, { lFreq: 0.1, hFreq: 40, onNotice }).load();
  const events = eventsFromAnnotations(raw);

  const perStimulus = { rowEvents: "stimulus", tmin: 0 };
  const tables = {
    fixed: makeMetadata(events, { ...perStimulus, tmin: -0.2, tmax: 1.5 }).metadata,
    keepFirst: makeMetadata(events, { ...perStimulus, tmax: 1.5, keepFirst: "response" }).metadata,
    variable: makeMetadata(events, { ...perStimulus, tmax: ["response"], keepFirst: "response" }).metadata,
  };

  const epochs = await makeEpochs(raw, {
    events: "response",
    tmin: -0.25,
    tmax: 0.6,
    baselineEvent: "stimulus",
    baseline: [-0.2, 0],
    maxGap: 1.5,
    // The column `stimulus` then holds minus the reaction time.
    metadata: { tmin: ["stimulus"], tmax: 0, keepLast: "stimulus" },
    onNotice,
  });

  const reactionTimes = (epochs.metadata as Table).column("stimulus").map((time) => -Number(time));
  const median = reactionTimes.sort((a, b) => a - b)[reactionTimes.length >> 1];
  const slow = where("-stimulus >= @median", { median });
  const halves = [await epochs.select(slow).average(), await epochs.drop(slow).average()];
  return { events, tables, epochs, difference: combineAverages(halves, { weights: [1, -1] }) };
}
