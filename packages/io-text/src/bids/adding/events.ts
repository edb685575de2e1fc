import type { Annotations, TaskOptions } from "@epochal/core-spec";
import { counted, type FolderDraft, quoteList } from "@epochal/core-spec/plugin";
import { findApplicable } from "../dataset.js";
import { writeAnnotationsBids } from "../write-events.js";
import { type Entry, locate } from "./entry.js";
import { QUIET } from "./files.js";

/** The files that `stim_file` names and the dataset lacks. BIDS calls each an error. */
async function missingStimuli(dataset: FolderDraft, { items }: Annotations): Promise<string[]> {
  const missing: string[] = [];
  for (const name of new Set(items.map(({ extras }) => String(extras.stim_file ?? "n/a")))) {
    if (name === "n/a") continue;
    const path = name.split("/");
    const isInside = path.every((part) => /^(?!\.\.?$)[^\\\0]+$/.test(part));
    const beside = isInside ? await dataset.folder("stimuli", ...path.slice(0, -1)).list() : [];
    if (!beside.includes(path[path.length - 1])) missing.push(name);
  }
  return missing;
}

/** Writes `events.tsv` and its sidecar. */
export async function writeEvents(entry: Entry, annotations: Annotations, task: TaskOptions): Promise<void> {
  const { dataset, path, overwrite } = entry;
  const { name, folder } = locate(entry, "events.tsv");
  if (annotations.length === 0) {
    // Without a table of its own, the recording would get one that lies beside it.
    const [[nearest] = []] = await findApplicable(
      { name, folder },
      { suffix: "events", extensions: [".tsv"], ...QUIET },
    );
    if (nearest?.folder?.name !== entry.datatype) return;
  }
  const output = await dataset.output([...path, name], overwrite);
  await writeAnnotationsBids(output, annotations.with({ origTime: null, offset: null }), {
    signal: task.signal,
    // The dataset's description is yet to be written.
    onNotice: (notice) => notice.code !== "bids-hed-version" && task.onNotice?.(notice),
  });
  const missing = await missingStimuli(dataset, annotations);
  if (missing.length === 0) return;
  const message = `The events name ${counted(missing.length, "file")} that the folder "stimuli" must hold for the dataset to be valid: ${quoteList(missing)}.`;
  task.onNotice?.({ code: "bids-incomplete", message, facts: { missing } });
}
