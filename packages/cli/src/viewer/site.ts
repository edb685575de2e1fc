import { basename } from "node:path";
import { detectFormat, EpochalError, openInput, readValues } from "@epochal/core-spec";
import { applyBidsCompanions } from "@epochal/io-text";
import type { Context } from "../commands/command.js";
import { type InputFlags, readOne } from "../files/input.js";
import { KIND_NAMES } from "../files/kinds.js";
import { PAGE_FORMATS } from "./formats.js";
import { OpenedFiles } from "./opened-files.js";
import type { Site } from "./server.js";

/**
 * A recording whose opening reads more than this is not opened a second time. That is gzip and text, which are read
 * whole, and EDF+, whose annotations are spread through the file.
 */
const CHEAP_OPENING_BYTES = 2 ** 24;

/** Opens a recording as the page will. That finds its files, and a bad one fails here with its message. */
export async function recordingSite(
  path: string,
  { bids = true, annotations }: Pick<InputFlags, "bids" | "annotations">,
  context: Context,
): Promise<Omit<Site, "page">> {
  const { terminal, plugins } = context;
  const opened = new OpenedFiles(await openInput(path));
  const { source } = opened;
  const [value] = await terminal.track(`Reading ${path}`, (task) => readValues(source, { ...task, plugins }));
  if (value.type !== "raw") {
    const advice = value.type === "annotations" ? " Name their recording, and add --annotations." : "";
    const reason = `The file holds ${KIND_NAMES[value.type]}, but this needs ${KIND_NAMES.raw}.${advice}`;
    throw new EpochalError("wrong-kind", reason, { file: path });
  }
  let raw = bids ? await applyBidsCompanions(value, source, terminal.task) : value;
  if (annotations !== undefined) {
    const given = await readOne(annotations, ["annotations", "raw"], {}, context);
    raw = raw.setAnnotations(given.type === "raw" ? given.annotations : given, terminal.task);
  }
  const isInPage = PAGE_FORMATS.includes(await detectFormat(source, { plugins }));
  if (isInPage && opened.bytesRead <= CHEAP_OPENING_BYTES) {
    const { folders, files } = opened.listing();
    const replaced = annotations === undefined ? undefined : raw.annotations.toJSON();
    return { manifest: { type: "files", folders, bids, annotations: replaced }, files };
  }
  const { source: samples } = raw;
  const header = { name: basename(path), header: raw.toJSON(), complex: samples.complex };
  return { manifest: { type: "samples", ...header, notices: terminal.notices }, samples };
}
