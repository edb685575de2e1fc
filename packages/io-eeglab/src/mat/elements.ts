// Finds the wanted fields in a MAT file of the versions 5 to 7, and reads nothing else.
import { type ByteSource, bytesSource, EpochalError, LIMITS, type TaskOptions } from "@epochal/core-spec";
import { checkpoint } from "@epochal/core-spec/diagnostics";
import { describeBytes, withPlace } from "@epochal/core-spec/plugin";
import { inflate } from "./inflate.js";
import { CLASS, HEADER_BYTES, padded, storedNumbers, TAG_BYTES, TYPE, widthOf } from "./numbers.js";
import { holdsRealNumbers, Parser } from "./parser.js";
import { type MatStructs, type MatValue, structsOf, type Wanted, wishFor } from "./values.js";

/** Read at once, since most fields are small and lie together. It also bounds a structure's list of names. */
const WINDOW_BYTES = 2 ** 17;
const HEAD_BYTES = 2 ** 10;

/** The bytes of a file, or of one unpacked variable. */
class Region {
  readonly source: ByteSource;
  readonly #isLittleEndian: boolean;
  readonly #packedAt: number | undefined;
  #window: { at: number; bytes: Uint8Array } = { at: 0, bytes: new Uint8Array(0) };

  constructor(source: ByteSource, isLittleEndian: boolean, packedAt?: number) {
    this.source = source;
    this.#isLittleEndian = isLittleEndian;
    this.#packedAt = packedAt;
  }

  /** A parser of the `length` bytes from `at`, or of as many as there are. */
  async parser(at: number, length: number): Promise<Parser> {
    const left = this.source.size - at;
    const from = at - this.#window.at;
    if (from < 0 || from + Math.min(length, left) > this.#window.bytes.length)
      this.#window = {
        at,
        bytes: await this.source.read(at, Math.min(left, Math.max(length, WINDOW_BYTES))),
      };
    const bytes = this.#window.bytes.subarray(at - this.#window.at).subarray(0, length);
    return new Parser(bytes, this.#isLittleEndian, (offset) => this.#packedAt ?? at + offset);
  }
}

function refuseOver(bytes: number, limit: number, what: string): void {
  if (bytes <= limit) return;
  throw new EpochalError(
    "limit-exceeded",
    `${what} ${describeBytes(bytes)}, and the limit is ${describeBytes(limit)}.`,
    {
      facts: { count: bytes, limit },
    },
  );
}

/** What `parse` gives. In an array that is cut, it may run out of bytes, and then gives undefined. */
function unlessCut<Result>(isCut: boolean, parse: () => Result): Result | undefined {
  try {
    return parse();
  } catch (error) {
    if (isCut) return undefined;
    throw error;
  }
}

/** The wanted part of the array at `at`, which ends at `end`. Of one that is cut, only what is whole. */
async function readArray(region: Region, at: number, end: number, wish: Wanted[string]): Promise<MatValue> {
  const { source } = region;
  const isCut = end > source.size;
  if (wish !== true && end > at + TAG_BYTES) {
    const parser = await region.parser(at, Math.min(end - at, WINDOW_BYTES));
    parser.at = TAG_BYTES;
    const head = unlessCut(isCut, () => parser.head());
    if (head && wish === "stored" && holdsRealNumbers(head) && head.count > 0) {
      const storage = unlessCut(isCut, () => {
        parser.enter();
        return parser.storage();
      });
      if (!storage) return null;
      if (parser.size !== head.count * widthOf(storage.type) || at + parser.start + parser.size > end)
        throw parser.damage("an array lacks some of its numbers");
      return storedNumbers({ source, at: at + parser.start, size: parser.size }, storage, head.shape);
    }
    if (head && wish !== "stored" && head.class === CLASS.struct && head.count === 1) {
      const names = unlessCut(isCut, () => parser.fieldNames()) ?? [];
      return readFields(region, { at: at + parser.at, end }, names, wish);
    }
  }
  if (isCut) return null;
  refuseOver(end - at, LIMITS.documentBytes, "A field takes");
  return (await region.parser(at, end - at)).value();
}

async function readFields(
  region: Region,
  { at, end }: { at: number; end: number },
  names: readonly string[],
  wanted: Wanted,
): Promise<MatStructs> {
  const fields: [string, MatValue][] = [];
  for (const name of names) {
    if (end > region.source.size && at + TAG_BYTES > region.source.size) break;
    const tag = await region.parser(at, Math.min(TAG_BYTES, end - at));
    tag.enter();
    const next = at + tag.at;
    if (tag.type !== TYPE.matrix || next > end) throw tag.damage("a structure lacks some of its fields");
    const wish = wishFor(wanted, name);
    if (wish) fields.push([name, await withPlace({ field: name }, () => readArray(region, at, next, wish))]);
    at = next;
  }
  return structsOf([fields]);
}

/** The wanted variables of a file, and whether it ends in the middle of one. */
export async function readVariables(
  source: ByteSource,
  { wanted, isLittleEndian }: { wanted: Wanted; isLittleEndian: boolean },
  options: TaskOptions,
): Promise<{ variables: MatStructs; isCut: boolean }> {
  const file = new Region(source, isLittleEndian);
  const variables: [string, MatValue][] = [];
  let unpacked = 0;

  async function take(region: Region, at: number): Promise<void> {
    const parser = await region.parser(at, HEAD_BYTES);
    const isCut = region === file ? at + HEAD_BYTES > source.size : next > source.size;
    const found = unlessCut(isCut, () => variableIn(parser));
    const wish = found && wishFor(wanted, found.name);
    if (!wish) return;
    if (at + found.size > region.source.size && next <= source.size)
      throw parser.damage("a variable is smaller than it says");
    const read = (): Promise<MatValue> => readArray(region, at, at + found.size, wish);
    variables.push([found.name, await withPlace({ field: found.name }, read)]);
  }

  function sizeIfWanted(head: Uint8Array, at: number): number | null {
    const { name, size } = variableIn(new Parser(head, isLittleEndian, () => at));
    if (!wishFor(wanted, name)) return null;
    unpacked += size;
    const limit = Math.min(LIMITS.arrayBytes, LIMITS.gzipFreeBytes + LIMITS.gzipRatio * source.size);
    refuseOver(unpacked, limit, "Unpacked, the variables take");
    return padded(size);
  }

  let next = HEADER_BYTES;
  while (next + TAG_BYTES <= source.size) {
    await checkpoint(options.signal);
    const at = next;
    const tag = await file.parser(at, TAG_BYTES);
    tag.enter();
    // Only packed variables are not padded.
    next = at + (tag.type === TYPE.compressed ? TAG_BYTES + tag.size : tag.at);
    if (tag.type === TYPE.matrix) await take(file, at);
    else if (tag.type === TYPE.compressed) {
      const extent = { source, at: at + TAG_BYTES, length: tag.size };
      const bytes = await inflate(extent, (head) => sizeIfWanted(head, at), options);
      if (bytes) await take(new Region(bytesSource(bytes, source.name), isLittleEndian, at), 0);
    } else throw tag.damage("a variable is missing");
  }
  return { variables: structsOf([variables]), isCut: next !== source.size };
}

function variableIn(parser: Parser): { name: string; size: number } {
  parser.enter();
  const size = TAG_BYTES + parser.size;
  parser.at = parser.start;
  return { name: size > TAG_BYTES ? parser.head().name : "", size };
}
