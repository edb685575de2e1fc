import {
  type ByteSource,
  EpochalError,
  type Folder,
  type FormatPlugin,
  hasCode,
  isEpochalError,
  isValue,
  KIND_NAMES,
  memoryFolder,
  openInput,
  type Raw,
  readValues,
  type TaskOptions,
  type ValueOf,
} from "@epochal/core-spec";
import { baseName, quote, quoteList } from "@epochal/core-spec/plugin";
import { type HeldNotices, holdNotices } from "./held-notices.js";

export interface OpenOptions extends TaskOptions {
  readonly plugins: readonly FormatPlugin[];
  readonly afterRead?: (raw: Raw, source: ByteSource, options: TaskOptions) => Promise<Raw>;
}

/** What the viewer shows, and what it takes beside that, in the order of taking. */
const SHOWN = ["raw", "epochs"] as const;
const BESIDE = ["annotations", "ica", "decisions"] as const;

export interface Opened {
  readonly name: string;
  readonly value: ValueOf<(typeof SHOWN)[number] | (typeof BESIDE)[number]>;
}

interface Attempt extends Opened {
  readonly notices: HeldNotices;
  /** The names of the files that reading it opened. */
  readonly used: ReadonlySet<string>;
}

/** The value in a file, if the viewer has a use for it. Other content is a `wrong-kind` error. */
export async function openSource(
  source: ByteSource,
  { afterRead, plugins, ...task }: OpenOptions,
): Promise<Opened> {
  const [value] = await readValues(source, { ...task, plugins });
  const name = baseName(source.name);
  if (isValue(value, "epochs", ...BESIDE)) return { name, value };
  if (value?.type === "raw") return { name, value: (await afterRead?.(value, source, task)) ?? value };
  const reason = `The viewer opens recordings, epochs, annotations, decompositions and decisions, but this holds ${value ? KIND_NAMES[value.type] : "nothing"}.`;
  throw new EpochalError("wrong-kind", reason, { file: name });
}

/** The formats that can give a recording or annotations, as `FIF (MNE): .fif .fif.gz`. */
export function describeFormats(plugins: readonly FormatPlugin[]): string[] {
  return plugins
    .filter(({ reads }) => reads?.some((type) => type === "raw" || type === "annotations") ?? true)
    .map(({ name, title = name, extensions }) => `${title}: ${extensions.join(" ")}`);
}

/** The likeliest main file first: by the order of the formats and their extensions, then the first of split parts. */
function candidates(files: readonly File[], plugins: readonly FormatPlugin[]): File[] {
  const extensions = plugins.flatMap((plugin) => plugin.extensions);
  const rank = ({ name }: File): number => extensions.findIndex((end) => name.toLowerCase().endsWith(end));
  const known = files.filter((file) => rank(file) >= 0);
  return (known.length > 0 ? known : [...files]).sort(
    (a, b) => rank(a) - rank(b) || a.name.length - b.name.length || a.name.localeCompare(b.name, "en"),
  );
}

/** A folder of the files that notes which of them are opened. */
function watchedFolder(files: readonly File[], used: Set<string>): Folder {
  const inner = memoryFolder(files);
  const folder: Folder = {
    ...inner,
    async open(name) {
      const source = await inner.open(name);
      if (source) used.add(name);
      return source && { ...source, folder };
    },
  };
  return folder;
}

/** A page sees no folder, so a file that lies beside the recording is missing all the same. */
function withAdvice(error: unknown): unknown {
  if (!isEpochalError(error) || !hasCode(error, "file-not-found", "missing-part")) return error;
  return error.with({
    remedies: [{ goal: "open it", step: "drop or choose all files of the recording together" }],
  });
}

/** Reads one of the files, and keeps its notices until it is known to be the one that is wanted. */
async function attempt(file: File, files: readonly File[], options: OpenOptions): Promise<Attempt> {
  const used = new Set([file.name]);
  const notices = holdNotices();
  const source = { ...(await openInput(file)), folder: watchedFolder(files, used) };
  const opened = await openSource(source, { ...options, onNotice: notices.onNotice });
  return { ...opened, notices, used };
}

/** The recording or the epochs among the files, or else the first value. */
async function mainFile(files: readonly File[], options: OpenOptions): Promise<Attempt> {
  let found: Attempt | undefined;
  let failure: unknown;
  for (const file of candidates(files, options.plugins)) {
    try {
      const opened = await attempt(file, files, options);
      if (isValue(opened.value, ...SHOWN)) return opened;
      found ??= opened;
    } catch (error) {
      failure = withAdvice(error);
      const isOtherContent = hasCode(error, "wrong-kind", "wrong-format");
      // A recording that fails must not give way to its marker file, or to its later parts.
      if (failure !== error || !(isOtherContent || found)) throw failure;
    }
  }
  if (!found) throw failure;
  return found;
}

/**
 * The recording or the epochs among files that were dropped together, which finds its other parts and tables among
 * the rest. Then the annotations, the decomposition and the decisions, if there is one of each at most. A notice names
 * the files that played no part.
 */
export async function openFiles(files: readonly File[], options: OpenOptions): Promise<Opened[]> {
  const main = await mainFile(files, options);
  const unusedBy = (some: readonly Attempt[]): File[] =>
    files.filter(({ name }) => !some.some(({ used }) => used.has(name)));
  const others: Attempt[] = [];
  const rest = unusedBy([main]);
  for (const file of candidates(rest, options.plugins)) {
    // Whatever else it may be, the notice below names it.
    const other = unusedBy(others).includes(file) && (await attempt(file, rest, options).catch(() => null));
    if (other) others.push(other);
  }
  const ofType = (type: string): Attempt[] => [main, ...others].filter(({ value }) => value.type === type);
  const beside = BESIDE.flatMap((type) => (ofType(type).length === 1 ? ofType(type) : []));
  const found = beside.includes(main) ? beside : [main, ...beside];
  for (const { notices } of found) notices.release(options.onNotice);
  const unused = unusedBy(found).map(({ name }) => name);
  if (unused.length > 0)
    options.onNotice?.({
      code: "files-unused",
      facts: { files: unused },
      message: `Opened ${quote(main.name)}, but not ${quoteList(unused)}.`,
    });
  return found;
}
