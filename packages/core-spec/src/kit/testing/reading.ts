import type { TaskOptions } from "../../diagnostics/tasks.js";
import { byteCount } from "../../spec/arrays/array.js";
import { VALUE_TYPES } from "../../spec/generated/kinds.js";
import { validate } from "../../spec/validation/validate.js";
import { isValue, type Value } from "../../spec/values/value.js";
import type { ByteSource } from "../io/byte-source.js";
import { blobSource, bytesSource } from "../io/memory-sources.js";
import { readHead } from "../io/streams.js";
import { SNIFF_BYTES } from "../plugins/dispatch.js";
import { describeOutcome, type Inspection, type Outcome } from "./inspection.js";
import { hasData, lossesOf } from "./losses.js";
import { mutate, seededRandom } from "./mutation.js";

/** A damaged header may declare any amount of lazy data. */
const MOST_BYTES_LOADED = 2 ** 26;
/** `mutate` needs room for its longest edit. */
const FEWEST_BYTES_MUTATED = 9;

function foreignFiles(): Record<string, Uint8Array> {
  const random = seededRandom(7);
  const noise = Uint8Array.from({ length: 2048 }, () => Math.floor(random() * 256));
  const text = (content: string): Uint8Array => new TextEncoder().encode(content);
  return {
    "random bytes": noise,
    "a file of zeros": new Uint8Array(2048),
    "a PNG image": Uint8Array.of(0x89, ...text("PNG\r\n\x1a\n\0\0\0\rIHDR"), ...noise),
    "a web page": text("<!doctype html>\n<title>Not Found</title>\n<p>There is no such page.</p>\n"),
  };
}

/** Reads a file, and its lazy data too. */
export function readFully(
  inspection: Inspection,
  source: ByteSource,
  given: TaskOptions = {},
): Promise<Outcome<Value[]>> {
  // Damaged files give many notices, which are no business of the console's.
  const options = { onNotice() {}, ...given };
  return inspection.attempt(async () => {
    const values = await inspection.plugin.read(source, options);
    if (!Array.isArray(values) || !values.every((value) => isValue(value, ...VALUE_TYPES))) {
      throw new TypeError("read must give a list of Epochal values");
    }
    const { reads } = inspection.plugin;
    const unlisted = reads && values.find(({ type }) => !reads.includes(type));
    if (unlisted) throw new TypeError(`read gives "${unlisted.type}", which \`reads\` does not list`);
    const loaded: Value[] = [];
    for (const value of values) {
      const isSmall = hasData(value) && byteCount(value.source) <= MOST_BYTES_LOADED;
      loaded.push(isSmall ? await value.load(options) : value);
    }
    return loaded;
  });
}

function sniff(inspection: Inspection, head: Uint8Array, what: string): boolean | undefined {
  try {
    const answer = inspection.plugin.sniff(head.subarray(0, SNIFF_BYTES));
    if (typeof answer === "boolean") return answer;
    inspection.report("sniff", `sniff gives ${typeof answer} in place of true or false for ${what}.`);
  } catch (error) {
    inspection.report("sniff", `sniff throws on ${what}: ${error}`);
  }
  return undefined;
}

/** Empty and foreign files are neither claimed nor read. */
export async function checkForeignFiles(inspection: Inspection): Promise<void> {
  const name = `foreign${inspection.plugin.extensions[0]}`;
  for (const [what, bytes] of Object.entries({ "an empty file": new Uint8Array(0), ...foreignFiles() })) {
    if (sniff(inspection, bytes, what) && bytes.length > 0)
      inspection.report("sniff", `sniff claims ${what}.`);
    const outcome = await readFully(inspection, bytesSource(bytes, name));
    if (outcome.kind !== "refused")
      inspection.report("bad-input", `Reading ${what} ${describeOutcome(outcome)}.`);
  }
}

async function areEqual(first: readonly Value[], second: readonly Value[]): Promise<boolean> {
  if (first.length !== second.length) return false;
  return (await Promise.all(first.map((value, i) => value.equals(second[i])))).every(Boolean);
}

