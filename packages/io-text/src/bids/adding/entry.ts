// Where a recording goes in a dataset, and what is there already.
import { EpochalError, type Folder, type Info, type Remedy } from "@epochal/core-spec";
import { badArgument, type FolderDraft, quote } from "@epochal/core-spec/plugin";
import { type Location, parseBidsName } from "../dataset.js";

/** The labels in a recording's name. Each has letters and digits only, and may start with its key, as `sub-01` does. */
export interface BidsEntities {
  readonly subject: string;
  readonly task: string;
  readonly session?: string;
  /** Tells apart recordings of one task that were made in different ways. */
  readonly acquisition?: string;
  /** A whole number. As text it keeps its leading zeros. */
  readonly run?: number | string;
}

/** In the order of a name. */
const KEYS = { subject: "sub", session: "ses", task: "task", acquisition: "acq", run: "run" } as const;
const MAIN_FILE = /\.(?:vhdr|edf|bdf|set|nwb|mefd|fif|ds|con|sqd)$/i;

export type Datatype = "eeg" | "ieeg" | "meg";

/** A recording's place in a dataset. */
export interface Entry {
  readonly dataset: FolderDraft;
  readonly datatype: Datatype;
  /** By their keys in a name, and in its order. */
  readonly entities: ReadonlyMap<string, string>;
  /** The subject's folder, and the session's if there is one. */
  readonly session: readonly string[];
  /** From the root to the recording's folder. */
  readonly path: readonly string[];
  readonly folder: Folder;
  /** `sub-01_task-rest`. */
  readonly stem: string;
  /** The data files that are there under this name, in any format, without their sidecar. */
  readonly replaced: readonly string[];
  /** The main files of the other recordings in the folder. */
  readonly others: readonly string[];
  readonly overwrite: boolean;
}

export function stemOf(entities: Iterable<readonly [string, string]>): string {
  return Array.from(entities, (pair) => pair.join("-")).join("_");
}

/** The recording's file that ends so, for a search by inheritance. */
export function locate({ stem, folder }: Entry, ending: string): Location {
  return { name: `${stem}_${ending}`, folder };
}

export function bidsConflict(problem: string, ...remedies: Remedy[]): EpochalError {
  return new EpochalError("bids-conflict", problem, { remedies });
}

function labelsOf(given: BidsEntities): Map<string, string> {
  const labels = new Map<string, string>();
  for (const [option, key] of Object.entries(KEYS)) {
    const value = given[option as keyof BidsEntities];
    if (value === undefined && key !== "sub" && key !== "task") continue;
    if (value === undefined) throw badArgument(`BIDS needs a label for the ${option}.`, option);
    const label = String(value).replace(new RegExp(`^${key}-`), "");
    if (!(key === "run" ? /^\d+$/ : /^[a-z\d]+$/i).test(label)) {
      const rule = key === "run" ? "A run is a whole number" : "A label in BIDS has only letters and digits";
      throw badArgument(`${rule}, so ${quote(value)} cannot be used.`, option);
    }
    labels.set(key, label);
  }
  return labels;
}

function datatypeOf(info: Info): Datatype {
  const has = (...types: string[]): boolean => types.some((type) => info.hasChannelType(type));
  if (has("meg")) return "meg";
  if (has("seeg", "ecog", "dbs")) return "ieeg";
  if (has("eeg", "csd")) return "eeg";
  throw new EpochalError("no-channels", "The recording has no EEG, iEEG or MEG channel.", {
    facts: { types: ["eeg", "seeg", "ecog", "dbs", "meg"] },
  });
}

/** Such labels are one on Windows and macOS, so BIDS forbids them. */
function refuseOtherCase(labels: ReadonlyMap<string, string>, names: readonly string[]): void {
  const used = new Set(names.flatMap((name) => name.split("_")));
  for (const own of Array.from(labels, (pair) => pair.join("-"))) {
    const other = [...used].find((word) => word !== own && word.toLowerCase() === own.toLowerCase());
    if (other && !used.has(own))
      throw bidsConflict(`The dataset has ${other}, and BIDS allows no ${own} beside it.`);
  }
}

function checkSessions(subject: string, inSubject: readonly string[], hasSession: boolean): void {
  const session = inSubject.find((name) => name.startsWith("ses-"));
  if (session && !hasSession) {
    const remedy = { goal: "add the recording", option: "session", value: session.slice(4) };
    throw bidsConflict(`The recordings of ${subject} are in sessions.`, remedy);
  }
  if (hasSession && !session && inSubject.some((name) => /^(?:eeg|ieeg|meg|anat|func|beh)$/.test(name))) {
    const remedy = { goal: "add the recording without one, under a number", option: "run", value: 2 };
    throw bidsConflict(`The recordings of ${subject} have no session, and BIDS allows no mix.`, remedy);
  }
}

/** Refuses labels that do not fit the dataset, and a recording that is there unless it may be replaced. */
export async function findEntry(
  dataset: FolderDraft,
  info: Info,
  options: BidsEntities & { readonly overwrite?: boolean },
): Promise<Entry> {
  const [entities, datatype] = [labelsOf(options), datatypeOf(info)];
  const session = [...entities]
    .filter(([key]) => key === "sub" || key === "ses")
    .map((pair) => pair.join("-"));
  const path = [...session, datatype];
  const folder = dataset.folder(...path);
  const [inRoot, inSubject, names] = await Promise.all(
    [dataset.folder(), dataset.folder(session[0]), folder].map((level) => level.list()),
  );
  refuseOtherCase(entities, [...inRoot, ...inSubject, ...names]);
  checkSessions(session[0], inSubject, entities.has("ses"));
  const data = names.filter((name) => {
    const parsed = parseBidsName(name);
    return parsed?.suffix === datatype && parsed.extension !== ".json";
  });
  // The parts of a split recording are one, and so are run-1 and run-01.
  const identity = (pairs: Iterable<[string, string]> = []): string =>
    stemOf([...pairs].filter(([key]) => key !== "split")).replace(/_run-0+(?=\d)/, "_run-");
  const replaced = data.filter((name) => identity(parseBidsName(name)?.entities) === identity(entities));
  const run = parseBidsName(replaced[0] ?? "")?.entities.get("run");
  if (run !== undefined) entities.set("run", run);
  const { overwrite = false } = options;
  if (replaced.length > 0 && !overwrite) {
    throw new EpochalError("output-exists", "The dataset has this recording.", {
      file: [...path, replaced.find((name) => MAIN_FILE.test(name)) ?? replaced[0]].join("/"),
      remedies: [
        { goal: "replace it", option: "overwrite", value: true },
        { goal: "keep both", option: "run", value: Number(run ?? 1) + 1 },
      ],
    });
  }
  const others = data.filter((name) => MAIN_FILE.test(name) && !replaced.includes(name)).sort();
  const stem = stemOf(entities);
  return { dataset, datatype, entities, session, path, folder, stem, replaced, others, overwrite };
}
