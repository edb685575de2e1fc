import { type Picks, TFR_TYPES } from "@epochal/core-spec";
import { advised, type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { quote } from "@epochal/core-spec/plugin";
import type { Figure } from "@epochal/viz";
import { openAll } from "../files/open.js";
import type { Source } from "../files/options.js";
import { commentOf } from "../files/sources.js";
import type { FormatChoice } from "../formats/all.js";
import { type JobOptions, taskOf } from "../options/steps.js";
import { reportPooling } from "../preparing/conditions.js";

export interface QuickLookOptions extends FormatChoice, JobOptions {
  /** The channels to show. The default is the good data channels. */
  readonly picks?: Picks;
}

const QUICK_LOOK: Declared<QuickLookOptions> = { of: "quickLook", keys: { picks: true, plugins: true } };

const MOST_PANELS = 6;

/**
 * The usual figure of what `computeTfr` or `computePsd` gave. Power is shown as the log ratio to the time before 0,
 * in a panel for each channel, or as their mean when there are more than six.
 */
export async function quickLook(source: Source, options: QuickLookOptions = {}): Promise<Figure> {
  const job = takeOptions(options, QUICK_LOOK);
  const [result, ...others] = await openAll(source, [...TFR_TYPES, "spectrum"], job);
  if (others.length > 0) {
    const choices = [result, ...others].map(commentOf);
    const said = advised(`The figure shows only ${quote(choices[0])}.`, {
      goal: "draw another",
      step: "plot the file, and name the condition",
    });
    job.onNotice({ code: "first-of-several", ...said, facts: { choices } });
  }
  if ("trials" in result) reportPooling("The figure", result.trials, job);
  const { plotSpectrum, plotTfr } = await import("@epochal/viz");
  const view = { ...taskOf(job, "Drawing"), picks: job.picks };
  if (result.type === "spectrum") return plotSpectrum(result, view);
  const { chNames } = job.picks === undefined ? result : result.info.pick(job.picks);
  return plotTfr(result, {
    ...view,
    baseline: "auto",
    combine: chNames.length > MOST_PANELS ? "mean" : undefined,
  });
}
