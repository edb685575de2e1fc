import type { Input, Raw } from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { checkChoice, preloadSource, withInput } from "@epochal/core-spec/plugin";
import { indexFile } from "./file/index-file.js";
import { EEG_UNITS } from "./recording/channels.js";
import { type ReadRawXdfOptions, toRaw } from "./recording/recording.js";
import { WANDER } from "./timing/grid.js";

const READ_RAW_XDF: Declared<ReadRawXdfOptions> = {
  of: "readRawXdf",
  keys: {
    streams: true,
    markerStreams: true,
    preferGaze: true,
    nominalRate: true,
    dejitter: true,
    eegUnit: true,
    preload: true,
  },
};

/**
 * Reads an XDF file, also one packed with gzip. By default the recording is its EEG stream, with every marker stream
 * as annotations. That stream's samples are read on demand and stay as they are, at the rate that its stamps show.
 * Gaps hold zeros and are marked `BAD_ACQ_SKIP`.
 */
export async function readRawXdf(input: Input, options: ReadRawXdfOptions = {}): Promise<Raw> {
  options = takeOptions(options, READ_RAW_XDF);
  checkChoice(options.dejitter ?? "auto", Object.keys(WANDER), "dejitter");
  checkChoice(options.eegUnit ?? "V", EEG_UNITS, "eegUnit");
  return withInput(input, options, async (source, placed) => {
    const index = await indexFile(options.preload ? await preloadSource(source, placed) : source, placed);
    for (const notice of index.notices) placed.onNotice?.(notice);
    return toRaw(index, placed);
  });
}
