// The files that speak of the whole dataset or list its parts.
import type { Annotations, NoticeOptions } from "@epochal/core-spec";
import { advised } from "@epochal/core-spec/diagnostics";
import { quote } from "@epochal/core-spec/plugin";
import type { Entry } from "./entry.js";
import { editFile, lineEndOf, putFile, readObject, toJsonText } from "./files.js";
import { KeyedTable } from "./keyed-table.js";

const DESCRIPTION = ["dataset_description.json"];
const BIDS_VERSION = "1.10.0";

/** Gives each of the recording's main files a row in `scans.tsv`. One that replaces another takes over its row. */
export function addScans(entry: Entry, files: readonly string[], date: string | null): Promise<void> {
  const { dataset, session, datatype, others, replaced } = entry;
  const keyOf = (name: string): string => `${datatype}/${name}`;
  return editFile(dataset, [...session, `${session.join("_")}_scans.tsv`], (text, file) => {
    const table = new KeyedTable(text ?? "filename\tacq_time\n", "filename", file);
    if (text === null) for (const other of others) table.set(keyOf(other));
    const listed = table.values("filename");
    const old = replaced.filter((name) => !files.includes(name) && listed.includes(keyOf(name)));
    for (const name of files) {
      const former = listed.includes(keyOf(name)) ? undefined : old.shift();
      if (former) table.set(keyOf(former), { filename: keyOf(name) });
      // BIDS allows microseconds at most.
      const time = date?.replace(/(\.\d{6})\d+/, "$1") ?? (table.has("acq_time") ? "n/a" : undefined);
      table.set(keyOf(name), { acq_time: time });
    }
    for (const name of old) table.delete(keyOf(name));
    return String(table);
  });
}

/** `sessions.tsv` is optional, so only one that exists gets a row. */
export function addSession({ dataset, session: [subject, session] }: Entry): Promise<void> {
  return editFile(dataset, [subject, `${subject}_sessions.tsv`], (text, file) => {
    if (text === null || session === undefined) return null;
    const table = new KeyedTable(text, "session_id", file);
    table.set(session);
    return String(table);
  });
}

/** Starts `dataset_description.json`. One that exists gains only a HED version, if it has none. */
export async function describeDataset(
  { dataset }: Entry,
  { hedVersion }: Annotations,
  { datasetName, onNotice }: NoticeOptions & { readonly datasetName?: string },
): Promise<void> {
  const stated = await readObject(dataset, DESCRIPTION);
  const schemas = hedVersion?.split(",");
  const HEDVersion = schemas?.length === 1 ? schemas[0] : schemas;
  if (Object.keys(stated).length === 0) {
    const Name = datasetName ?? dataset.folder().name;
    const own = { Name, BIDSVersion: BIDS_VERSION, DatasetType: "raw", ...(HEDVersion && { HEDVersion }) };
    await putFile(dataset, DESCRIPTION, toJsonText({ ...own, GeneratedBy: [{ Name: "Epochal" }] }), true);
    const named = datasetName === undefined ? `, named ${quote(Name)} after its folder` : "";
    const remedy = {
      goal: "share it",
      step: "add a README, and Authors and a License to dataset_description.json",
    };
    const facts = { missing: ["README", "Authors", "License"] };
    return onNotice?.({ code: "bids-incomplete", ...advised(`Started a dataset${named}.`, remedy), facts });
  }
  if (datasetName !== undefined && datasetName !== stated.Name) {
    const message = `The dataset keeps its name, ${quote(stated.Name)}.`;
    onNotice?.({ code: "not-kept", message, facts: { lost: ["the new name"] } });
  }
  if (!HEDVersion) return;
  if (stated.HEDVersion === undefined) {
    const added = `"HEDVersion": ${JSON.stringify(HEDVersion)}`;
    await editFile(dataset, DESCRIPTION, (text) => {
      const before = lineEndOf(text ?? "") + (/^[ \t]+(?=")/m.exec(text ?? "")?.[0] ?? "  ");
      return text?.replace(/\s*\}\s*$/, (end) => `,${before}${added}${end}`) ?? null;
    });
  } else if ([stated.HEDVersion].flat().join(",") !== hedVersion) {
    const message = `The events are in HED ${quote(hedVersion)}. The dataset keeps ${quote(stated.HEDVersion)}, by which BIDS tools will check them.`;
    onNotice?.({ code: "bids-hed-version", message });
  }
}
