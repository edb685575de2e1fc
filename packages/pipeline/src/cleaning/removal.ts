// The step of `clean` that takes out components.
import { annotateAmplitude, autoIca } from "@epochal/clean";
import type { ICA, Raw } from "@epochal/core-spec";
import { setEegReference } from "@epochal/signal";
import { withoutMarked } from "../deciding/components.js";
import { openOne } from "../files/open.js";
import { type Job, taskOf } from "../options/steps.js";
import { withMarks } from "./marks.js";
import type { CleanOptions } from "./options.js";

/** Times the usual amplitude. Blinks stay below it, so the fit still learns them. */
const GROSS_FACTOR = 20;

export interface Removal {
  readonly ica: ICA;
  /** The data that the components were taken from. */
  readonly given: Raw;
  readonly cleaned: Raw;
}

async function automatic(given: Raw, options: Job<CleanOptions>): Promise<Removal> {
  const { mark = [], seed, threads } = options;
  // Large amplitudes are marked after the removal, but the very largest would take over the fit.
  const gross = [mark].flat().includes("amplitude")
    ? await annotateAmplitude(given, { factor: GROSS_FACTOR, ...taskOf(options, "Marking: amplitude") })
    : { items: [] };
  const { ica, cleaned } = await autoIca(withMarks(given, gross.items), {
    seed,
    threads,
    ...taskOf(options, "Fitting components"),
  });
  return { ica, given, cleaned: given.with({ data: cleaned.source }) };
}

export async function removeComponents(raw: Raw, options: Job<CleanOptions>): Promise<Removal | undefined> {
  const { ica: source, refChannels, plugins, onNotice } = options;
  if (source === undefined) return undefined;
  if (source === "auto") return automatic(raw, options);
  const task = taskOf(options);
  const ica = await openOne(source, ["ica"], { plugins, ...task, onNotice });
  if (ica.exclude.length === 0)
    onNotice({
      code: "ica-nothing-removed",
      message: "The decomposition marks no component for removal, so none was removed.",
    });
  // Components that were fitted after a new reference only fit data that have it. Setting it again later does no harm.
  const isEarly =
    refChannels !== undefined &&
    options.addReference === undefined &&
    ica.info.customRefApplied > raw.info.customRefApplied;
  const given = isEarly ? setEegReference(raw, { refChannels, ...task }) : raw;
  return { ica, given, cleaned: await withoutMarked(given, ica, options) };
}
