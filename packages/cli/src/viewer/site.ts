import { basename } from "node:path";
import { detectFormat, isEpochalError, openInput, readValues } from "@epochal/core-spec";
import { applyBidsCompanions } from "@epochal/io-text";
import { type EpochingFlags, toUncut } from "../analysis/epoching.js";
import type { GazeFlags } from "../analysis/gaze-input.js";
import type { Context } from "../commands/command.js";
import { readShown } from "../figures/input.js";
import type { InputFlags } from "../files/input.js";
import { PAGE_FORMATS } from "./formats.js";
import { OpenedFiles } from "./opened-files.js";
import type { Site } from "./server.js";

/** These change the traces on show, and leave every sample and annotation at its time. */
export const TRACE_FLAGS = ["filter", "notch", "proj", "reference", "picks"] as const;

export type RecordingFlags = InputFlags & GazeFlags & Pick<EpochingFlags, (typeof TRACE_FLAGS)[number]>;

/**
 * Where opening a recording reads more than this, the page is spared it. That is gzip and text, which are read
 * whole, and EDF+, whose annotations are spread through the file.
 */
const CHEAP_OPENING_BYTES = 2 ** 23;
/** The flags that the page can follow by itself, or that do not bear on how a recording is read. */
const PLAIN_FLAGS = ["annotations", "ignoreDates", "bids", "open", "port"];

/** Opens a recording as the page would, to find its files. Null when the page cannot, or only at a cost. */
async function filesOf(
  path: string,
  flags: RecordingFlags,
  { plugins }: Context,
): Promise<OpenedFiles | null> {
  if (Object.keys(flags).some((flag) => !PLAIN_FLAGS.includes(flag))) return null;
  try {
    if (!PAGE_FORMATS.includes(await detectFormat(path, { plugins }))) return null;
    const opened = new OpenedFiles(await openInput(path), CHEAP_OPENING_BYTES);
    const [raw] = await readValues(opened.source, { plugins: PAGE_FORMATS });
    if (raw.type !== "raw") return null;
    if (flags.bids !== false) await applyBidsCompanions(raw, opened.source);
    return opened.isOverBudget ? null : opened;
  } catch (error) {
    if (isEpochalError(error)) return null;
    throw error;
  }
}

/** What to serve of a recording: its files, or else its samples. A bad one fails here, as in any command. */
export async function recordingSite(
  path: string,
  flags: RecordingFlags,
  context: Context,
): Promise<Omit<Site, "page">> {
  const [whole] = await readShown(path, ["raw"], flags, context);
  // Picking drops the annotations of other channels, which a saved file would then lack.
  const raw = toUncut(whole, flags, context).setAnnotations(whole.annotations, { onMissing: "keep" });
  const opened = await filesOf(path, flags, context);
  if (opened) {
    const { folders, files } = opened.listing();
    const annotations = flags.annotations === undefined ? undefined : raw.annotations.toJSON();
    return { manifest: { type: "files", folders, bids: flags.bids !== false, annotations }, files };
  }
  const { source: samples } = raw;
  const header = { name: basename(path), header: raw.toJSON(), complex: samples.complex };
  return { manifest: { type: "samples", ...header, notices: context.terminal.notices }, samples };
}
