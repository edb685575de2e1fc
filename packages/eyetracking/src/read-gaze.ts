import { type Input, openInput, type Raw } from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { baseName, readHead } from "@epochal/core-spec/plugin";
import { eyelinkFormat } from "./eyelink/format.js";
import { READ_RAW_EYELINK, type ReadRawEyelinkOptions, readRawEyelink } from "./eyelink/read.js";
import { READ_GAZE_BIDS, type ReadGazeBidsOptions, readGazeBids } from "./tables/bids.js";
import { readGazeTable } from "./tables/gaze-table.js";
import { READ_GAZE_TABLE, type ReadGazeTableOptions } from "./tables/options.js";

export interface ReadGazeOptions extends ReadRawEyelinkOptions, ReadGazeBidsOptions, ReadGazeTableOptions {}

const READ_GAZE: Declared<ReadGazeOptions> = {
  of: "readGaze",
  keys: { ...READ_RAW_EYELINK.keys, ...READ_GAZE_BIDS.keys, ...READ_GAZE_TABLE.keys },
};

/** Tells of each option that was set, but is only for the other readers. */
function noteUnused(options: ReadGazeOptions, used: object, file: string): void {
  for (const [option, value] of Object.entries(options)) {
    if (!value || !Object.hasOwn(READ_GAZE.keys, option) || option in used) continue;
    options.onNotice?.({
      code: "option-ignored",
      message: "This is for another kind of file, and was ignored.",
      facts: { option, of: READ_GAZE.of },
      place: { file, field: option },
    });
  }
}

/** Reads EyeLink ASC, BIDS eye tracking or a table, whichever the file is. An option for another kind gives a notice. */
export async function readGaze(input: Input, options: ReadGazeOptions = {}): Promise<Raw> {
  options = takeOptions(options, READ_GAZE);
  const source = await openInput(input, { signal: options.signal });
  const name = baseName(source.name).toLowerCase();
  if (/_physio\.tsv(?:\.gz)?$/.test(name) || options.sidecar) {
    noteUnused(options, READ_GAZE_BIDS.keys, source.name);
    return readGazeBids(source, options);
  }
  const isEyelink =
    eyelinkFormat.extensions.some((ending) => name.endsWith(ending)) ||
    eyelinkFormat.sniff(await readHead(source, 4096));
  noteUnused(
    options,
    isEyelink ? { ...READ_RAW_EYELINK.keys, sfreq: true } : READ_GAZE_TABLE.keys,
    source.name,
  );
  if (!isEyelink) return readGazeTable(source, options);
  const raw = await readRawEyelink(source, options);
  if (options.sfreq !== undefined && !raw.sfreq.equals(options.sfreq)) {
    const message = `The file's own rate of ${raw.sfreq} Hz is used, not ${options.sfreq} Hz.`;
    options.onNotice?.({ code: "rate-ignored", message, place: { file: source.name } });
  }
  return raw;
}
