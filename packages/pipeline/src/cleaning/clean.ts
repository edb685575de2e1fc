import { type BadChannel, interpolateBads, regressEog } from "@epochal/clean";
import type { Annotation, Annotations, ICA, Notice, Raw } from "@epochal/core-spec";
import { takeOptions } from "@epochal/core-spec/diagnostics";
import { badArgument, counted, quoteList } from "@epochal/core-spec/plugin";
import { addReferenceChannels, resample, setBipolarReference, setEegReference } from "@epochal/signal";
import type { ReportContent } from "@epochal/viz";
import { reviewOf } from "../deciding/review.js";
import { withPlaced } from "../files/additions.js";
import { withBads } from "../files/bads.js";
import { openOne } from "../files/open.js";
import { type Source, wholeOnly } from "../files/options.js";
import { nameOf } from "../files/sources.js";
import { historyOf, withHistory } from "../history/history.js";
import { cleaningMethods } from "../history/methods.js";
import { type Job, taskOf } from "../options/steps.js";
import { cleaningOf } from "../preparing/options.js";
import { cleaned } from "../preparing/uncut.js";
import { judgeBlinks } from "./blinks.js";
import { findMarks, isGap, widened, withMarks, withWidened } from "./marks.js";
import { CLEAN, type CleanOptions, checkClean, type MarkKind } from "./options.js";
import { removeComponents } from "./removal.js";
import { cleaningReport } from "./report.js";
import {
  afterCleaning,
  beforeCleaning,
  chosenIca,
  describeReview,
  followsComponents,
  unrefuted,
} from "./reviewed.js";
import { describeBads, describeFiltering, describeMarks, describeRemoval } from "./steps.js";

/** A cleaned recording, and what was done to it. */
export interface Cleaning {
  /** It is lazy, and has the new marks among its annotations. */
  readonly raw: Raw;
  /** A sentence for each step, in their order. */
  readonly steps: readonly string[];
  /** The channels that `bads: "auto"` found. */
  readonly badChannels: readonly BadChannel[];
  /** The annotations that `mark` added. */
  readonly marks: Annotations;
  readonly ica?: ICA;
  /** With `report`. `save` writes it as one HTML page. */
  readonly report?: ReportContent;
}

/** Interpolated and with its new references, each of which would spread an artefact that was still there. */
async function rebuilt(given: Raw, options: Job<CleanOptions>, steps: string[]): Promise<Raw> {
  const { interpolate, addReference, refChannels, bipolar } = options;
  const task = taskOf(options);
  let raw = given;
  if (interpolate) {
    raw = interpolateBads(raw, task);
    const mended = given.info.bads.filter((name) => !raw.info.bads.includes(name));
    steps.push(
      mended.length > 0
        ? `Interpolated ${mended.join(", ")}.`
        : "There was no bad EEG channel to interpolate.",
    );
  }
  if (addReference !== undefined) {
    raw = addReferenceChannels(raw, addReference, task);
    if (options.montage !== undefined) raw = await withPlaced(raw, addReference, options);
    steps.push(`Put back the reference electrode ${addReference}.`);
  }
  if (refChannels !== undefined) {
    const bad = [refChannels].flat().filter((name) => raw.info.bads.includes(name));
    if (bad.length > 0)
      throw badArgument(
        `A bad channel as the reference would spoil every other: ${quoteList(bad)}.`,
        "refChannels",
        { goal: "repair it first", option: "interpolate", value: true },
      );
    raw = setEegReference(raw, { refChannels, ...task });
    steps.push(
      `Set the reference to ${refChannels === "average" ? "the average of the good electrodes" : [refChannels].flat().join(" and ")}.`,
    );
  }
  if (bipolar === undefined) return raw;
  steps.push(`Made ${counted(bipolar.length, "bipolar channel")}.`);
  return setBipolarReference(raw, {
    anode: bipolar.map(([anode]) => anode),
    cathode: bipolar.map(([, cathode]) => cathode),
    ...task,
  });
}

/** With these steps added to its history, which they start if it has none. */
function recorded(
  raw: Raw,
  steps: ReturnType<typeof cleaningMethods>,
  bads: readonly string[],
  ica?: ICA,
): Raw {
  const { methods = [], bad_channels = [], removed_components = null } = historyOf(raw.info) ?? {};
  const labels = ica?.exclude.map((index) => ica.components[index].label?.replaceAll("_", " ") ?? "no label");
  return withHistory(raw, {
    methods: [...methods, ...steps.flatMap((step) => step || [])],
    bad_channels: [...new Set([...bad_channels, ...bads])],
    removed_components: labels ? [...(removed_components ?? []), ...labels] : removed_components,
  });
}

