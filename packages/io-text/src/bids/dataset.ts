// BIDS's file names, and its inheritance principle.
import {
  type ByteSource,
  EpochalError,
  type Folder,
  hasCode,
  isEpochalError,
  type Json,
  type NoticeOptions,
} from "@epochal/core-spec";
import {
  baseName,
  parseJson,
  quoteList,
  readText,
  unlessUnusable,
  withPlace,
} from "@epochal/core-spec/plugin";
import { parseObject } from "../rows/settings.js";

const DESCRIPTION = "dataset_description.json";

/** `sub-01_task-x_events.tsv` has two entities, the suffix `events` and the extension `.tsv`. */
export interface BidsName {
  readonly entities: ReadonlyMap<string, string>;
  readonly suffix: string;
  readonly extension: string;
}

/** A file by its name and its folder. It need not exist yet. */
export type Location = Pick<ByteSource, "name" | "folder">;

/** The top-level keys of some JSON files, each with the file that it came from. */
export type Metadata = Map<string, { readonly value: Json; readonly file: string }>;

export function parseBidsName(path: string): BidsName | null {
  const [, pairs, suffix, extension] = /^((?:[a-z]+-[^_.]+_)*)([^_.-]+)(\..+)$/i.exec(baseName(path)) ?? [];
  if (suffix === undefined) return null;
  const entities = new Map(
    Array.from(pairs.matchAll(/([a-z]+)-([^_]+)_/gi), ([, key, value]) => [key, value]),
  );
  return { entities, suffix: suffix.toLowerCase(), extension: extension.toLowerCase() };
}

/** A file's folder and those above it in its dataset, nearest first. Outside a dataset there is only its own. */
async function levelsOf({ folder }: Location): Promise<Folder[]> {
  const isOfSubject = (level: Folder | null): boolean => /^(?:sub|ses)-/.test(level?.name ?? "");
  const levels: Folder[] = [];
  for (let level = folder ?? null; level; level = level.parent()) {
    levels.push(level);
    if (!isOfSubject(level) && !isOfSubject(level.parent())) break;
    if ((await level.list()).includes(DESCRIPTION)) break;
  }
  return levels;
}

export interface Search extends NoticeOptions {
  readonly suffix: string;
  readonly extensions: readonly string[];
  /** An entity that a match may have although the file lacks it, such as `space`. */
  readonly free?: string;
}

/** The files that apply to one: those with no entity that it lacks. By level, nearest first; the more specific first. */
export async function findApplicable(file: Location, search: Search): Promise<ByteSource[][]> {
  const entities = parseBidsName(file.name)?.entities;
  if (!entities) return [];
  const found: ByteSource[][] = [];
  for (const level of await levelsOf(file)) {
    const listed = await level.list();
    const names = (listed.length > 0 ? listed : guessedNames(entities, search)).toSorted();
    const matches = names.filter((name) => {
      const other = parseBidsName(name);
      if (other?.suffix !== search.suffix || !search.extensions.includes(other.extension)) return false;
      return [...other.entities].every(
        ([key, value]) => entities.get(key) === value || (key === search.free && !entities.has(key)),
      );
    });
    matches.sort((a, b) => specificity(b, search.free) - specificity(a, search.free));
    const sources = await Promise.all(matches.map((name) => openCompanion(level, name, search)));
    found.push(sources.filter((source) => source !== null));
  }
  return found.filter((sources) => sources.length > 0);
}

function specificity(name: string, free?: string): number {
  return [...(parseBidsName(name)?.entities.keys() ?? [])].filter((key) => key !== free).length;
}

/** Behind a URL there is no listing, so the two usual names are tried: the file's own, and its session's. */
function guessedNames(entities: BidsName["entities"], { suffix, extensions }: Search): string[] {
  const session = [...entities].filter(([key]) => key === "sub" || key === "ses");
  const stems = [[...entities], session].map((pairs) =>
    pairs.map(([key, value]) => `${key}-${value}_`).join(""),
  );
  return [...new Set(stems)].map((stem) => stem + suffix + extensions[0]);
}

/** Null when the file is absent. One that is empty, or that cannot be opened, gives a notice too. */
export async function openCompanion(
  folder: Folder,
  name: string,
  { onNotice }: NoticeOptions,
): Promise<ByteSource | null> {
  const skip = (why: string, file: string): null => {
    onNotice?.({ code: "companion-skipped", message: `${why} It is not used.`, place: { file } });
    return null;
  };
  try {
    const source = await folder.open(name);
    return source?.size === 0 ? skip("The file is empty.", source.name) : source;
  } catch (error) {
    if (isEpochalError(error) && error.code !== "aborted")
      return skip(error.reason, error.place.file ?? name);
    throw error;
  }
}

/** The one table that applies to a file: the nearest, and then the most specific. Tables are never merged. */
export async function findTable(file: Location, search: Omit<Search, "extensions">): Promise<ByteSource[]> {
  const [nearest = []] = await findApplicable(file, { ...search, extensions: [".tsv", ".tsv.gz"] });
  const rank = ({ name }: ByteSource): number => specificity(name, search.free);
  const best = nearest.filter((source) => rank(source) === rank(nearest[0]));
  if (best.length <= 1 || search.free) return best;
  const reason = `${quoteList(best.map(({ name }) => baseName(name)))} apply equally, and BIDS allows only one.`;
  throw new EpochalError("ambiguous-companion", reason, { file: file.name });
}

export async function readMetadata(source: ByteSource, { onNotice }: NoticeOptions): Promise<Metadata> {
  const [text, file] = [await readText(source, { onNotice }), source.name];
  const object = withPlace({ file }, () => {
    try {
      // It finds a fault's line, and a repeated key.
      parseJson(text);
    } catch (error) {
      if (!hasCode(error, "duplicate-field")) throw error;
      const message = `${error.problem} The last is used, as by other BIDS tools.`;
      onNotice?.({ code: "duplicate-field", message, place: { ...error.place, file } });
    }
    return parseObject(text);
  });
  return new Map(Object.entries(object).map(([key, value]) => [key, { value, file }]));
}

/** Some JSON files as one, in which a key of an earlier file replaces that of a later one whole. */
export function mergeMetadata(nearestFirst: readonly Metadata[]): Metadata {
  return new Map(nearestFirst.toReversed().flatMap((metadata) => [...metadata]));
}

/** The JSON files of a suffix that apply to a file, merged. */
export async function inheritedMetadata(
  file: Location,
  search: Omit<Search, "extensions">,
): Promise<Metadata> {
  const sources = (await findApplicable(file, { ...search, extensions: [".json"] })).flat();
  return mergeMetadata(await Promise.all(sources.map((source) => readMetadata(source, search))));
}

/** The dataset's `HEDVersion`, with commas between several schemas, and the file that states it. */
export async function datasetHedVersion(
  file: Location,
  options: NoticeOptions,
): Promise<{ version: string; file: string } | null> {
  const root = (await levelsOf(file)).at(-1);
  const source = root && (await openCompanion(root, DESCRIPTION, options));
  const stated =
    source &&
    (await unlessUnusable(() => readMetadata(source, options), options.onNotice))?.get("HEDVersion");
  return stated?.value ? { version: [stated.value].flat().join(","), file: stated.file } : null;
}
