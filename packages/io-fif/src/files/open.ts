import {
  type ByteSource,
  bytesSource,
  EpochalError,
  type Input,
  isEpochalError,
  LIMITS,
  type TaskOptions,
} from "@epochal/core-spec";
import {
  concatBytes,
  describeBytes,
  isGzip,
  readHead,
  streamContent,
  withInput,
  withPlace,
} from "@epochal/core-spec/plugin";
import { BLOCK, RAW_BLOCKS, TAG, TYPE } from "../tags/codes.js";
import { viewOf } from "../tags/numbers.js";
import { scanTags } from "../tags/scan.js";
import { type Block, findBlock } from "../tags/tree.js";

/** A file whose tags have been read, all but the samples. */
export interface FifFile {
  /** Its content, unpacked if it was gzip. */
  readonly source: ByteSource;
  readonly root: Block;
  /** Why only a part of it could be read, if so. */
  readonly damage?: EpochalError;
  readonly flaws: readonly EpochalError[];
}

/** What a file can hold, by the blocks that show it. A recording also holds annotations, so order matters. */
const CONTENTS = {
  raw: { blocks: RAW_BLOCKS, noun: "a recording", reader: "readRawFif" },
  epochs: { blocks: [BLOCK.epochs], noun: "epochs", reader: "readEpochsFif" },
  evoked: { blocks: [BLOCK.evoked], noun: "evoked data", reader: "readEvokedsFif" },
  ica: { blocks: [BLOCK.ica], noun: "a decomposition", reader: "readIcaFif" },
  annotations: { blocks: [BLOCK.annotations], noun: "annotations", reader: "readAnnotationsFif" },
  events: { blocks: [BLOCK.events], noun: "events", reader: "readEventsFif" },
} as const;

export type Content = keyof typeof CONTENTS;

/** Whether these are the first bytes of a FIF file: the header of an id tag. */
export function startsAsFif(head: Uint8Array): boolean {
  const view = viewOf(head);
  return head.length >= 12 && [TAG.fileId, TYPE.id, 20].every((field, i) => view.getInt32(4 * i) === field);
}

/** gzip has no random access, so the content is held in memory. A damaged stream gives what it can. */
async function unpack(packed: ByteSource, { signal }: TaskOptions): Promise<Omit<FifFile, "root" | "flaws">> {
  const parts: Uint8Array[] = [];
  let size = 0;
  let damage: EpochalError | undefined;
  try {
    for await (const part of streamContent(packed, { signal })) {
      size += part.length;
      if (size >= LIMITS.arrayBytes) {
        const reason = `A gzip file may hold ${describeBytes(LIMITS.arrayBytes)} at most. Unpack it with gunzip.`;
        throw new EpochalError("limit-exceeded", reason);
      }
      parts.push(part);
    }
  } catch (error) {
    // Only a cut leaves the earlier bytes good. After any other damage they may be wrong, and no tag shows it.
    if (!isEpochalError(error) || !endsEarly(error)) throw error;
    damage = error;
  }
  return { source: bytesSource(concatBytes(parts.splice(0)), packed.name, packed.folder), damage };
}

/** Node and the browsers tell a cut stream from a damaged one only by their message. */
function endsEarly({ cause }: EpochalError): boolean {
  const messages = [cause, (cause as Error | undefined)?.cause].map(String).join();
  return /unexpected end|truncated|incomplete/i.test(messages);
}

export function openFif(given: ByteSource, options: TaskOptions): Promise<FifFile> {
  return withPlace({ file: given.name }, async () => {
    if (!startsAsFif(await readHead(given, 12))) {
      throw new EpochalError("wrong-format", "This is not a FIF file: it does not start with an id tag.", {
        byte: 0,
      });
    }
    const { source, damage } = (await isGzip(given)) ? await unpack(given, options) : { source: given };
    const scan = await scanTags(source, options);
    return { ...scan, source, damage: scan.damage ?? damage };
  });
}

export function reportDamage({ source, damage, flaws }: FifFile, { onNotice }: TaskOptions): void {
  const report = (code: string, message: string, { place }: EpochalError): void =>
    onNotice?.({ code, message, place: { ...place, file: source.name } });
  for (const flaw of flaws) report("file-repaired", flaw.reason, flaw);
  if (damage)
    report(damage.code, `${damage.reason.slice(0, -1)}; only what is whole before it was read.`, damage);
}

/** Opens an input, has `read` make something of it, and then reports any damage. */
export function readFif<Result, Options extends TaskOptions>(
  input: Input,
  given: Options,
  read: (file: FifFile, options: Options) => Result | Promise<Result>,
): Promise<Result> {
  return withInput(input, given, async (source, options) => {
    const file = await openFif(source, options);
    const result = await read(file, options);
    reportDamage(file, options);
    return result;
  });
}

export function contentOf({ root }: FifFile): Content | undefined {
  return (Object.keys(CONTENTS) as Content[]).find((content) => findBlock(root, ...CONTENTS[content].blocks));
}

/** The first block of some content, or an error that says what the file holds in its place. */
export function requireContent(file: FifFile, wanted: Content): Block {
  const found = findBlock(file.root, ...CONTENTS[wanted].blocks);
  if (found) return found;
  if (file.damage) throw file.damage;
  const held = contentOf(file);
  const reason = held
    ? `This file holds ${CONTENTS[held].noun}, not ${CONTENTS[wanted].noun}.`
    : `This FIF file does not hold ${CONTENTS[wanted].noun}.`;
  throw new EpochalError("wrong-kind", reason, {
    facts: { found: held ? [held] : [], wanted: [wanted] },
    remedies: held ? [{ goal: "read it", call: CONTENTS[held].reader }] : [],
  });
}

/** A block that is of use only when it is whole. */
export function requireWhole(file: FifFile, found: Block): Block {
  if (found.cut && file.damage) throw file.damage;
  return found;
}
