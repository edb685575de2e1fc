import { takeOptions } from "@epochal/core-spec/diagnostics";
import { checkChoice } from "@epochal/core-spec/plugin";
import type { Figure } from "@epochal/viz";
import type { Source } from "../files/options.js";
import { refuse } from "../options/conflicts.js";
import { taskOf } from "../options/steps.js";
import { checkEpoching } from "../preparing/epochs.js";
import { GAZE_KEYS, KINDS } from "./kinds.js";
import { type KindOptions, OF_KINDS, PLOT, type PlotOptions } from "./options.js";

export type FigureKind = keyof typeof KINDS;

/** The kinds of figure that {@link plot} draws. */
export const FIGURE_KINDS: readonly FigureKind[] = Object.freeze(Object.keys(KINDS) as FigureKind[]);

/**
 * A figure of a source, for which it computes what is needed: a recording is cut into epochs for `evoked`, and
 * gives a TFR with automatic settings for `joint`. The functions of `@epochal/viz` have more options.
 */
export async function plot(kind: FigureKind, source: Source, options: PlotOptions = {}): Promise<Figure> {
  const job = takeOptions(options, PLOT);
  const { takes = [], draw } = KINDS[checkChoice(kind, FIGURE_KINDS, "kind")];
  const special = [...GAZE_KEYS, ...(Object.keys(OF_KINDS) as (keyof KindOptions)[])];
  refuse(
    job,
    special.filter((key) => !takes.includes(key)),
    `with plot ${kind}`,
  );
  checkEpoching(job);
  // It is large, and a job that draws nothing should not wait for it.
  const viz = await import("@epochal/viz");
  return draw({ viz, source, options: job, common: { ...taskOf(job), title: job.title } });
}