async function checkInputs(
  inspection: Inspection,
  file: ByteSource,
  bytes: Uint8Array,
  values: Value[],
): Promise<void> {
  // A view into a larger buffer, as a Buffer often is, finds readers that forget byteOffset.
  const view = Uint8Array.from({ length: bytes.length + 3 }, (_, i) => bytes[i - 3] ?? 0xff).subarray(3);
  const sources = {
    bytes: bytesSource(view, file.name, file.folder),
    "a Blob": blobSource(new Blob([view]), file.name, file.folder),
  };
  for (const [kind, source] of Object.entries(sources)) {
    const outcome = await readFully(inspection, source);
    if (outcome.kind === "done" && (await areEqual(values, outcome.result))) continue;
    const end = outcome.kind === "done" ? "gives other values" : describeOutcome(outcome);
    inspection.report("inputs", `Reading ${file.name} from ${kind} ${end}.`);
  }
  if (view.some((byte, i) => byte !== bytes[i]))
    inspection.report("inputs", `Reading ${file.name} changes its bytes.`);
}

/** A file cut between two rows may look whole, but data of the full shape that differ were made up. */
async function checkCuts(
  inspection: Inspection,
  file: ByteSource,
  bytes: Uint8Array,
  [whole]: Value[],
): Promise<void> {
  const parts = Array.from({ length: 15 }, (_, i) => Math.floor((bytes.length * (i + 1)) / 16));
  for (const length of new Set([1, 2, 3, 4, 8, ...parts, bytes.length - 1])) {
    if (length < 1 || length >= bytes.length || inspection.isFull("bad-input")) continue;
    const what = `${file.name} cut to ${length} bytes`;
    const cut = bytes.slice(0, length);
    let notices = 0;
    sniff(inspection, cut, what);
    const outcome = await readFully(inspection, bytesSource(cut, file.name, file.folder), {
      onNotice: () => notices++,
    });
    if (outcome.kind === "crashed")
      inspection.report("bad-input", `Reading ${what} ${describeOutcome(outcome)}.`);
    const value = outcome.kind === "done" && notices === 0 ? outcome.result[0] : undefined;
    if (value && `${await lossesOf(whole, value, {})}` === "/data") {
      inspection.report("bad-input", `Reading ${what} gives wrong data of the full size, and no notice.`);
    }
  }
}

async function checkMutations(inspection: Inspection, file: ByteSource, bytes: Uint8Array): Promise<void> {
  const { mutations = 100, seed = 1 } = inspection.options;
  if (bytes.length < FEWEST_BYTES_MUTATED) return;
  for (let i = seed; i < seed + mutations && !inspection.isFull("bad-input"); i++) {
    // Half of the damage goes to the start, where the header is.
    const within = i % 2 === 0 ? Math.min(bytes.length, SNIFF_BYTES) : bytes.length;
    const damaged = mutate(bytes, i, within);
    const what = `${file.name} after mutate(bytes, ${i}, ${within})`;
    sniff(inspection, damaged, what);
    const outcome = await readFully(inspection, bytesSource(damaged, file.name, file.folder));
    if (outcome.kind === "crashed")
      inspection.report("bad-input", `Reading ${what} ${describeOutcome(outcome)}.`);
  }
}

/** All that a reader owes to a valid file, and to damaged copies of it. */
export async function checkFile(inspection: Inspection, file: ByteSource): Promise<void> {
  const bytes = Uint8Array.from(await file.read(0, file.size));
  if (sniff(inspection, await readHead(file, SNIFF_BYTES), file.name) === false) {
    inspection.report("sniff", `sniff does not recognise ${file.name}.`);
  }
  const outcome = await readFully(inspection, file);
  if (outcome.kind !== "done" || outcome.result.length === 0) {
    inspection.report(
      "read",
      `Reading ${file.name} ${outcome.kind === "done" ? "gives no value" : describeOutcome(outcome)}.`,
    );
    return;
  }
  const issue = outcome.result
    .flatMap((value) => validate(value.toJSON()))
    .find(({ severity }) => severity === "error");
  if (issue)
    inspection.report("read", `What ${file.name} gives is not valid at ${issue.path}: ${issue.message}`);
  const aborted = await readFully(inspection, file, { signal: AbortSignal.abort() });
  if (aborted.kind !== "refused" || aborted.code !== "aborted") {
    inspection.report("abort", `Reading ${file.name} with an aborted signal ${describeOutcome(aborted)}.`);
  }
  await checkInputs(inspection, file, bytes, outcome.result);
  await checkCuts(inspection, file, bytes, outcome.result);
  await checkMutations(inspection, file, bytes);
}
