import { basename } from "node:path";
import {
  detectFormat,
  type Epochs,
  isEpochalError,
  openInput,
  type Raw,
  readValues,
} from "@epochal/core-spec";
import { applyBidsCompanions } from "@epochal/io-text";
import {
  clean,
  type EpochingOptions,
  load,
  type MarkKind,
  type PreprocessOptions,
  prepareEpochs,
  preprocess,
} from "@epochal/pipeline";
import { UsageError } from "../arguments/usage-error.js";
import type { Context } from "../commands/command.js";
import { PAGE_FORMATS } from "./formats.js";
import { OpenedFiles } from "./opened-files.js";
import { type ReviewFlags, reviewOf } from "./reviewed.js";
import type { Site } from "./server.js";

/**
 * Where opening a recording reads more than this, the page is spared it. That is gzip and text, which are read
 * whole, and EDF+, whose annotations are spread through the file.
 */
const CHEAP_OPENING_BYTES = 2 ** 23;
/** The options that the page can follow by itself, or that do not bear on how a recording is read. */
const PLAIN_OPTIONS = ["annotations", "ignoreDates", "bids"];
/** For steps that repeat the first opening, whose notices the user has seen. */
const SAID_ALREADY = { onNotice(): void {} };

/** Opens a recording as the page would, to find its files. Null when the page cannot, or only at a cost. */
async function filesOf(
  path: string,
  options: PreprocessOptions,
  { plugins }: Context,
): Promise<OpenedFiles | null> {
  if (Object.keys(options).some((name) => !PLAIN_OPTIONS.includes(name))) return null;
  try {
    if (!PAGE_FORMATS.includes(await detectFormat(path, { plugins }))) return null;
    const opened = new OpenedFiles(await openInput(path), CHEAP_OPENING_BYTES);
    const [raw] = await readValues(opened.source, { plugins: PAGE_FORMATS, ...SAID_ALREADY });
    if (raw.type !== "raw") return null;
    if (options.bids !== false) await applyBidsCompanions(raw, opened.source, SAID_ALREADY);
    return opened.isOverBudget ? null : opened;
  } catch (error) {
    if (isEpochalError(error)) return null;
    throw error;
  }
}

/** The flags of `view` that concern its recording. */
export interface SiteOptions extends Omit<PreprocessOptions, "decisions">, ReviewFlags {
  /** The kinds of span that `clean` is to propose. */
  readonly mark?: readonly MarkKind[];
  /** Null shows a recording uncut. */
  readonly epoching: EpochingOptions | null;
}

/** What to serve of a recording: its files, or else its samples. A bad one fails here, as in any command. */
export async function recordingSite(
  path: string,
  { decisions, ica, mark, epoching, ...options }: SiteOptions,
  context: Context,
): Promise<Omit<Site, "page">> {
  const { proj, refChannels, notch, lFreq, hFreq, butterworth, causal, picks, ...input } = options;
  const steps = { proj, refChannels, notch, lFreq, hFreq, butterworth, causal };
  const whole = await context.job((task) =>
    load(path, { ...input, ...task, decisions: null, type: ["raw", "epochs"] }),
  );
  let shown: Raw | Epochs;
  if (whole.type === "epochs") {
    if (mark) throw new UsageError("--mark cannot be used with epochs.");
    shown = await context.job((task) => prepareEpochs(whole, { ...steps, picks, ...epoching, ...task }));
  } else {
    const traces = await preprocess(whole, { ...steps, picks, ...context.terminal.task });
    const marked = mark
      ? (await context.job((task) => clean(whole, { ...steps, mark, ica, ...task }))).raw
      : whole;
    // Picking drops the annotations of other channels, which a saved file would then lack.
    shown = traces.setAnnotations(marked.annotations, { onMissing: "keep", ...SAID_ALREADY });
  }
  const { review, decisions: file } = await reviewOf(
    { whole, shown, path },
    { decisions, ica },
    epoching,
    context,
  );
  const opened = shown.type === "raw" && !mark && (await filesOf(path, options, context));
  if (opened) {
    const { folders, files } = opened.listing();
    const annotations = options.annotations === undefined ? undefined : shown.annotations.toJSON();
    const manifest = {
      type: "files",
      folders,
      bids: options.bids !== false,
      annotations,
      ...review,
    } as const;
    return { manifest, files, decisions: file };
  }
  const { source: samples } = shown;
  const header = { name: basename(path), header: shown.toJSON(), complex: samples.complex, ...review };
  return {
    manifest: { type: "samples", ...header, notices: context.terminal.notices },
    samples,
    decisions: file,
  };
}
