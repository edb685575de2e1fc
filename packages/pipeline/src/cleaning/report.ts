import { type BadChannel, icaSources } from "@epochal/clean";
import type { Raw, Spectrum } from "@epochal/core-spec";
import { baseName } from "@epochal/core-spec/plugin";
import type { CleaningContent, ReportContent } from "@epochal/viz";
import { overviewSpectrum } from "../analyses/automatic.js";
import { optional } from "../figures/report.js";
import { type Job, type JobOptions, taskOf } from "../options/steps.js";
import type { Removal } from "./removal.js";

interface Done extends Pick<CleaningContent, "before" | "after" | "steps"> {
  readonly badChannels: readonly BadChannel[];
  readonly removal?: Removal;
}

/** What a report needs beside the results: spectra, and the components' time courses. */
export async function cleaningReport(
  done: Done,
  name: string | undefined,
  job: Job<JobOptions>,
): Promise<ReportContent> {
  const { before, after, steps, badChannels, removal } = done;
  const options = { ...taskOf(job), onProgress: job.onProgress, onNotice: job.onNotice };
  const spectrumOf = (raw: Raw, what: string, picks?: string[]): Promise<Spectrum | undefined> =>
    // Which windows the bad spans cost is no news about the cleaning.
    optional(`spectrum ${what}`, job, () => overviewSpectrum(raw, { ...options, picks, onNotice() {} }));
  // The removal has said all that there is to say about the reference.
  const sources =
    removal &&
    (await icaSources(removal.given, removal.ica, { signal: job.signal, onNotice() {} })).setBads([]);
  const cleaning: CleaningContent = {
    ...{ before, after, steps },
    reasons: Object.fromEntries(badChannels.map(({ name, explanation }) => [name, explanation])),
    spectra: {
      before: await spectrumOf(before, "before cleaning"),
      after: await spectrumOf(after, "after cleaning"),
    },
    components: removal &&
      sources && {
        ica: removal.ica,
        sources,
        spectrum: await spectrumOf(sources, "of the components", sources.chNames),
      },
  };
  return { title: name && `Cleaning of ${baseName(name)}`, cleaning };
}
