import { type Input, openInput, type Raw } from "@epochal/core-spec";
import { baseName, readHead } from "@epochal/core-spec/plugin";
import { eyelinkFormat } from "./eyelink/format.js";
import { type ReadRawEyelinkOptions, readRawEyelink } from "./eyelink/read.js";
import { type ReadGazeBidsOptions, readGazeBids } from "./tables/bids.js";
import { type ReadGazeTableOptions, readGazeTable } from "./tables/gaze-table.js";

export interface ReadGazeOptions extends ReadRawEyelinkOptions, ReadGazeBidsOptions, ReadGazeTableOptions {}

/** Reads EyeLink ASC, BIDS eye tracking or a plain table, whichever the file is. Each takes the options that it knows. */
export async function readGaze(input: Input, options: ReadGazeOptions = {}): Promise<Raw> {
  const source = await openInput(input);
  const name = baseName(source.name).toLowerCase();
  if (/_physio\.tsv(?:\.gz)?$/.test(name) || options.sidecar) return readGazeBids(source, options);
  const isEyelink =
    eyelinkFormat.extensions.some((ending) => name.endsWith(ending)) ||
    eyelinkFormat.sniff(await readHead(source, 4096));
  if (!isEyelink) return readGazeTable(source, options);
  const raw = await readRawEyelink(source, options);
  if (options.sfreq !== undefined && !raw.sfreq.equals(options.sfreq)) {
    const message = `The file's own rate of ${raw.sfreq} Hz is used, not ${options.sfreq} Hz.`;
    options.onNotice?.({ code: "rate-ignored", message, place: { file: source.name } });
  }
  return raw;
}
