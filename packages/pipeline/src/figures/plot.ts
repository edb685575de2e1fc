import { takeOptions } from "@epochal/core-spec/diagnostics";
import { checkChoice } from "@epochal/core-spec/plugin";
import type { Figure } from "@epochal/viz";
import { openOne } from "../files/open.js";
import type { Source } from "../files/options.js";
import { refuse, term } from "../options/conflicts.js";
import { taskOf } from "../options/steps.js";
import { checkEpoching } from "../preparing/epochs.js";
import { GAZE_KEYS, KINDS } from "./kinds.js";
import { type KindOptions, OF_KINDS, PLOT, type PlotOptions, type Request } from "./options.js";

export type FigureKind = keyof typeof KINDS;

/** The kinds of figure that {@link plot} draws. */
export const FIGURE_KINDS: readonly FigureKind[] = Object.freeze(Object.keys(KINDS) as FigureKind[]);

async function commonOf(options: Request["options"]): Promise<Request["common"]> {
  const { title, test: source, alpha, highlight, plugins, onNotice } = options;
  const test = source && (await openOne(source, ["comparison"], { ...taskOf(options), plugins, onNotice }));
  return {
    ...taskOf(options),
    title,
    ...(test && { mask: test, maskLevel: alpha }),
    ...(highlight && { highlight }),
  };
}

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
  if (job.test === undefined && kind !== "clusters") refuse(job, ["alpha"], "without ", term("test"));
  if (job.values === undefined) refuse(job, ["column"], "without ", term("values"));
  checkEpoching(job);
  // It is large, and a job that draws nothing should not wait for it.
  const viz = await import("@epochal/viz");
  return draw({ viz, source, options: job, common: await commonOf(job) });
}
