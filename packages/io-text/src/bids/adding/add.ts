import {
  type Destination,
  dateToSeconds,
  expectValue,
  type FormatPlugin,
  type Raw,
  secondsToDate,
  type WriteOptions,
  writeValues,
} from "@epochal/core-spec";
import { type Declared, passOn, takeOptions } from "@epochal/core-spec/diagnostics";
import { writeFolder } from "@epochal/core-spec/plugin";
import { withTableNames, writeChannels } from "./channels.js";
import { type BidsEntities, type Entry, findEntry } from "./entry.js";
import { writeEvents } from "./events.js";
import { removeFile } from "./files.js";
import { addScans, addSession, describeDataset } from "./listings.js";
import { addParticipant } from "./participants.js";
import { writePositions } from "./positions.js";
import { writeSidecar } from "./sidecar.js";

export interface AddRecordingBidsOptions extends BidsEntities, WriteOptions {
  /** The formats for the data: one that writes `.vhdr` for EEG and iEEG, and one that writes `.fif` for MEG. */
  readonly plugins: readonly FormatPlugin[];
  /** The reference of the electrodes, in words. The default is what the dataset states, or else n/a. */
  readonly eegReference?: string;
  /** The name of a dataset that is started. The default is that of its folder. */
  readonly datasetName?: string;
}

const ADD_RECORDING_BIDS: Declared<AddRecordingBidsOptions> = {
  of: "addRecordingBids",
  keys: {
    subject: true,
    session: true,
    task: true,
    acquisition: true,
    run: true,
    plugins: true,
    eegReference: true,
    datasetName: true,
    overwrite: true,
  },
};

/** BrainVision numbers its samples from the first, and dates that one. */
function fromFirstSample(raw: Raw): Raw {
  const { measDate } = raw.info;
  const date = measDate && secondsToDate(dateToSeconds(measDate).add(raw.firstTime));
  return raw.with({ firstSample: 0, info: raw.info.with({ measDate: date }) });
}

/** Writes the data in place of any under that name, and returns the names of their main files. */
async function writeData(entry: Entry, raw: Raw, options: AddRecordingBidsOptions): Promise<string[]> {
  const { dataset, datatype, overwrite } = entry;
  const { plugins, signal, onNotice, onProgress } = options;
  const extension = datatype === "meg" ? ".fif" : ".vhdr";
  const output = await dataset.output([...entry.path, `${entry.stem}_${datatype}${extension}`], overwrite);
  const names = new Set<string>();
  const watched: Destination = {
    ...output,
    create(name) {
      names.add(name);
      return output.create(name);
    },
    abort() {
      names.clear();
      return output.abort();
    },
  };
  const own = datatype === "meg" && { splitNaming: "bids" };
  await writeValues(watched, raw, passOn({ ...own, plugins, overwrite, signal, onNotice, onProgress }));
  for (const name of entry.replaced) if (!names.has(name)) await removeFile(dataset, [...entry.path, name]);
  return [...names].filter((name) => name.endsWith(extension));
}

/**
 * Adds a recording to the BIDS dataset in a folder, or starts one there: its data, events, channels, electrodes and
 * sidecars, and its rows in `scans.tsv` and `participants.tsv`. What the dataset holds is kept, and after a failure it
 * is as it was. Returns the path of the data file from the root.
 */
export async function addRecordingBids(
  root: string | URL,
  raw: Raw,
  options: AddRecordingBidsOptions,
): Promise<string> {
  options = takeOptions(options, ADD_RECORDING_BIDS);
  const { signal, onNotice } = options;
  const named = withTableNames(expectValue(raw, "raw"), options);
  return writeFolder(root, { signal, onNotice }, async (dataset) => {
    const entry = await findEntry(dataset, named.info, options);
    const recording = entry.datatype === "meg" ? named : fromFirstSample(named);
    const { info, annotations } = recording;
    const files = await writeData(entry, recording, options);
    await writeChannels(entry, info, options);
    await writeEvents(entry, annotations, options);
    await writeSidecar(entry, recording, options);
    // The rest is shared with other recordings, which other programs may be adding now.
    await dataset.lock();
    await writePositions(entry, info, options);
    await addScans(entry, files, info.measDate);
    await addSession(entry);
    await addParticipant(entry, info, options);
    await describeDataset(entry, annotations, options);
    return [...entry.path, files[0]].join("/");
  });
}
