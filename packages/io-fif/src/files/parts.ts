// A split file is a chain of parts, each of which names the next.
import { EpochalError, type TaskOptions } from "@epochal/core-spec";
import { baseName, checkChoice, quote, quoteList, withPlace } from "@epochal/core-spec/plugin";
import { BLOCK, TAG } from "../tags/codes.js";
import { intTag, optionalNumber } from "../tags/numbers.js";
import { optionalText, textTag } from "../tags/text.js";
import { type Block, block, findBlocks, tagOf } from "../tags/tree.js";
import { checkChain } from "./chain.js";
import { type FifFile, openFif, reportDamage } from "./open.js";

const ROLE = { previous: 1, next: 2 } as const;
export const MOST_PARTS = 10_000;
const EXTENSION = /(\.fif)?(\.gz)?$/i;
const BIDS_ENTITY = /(?<=_split-)\d+(?=_)/;

export interface ReadFifOptions extends TaskOptions {
  /**
   * When a part of a split file is missing: fail (the default), or read the parts before it with a notice. MNE's
   * `raise` is `error`, and its `warn` and `ignore` are `notice`.
   */
  readonly onSplitMissing?: "error" | "notice" | "raise" | "warn" | "ignore";
}

export function linkBlock(role: keyof typeof ROLE, name: string, index: number): Block {
  const tags = [intTag(TAG.linkRole, ROLE[role]), textTag(TAG.linkName, name), intTag(TAG.linkNumber, index)];
  return block(BLOCK.link, tags);
}

/** `a_raw.fif` is followed by `a_raw-1.fif`. */
export function numberedName(first: string, index: number): string {
  return first.replace(EXTENSION, (extension) => `-${index}${extension}`);
}

function linkOf({ root }: FifFile, wanted: keyof typeof ROLE): Block | undefined {
  const role = (link: Block): number => optionalNumber(tagOf(link, TAG.linkRole)) ?? ROLE.next;
  return findBlocks(root, BLOCK.link).find((link) => role(link) === ROLE[wanted]);
}

export function nextLink(file: FifFile): Block | undefined {
  return linkOf(file, "next");
}

export function previousLink(file: FifFile): Block | undefined {
  return linkOf(file, "previous");
}

/**
 * The names that the next part may have. The one that goes with this file's present name comes first: after
 * a renaming, the stated name may have passed to another recording.
 */
function nextNames(file: FifFile, link: Block, partsRead: number): string[] {
  const own = baseName(file.source.name);
  const index = optionalNumber(tagOf(link, TAG.linkNumber)) ?? partsRead;
  const first = index > 1 ? own.replace(/-\d+(?=(\.fif)?(\.gz)?$)/i, "") : own;
  const derived = BIDS_ENTITY.test(own)
    ? own.replace(BIDS_ENTITY, (digits) => String(Number(digits) + 1).padStart(digits.length, "0"))
    : numberedName(first, index);
  const stated = optionalText(tagOf(link, TAG.linkName));
  return [...new Set([derived, baseName(stated ?? derived)])];
}

/**
 * The parts of a file from `first` on. `describe` reads one, and `misfit` says why it cannot follow those
 * before it, if so.
 */
export async function readParts<Part>(
  first: FifFile,
  { onSplitMissing = "error", ...options }: ReadFifOptions,
  describe: (file: FifFile) => Part,
  misfit: (part: Part, before: readonly Part[]) => string | undefined,
): Promise<Part[]> {
  checkChoice(onSplitMissing, ["error", "notice", "raise", "warn", "ignore"], "onSplitMissing");
  const parts = [describe(first)];
  const seen = new Set([baseName(first.source.name)]);
  for (let file = first, link = nextLink(file); link; link = nextLink(file)) {
    const place = { file: file.source.name, byte: link.at };
    if (parts.length >= MOST_PARTS)
      throw new EpochalError("limit-exceeded", `There are over ${MOST_PARTS} parts.`, place);
    const names = nextNames(file, link, parts.length);
    const current = file;
    let rejected = "";
    for (const name of names) {
      if (seen.has(name)) throw new EpochalError("corrupt-file", "The parts of the file form a loop.", place);
      const source = await current.source.folder?.open(name);
      if (!source) continue;
      const candidate = await openFif(source, options);
      const part = withPlace({ file: source.name }, () => describe(candidate));
      const reason = misfit(part, parts);
      if (reason) {
        rejected = ` (${quote(name)} is not it, as ${reason})`;
        continue;
      }
      reportDamage(candidate, options);
      checkChain(current, candidate, options);
      parts.push(part);
      seen.add(name);
      file = candidate;
      break;
    }
    if (file !== current) continue;
    const missing = `The next part of this split file, ${quoteList(names.toReversed()).replace('", "', '" or "')}, is missing${rejected}`;
    const facts = { part: names[0] };
    if (onSplitMissing === "error" || onSplitMissing === "raise") {
      const means = current.source.folder
        ? { step: "put it beside this one" }
        : { call: "memoryFolder", step: "open the parts together with memoryFolder" };
      const remedies = [
        { goal: "read all of the data", ...means },
        { goal: "read the parts before it", option: "onSplitMissing", value: "notice" },
      ];
      throw new EpochalError("missing-part", `${missing}.`, { ...place, facts, remedies });
    }
    options.onNotice?.({
      code: "missing-part",
      message: `${missing}; the data end before it.`,
      facts,
      place,
    });
    break;
  }
  return parts;
}
