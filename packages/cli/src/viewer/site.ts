import { basename } from "node:path";
import { detectFormat, isEpochalError, openInput, readValues } from "@epochal/core-spec";
import { applyBidsCompanions } from "@epochal/io-text";
import { load, type PreprocessOptions, preprocess } from "@epochal/pipeline";
import type { Context } from "../commands/command.js";
import { PAGE_FORMATS } from "./formats.js";
import { OpenedFiles } from "./opened-files.js";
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

/** What to serve of a recording: its files, or else its samples. A bad one fails here, as in any command. */
export async function recordingSite(
  path: string,
  options: PreprocessOptions,
  context: Context,
): Promise<Omit<Site, "page">> {
  const { proj, refChannels, notch, lFreq, hFreq, butterworth, causal, picks, ...input } = options;
  const whole = await context.job((task) => load(path, { ...input, ...task, type: "raw" }));
  const traces = await preprocess(whole, {
    proj,
    refChannels,
    notch,
    lFreq,
    hFreq,
    butterworth,
    causal,
    picks,
    ...context.terminal.task,
  });
  // Picking drops the annotations of other channels, which a saved file would then lack.
  const raw = traces.setAnnotations(whole.annotations, { onMissing: "keep", ...SAID_ALREADY });
  const opened = await filesOf(path, options, context);
  if (opened) {
    const { folders, files } = opened.listing();
    const annotations = options.annotations === undefined ? undefined : raw.annotations.toJSON();
    return { manifest: { type: "files", folders, bids: options.bids !== false, annotations }, files };
  }
  const { source: samples } = raw;
  const header = { name: basename(path), header: raw.toJSON(), complex: samples.complex };
  return { manifest: { type: "samples", ...header, notices: context.terminal.notices }, samples };
}
