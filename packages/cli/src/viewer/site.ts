import { basename } from "node:path";
import { detectFormat, openInput, readValues } from "@epochal/core-spec";
import { applyBidsCompanions } from "@epochal/io-text";
import type { Context } from "../commands/command.js";
import { type InputFlags, readOne } from "../files/input.js";
import { PAGE_FORMATS } from "./formats.js";
import { OpenedFiles } from "./opened-files.js";
import type { Site } from "./server.js";

/**
 * Where opening a recording reads more than this, the page is spared it. That is gzip and text, which are read
 * whole, and EDF+, whose annotations are spread through the file.
 */
const CHEAP_OPENING_BYTES = 2 ** 23;
/** The flags that the page can follow by itself, or that do not bear on how a recording is read. */
const PLAIN_FLAGS = ["annotations", "ignoreDates", "bids", "open", "port"];

/** Opens a recording as the page would, to find its files. Null when the page cannot, or only at a cost. */
async function filesOf(path: string, flags: InputFlags, { plugins }: Context): Promise<OpenedFiles | null> {
  if (Object.keys(flags).some((flag) => !PLAIN_FLAGS.includes(flag))) return null;
  if (!PAGE_FORMATS.includes(await detectFormat(path, { plugins }))) return null;
  const opened = new OpenedFiles(await openInput(path), CHEAP_OPENING_BYTES);
  try {
    const [raw] = await readValues(opened.source, { plugins: PAGE_FORMATS });
    if (raw.type === "raw" && flags.bids !== false) await applyBidsCompanions(raw, opened.source);
  } catch (error) {
    if (!opened.isOverBudget) throw error;
  }
  return opened.isOverBudget ? null : opened;
}

/** What to serve of a recording: its files, or else its samples. A bad one fails here, as in any command. */
export async function recordingSite(
  path: string,
  flags: InputFlags,
  context: Context,
): Promise<Omit<Site, "page">> {
  const raw = await readOne(path, ["raw"], flags, context);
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
