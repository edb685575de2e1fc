import {
  baseName,
  detectFormat,
  EpochalError,
  memoryOutput,
  openInput,
  type Raw,
  readValues,
} from "@epochal/core-spec";
import { writeRawFif } from "@epochal/io-fif";
import { applyBidsCompanions } from "@epochal/io-text";
import type { Context } from "../commands/command.js";
import { type InputFlags, readOne } from "../files/input.js";
import { KIND_NAMES } from "../files/kinds.js";
import { PAGE_FORMATS } from "./formats.js";
import { OpenedFiles } from "./opened-files.js";
import type { Site } from "./server.js";

/** The page lacks the user's own formats, so it gets such a recording as FIF, from memory. */
async function asFif(raw: Raw, path: string, { terminal }: Context): Promise<OpenedFiles> {
  const output = memoryOutput(`${baseName(path).replace(/\.[^.]*$/, "")}_raw.fif`);
  await terminal.track("Converting for the page", (task) => writeRawFif(output, raw, task));
  return new OpenedFiles(await output.open());
}

/** Opens a recording as the page will. That finds its files, and a bad one fails here with its message. */
export async function recordingSite(
  path: string,
  { bids = true, annotations }: Pick<InputFlags, "bids" | "annotations">,
  context: Context,
): Promise<Omit<Site, "page">> {
  const { terminal, plugins } = context;
  let opened = new OpenedFiles(await openInput(path));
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
  if (!PAGE_FORMATS.includes(await detectFormat(source, { plugins }))) {
    opened = await asFif(raw, path, context);
    await readValues(opened.source, { plugins: PAGE_FORMATS });
  }
  const { folders, files } = opened.listing();
  const replaced = annotations === undefined ? undefined : raw.annotations.toJSON();
  return { manifest: { folders, bids, annotations: replaced }, files };
}
