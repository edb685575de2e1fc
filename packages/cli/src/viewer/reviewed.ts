// What the page gets beside a recording: its decisions, a decomposition, and the epochs to show.
import { existsSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { Decisions, type Epochs, type ICA, isEpochalError, type Raw } from "@epochal/core-spec";
import { type EpochingOptions, load, prepareEpochs } from "@epochal/pipeline";
import { UsageError } from "../arguments/usage-error.js";
import type { Context } from "../commands/command.js";
import { DecisionsFile } from "./decisions-file.js";
import type { ReviewManifest } from "./manifest.js";

export interface ReviewFlags {
  /** Null saves by a download. */
  readonly decisions?: string | null;
  readonly ica?: string;
}

/** Where the decisions about a file are kept. Nowhere, for one behind a URL. */
function decisionsPath(path: string, { decisions }: ReviewFlags): string | null {
  if (decisions === undefined)
    return /^https?:/i.test(path) ? null : join(dirname(path), Decisions.fileNameFor(basename(path)));
  if (decisions === null) return null;
  if (!/\.json$/i.test(decisions) || /^https?:/i.test(decisions))
    throw new UsageError("Here --decisions names a file on this machine, which ends in .json.");
  if (!existsSync(dirname(decisions))) throw new UsageError(`${decisions}: Its folder does not exist.`);
  return decisions;
}

/** The decomposition of the flag, or else the one that the decisions name. If that cannot be had, the page says so. */
async function decompositionOf(
  given: string | undefined,
  decisions: Decisions | undefined,
  folder: string,
  { job }: Context,
): Promise<{ ica: ICA; path: string } | null> {
  const read = (path: string): Promise<ICA> => job((task) => load(path, { ...task, type: "ica" }));
  if (given !== undefined) return { ica: await read(given), path: given };
  const { file, decomposition } = decisions?.components ?? {};
  if (!file) return null;
  const path = resolve(folder, file);
  try {
    const ica = await read(path);
    return (await ica.fingerprint()) === decomposition ? { ica, path } : null;
  } catch (error) {
    if (isEpochalError(error)) return null;
    throw error;
  }
}

/** Epochs that a bad span meets are shown too, since that span may yet be taken out. */
function epochsOf(
  raw: Raw,
  decisions: Decisions | undefined,
  epoching: EpochingOptions,
  { job }: Context,
): Promise<Epochs> {
  const quiet = { onNotice(): void {} };
  const annotations = decisions?.revise(raw.annotations, quiet) ?? raw.annotations;
  const revised = raw.setAnnotations(annotations, { onMissing: "keep", ...quiet });
  const bads = [...raw.info.bads, ...(decisions?.badChannels ?? [])].filter(
    (name) => raw.info.indexOf(name) >= 0 && !decisions?.goodChannels.includes(name),
  );
  return job((task) =>
    prepareEpochs(revised.setBads([...new Set(bads)]), {
      ...epoching,
      ...task,
      rejectByAnnotation: false,
    }),
  );
}

/** `whole` is the file's content, and `shown` is that as the flags for the traces leave it. */
export async function reviewOf(
  { whole, shown, path }: { whole: Raw | Epochs; shown: Raw | Epochs; path: string },
  flags: ReviewFlags,
  epoching: EpochingOptions | null,
  context: Context,
): Promise<{ review: ReviewManifest; decisions?: DecisionsFile }> {
  const target = decisionsPath(path, flags);
  const file = target === null ? undefined : new DecisionsFile(target, whole, basename(path));
  const loading = file?.load();
  // Without a file, nothing here waits for the recording's probes. A failure then shows in the page.
  loading?.catch(() => undefined);
  const earlier = target !== null && existsSync(target) ? await loading : undefined;
  const folder = dirname(target ?? path);
  const found = await decompositionOf(flags.ica, earlier?.decisions, folder, context);
  const fromFolder = (one: string): string => {
    const way = relative(folder, one);
    return isAbsolute(way) ? way : way.split(sep).join("/");
  };
  const epochs =
    epoching && shown.type === "raw" && (await epochsOf(shown, earlier?.decisions, epoching, context));
  const review = {
    saves: target === null ? undefined : basename(target),
    ica: found ? { value: found.ica.toJSON(), file: fromFolder(found.path) } : undefined,
    epochs: epochs ? epochs.toJSON() : undefined,
  };
  return { review, decisions: file };
}
