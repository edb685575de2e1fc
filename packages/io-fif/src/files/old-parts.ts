import { type Draft, isEpochalError, type TaskOptions, type WriteOptions } from "@epochal/core-spec";
import { contentOf, type FifFile, openFif } from "./open.js";
import { MOST_PARTS, nextLink, numberedName, previousLink } from "./parts.js";
import { bidsName, type PartPlan, type SplitOptions } from "./splitting.js";

async function openOld({ folder }: Draft, name: string, { signal }: TaskOptions): Promise<FifFile | null> {
  try {
    const source = await folder?.open(name);
    return source ? await openFif(source, { signal, onNotice() {} }) : null;
  } catch (error) {
    if (isEpochalError(error) && error.code !== "aborted") return null;
    throw error;
  }
}

/**
 * The later parts of the split file that is there now. Each must be announced by the one before it, and be named after
 * the first: the name that a link states may be that of another recording, from which this one was copied.
 */
async function laterParts(
  draft: Draft,
  nameOf: (index: number) => string,
  options: TaskOptions,
): Promise<string[]> {
  const names: string[] = [];
  let part = await openOld(draft, nameOf(1), options);
  let before = part && (await openOld(draft, nameOf(0), options));
  while (part && before && nextLink(before) && names.length < MOST_PARTS) {
    const content = contentOf(part);
    // Only the parts of a recording point back.
    if (content !== contentOf(before) || (content === "raw" && !previousLink(part))) break;
    names.push(nameOf(names.length + 1));
    [before, part] = [part, await openOld(draft, nameOf(names.length + 1), options)];
  }
  return names;
}

/** Has the parts of an overwritten file removed, where the new one has no part of that name. */
export async function removeOldParts(
  draft: Draft,
  parts: readonly Pick<PartPlan, "name">[],
  options: WriteOptions & SplitOptions,
): Promise<void> {
  if (!options.overwrite) return;
  const { name } = draft;
  const old = [name, ...(await laterParts(draft, (i) => (i > 0 ? numberedName(name, i) : name), options))];
  if (options.splitNaming === "bids" && name.includes("_")) {
    const later = await laterParts(draft, (i) => bidsName(name, i), options);
    if (later.length > 0) old.push(bidsName(name, 0), ...later);
  }
  for (const own of old) if (!parts.some((part) => part.name === own)) await draft.remove?.(own);
}