/**
 * Cleans a recording by the steps that the options ask for, in this order: bad channels; marks that need the
 * unfiltered data; projections, notch, filter and resampling; ICA and regression of EOG; marks of large amplitudes;
 * interpolation; and references. The manual's page on cleaning says why.
 */
export async function clean(source: Source, options: CleanOptions = {}): Promise<Cleaning> {
  const taken = takeOptions(options, CLEAN);
  checkClean(taken);
  const notices: Notice[] = [];
  const onNotice = (notice: Notice): void => {
    notices.push(notice);
    taken.onNotice(notice);
  };
  const asked = { ...taken, onNotice };
  const whole = await openOne(source, ["raw"], { ...wholeOnly(asked), bads: undefined, undecided: "all" });
  const review = await reviewOf(whole, asked);
  const opened = await beforeCleaning(whole, review, asked);
  const good = review?.decisions.goodChannels;
  const { marked: original, found: badChannels } = await withBads(opened, asked, nameOf(source), good);
  const job = { ...asked, ica: await chosenIca(original, review, asked) };
  const steps = [
    ...(review ? [describeReview(review, notices)] : []),
    ...describeBads(opened, original, badChannels, job),
  ];
  const find = async (data: Raw, ...kinds: MarkKind[]): Promise<Annotation[]> =>
    unrefuted(await findMarks(data, kinds, job), data, review, job);

  let early = widened(await find(original, "nan", "flat", "muscle", "break"), job);
  // These join the recording only after the removal, which has to learn from them.
  const bodily = await find(original, "blink", "heartbeat");
  steps.push(
    ...describeMarks(
      original,
      [...early, ...bodily],
      ["nan", "flat", "muscle", "break", "blink", "heartbeat"],
      job,
    ),
  );
  // Each resampled value is made of several old ones, so a gap grows, and is looked for again.
  const doGapsGrow = job.resample !== undefined && early.some(isGap);
  if (doGapsGrow) early = early.filter((mark) => !isGap(mark));
  // Regression on an unfiltered EOG would put its drift and its mains back into the data.
  const { info } = original;
  const filtered =
    job.regressEog && info.hasChannelType("eog")
      ? info.pickIndices(["data", "eog"], { exclude: [] })
      : undefined;
  let raw = cleaned(
    withMarks(original, early),
    { ...cleaningOf(job), refChannels: undefined, threads: job.threads, ...taskOf(job), onNotice },
    filtered,
  );
  if (job.resample !== undefined)
    raw = await resample(raw, { sfreq: job.resample, method: "polyphase", ...taskOf(job) });
  if (doGapsGrow) {
    const gaps = widened(await find(raw, "nan"), job);
    [raw, early] = [withMarks(raw, gaps), [...early, ...gaps]];
  }
  steps.push(...describeFiltering(job, info));

  const removal = await removeComponents(raw, job);
  if (removal) steps.push(describeRemoval(removal.ica, job));
  const uncorrected = removal?.given ?? raw;
  raw = removal?.cleaned ?? raw;
  if (job.regressEog) {
    const regression = await regressEog(raw, {
      proj: false,
      rejectByAnnotation: true,
      ...taskOf(job, "Regressing EOG"),
    });
    steps.push(
      `Regressed ${regression.artifactNames.join(" and ")} out of ${counted(regression.chNames.length, "channel")}.`,
    );
    raw = regression.cleaned;
  }
  const { marks: kept, steps: verdict } = await judgeBlinks(bodily, uncorrected, raw, job);
  steps.push(...verdict);

  const large = widened(await find(raw, "amplitude"), job);
  steps.push(...describeMarks(raw, large, ["amplitude"], job));
  raw = await rebuilt(withWidened(withMarks(raw, [...kept, ...large]), job), job, steps);
  const methods = cleaningMethods(job, removal?.ica, review && (followsComponents(notices) ? "all" : "some"));
  raw = recorded(afterCleaning(raw, review, job), methods, info.bads, removal?.ica);
  const marks = original.annotations.with({ items: [...early, ...kept, ...large] });
  const result = { raw, steps, badChannels, marks, ica: removal?.ica };
  if (!job.report) return result;
  const before = withMarks(original, marks.items);
  const content = await cleaningReport(
    { before, after: raw, steps, badChannels, removal },
    nameOf(source),
    job,
  );
  return { ...result, report: { ...content, notices } };
}
