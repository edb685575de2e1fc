import type { FormatOptions, FormatPlugin } from "@epochal/core-spec";
import { startsAsXdf } from "./file/chunks.js";
import { readRawXdf } from "./read.js";
import { EEG_UNITS } from "./recording/channels.js";
import type { ReadRawXdfOptions } from "./recording/recording.js";
import { listXdfStreams, summariseStream } from "./streams.js";

/** XDF, in which Lab Streaming Layer's recorder saves several streams. It is only read. */
export const xdfFormat: FormatPlugin = {
  name: "xdf",
  title: "XDF",
  extensions: [".xdf", ".xdfz", ".xdf.gz"],
  reads: ["raw"],
  readOptions: {
    streams: {
      kind: "text",
      list: true,
      placeholder: "name,...",
      help: "the streams of an XDF file, by name, type or id; the first gives the rate (default: the EEG)",
    },
    markerStreams: {
      kind: "text",
      list: true,
      placeholder: "name,...|none",
      help: "the streams of an XDF file that become annotations (default: all of markers)",
    },
    preload: { kind: "switch" },
    preferGaze: { kind: "switch" },
    nominalRate: { kind: "switch", help: "give an XDF stream the rate that it states, not the fitted one" },
    dejitter: {
      kind: "choice",
      choices: ["auto", "line", "curve"],
      placeholder: "clock",
      help: "the clock that is fitted through an XDF stream's stamps (default: auto)",
    },
    eegUnit: {
      kind: "choice",
      choices: EEG_UNITS,
      placeholder: "unit",
      help: "the unit of the EEG in an XDF file that states none, or a wrong one",
    },
  } satisfies FormatOptions<ReadRawXdfOptions>,
  sniff: startsAsXdf,
  read: async (source, options) => [await readRawXdf(source, options)],
  async listStreams(source, options) {
    return (await listXdfStreams(source, options)).map((stream) => ({
      id: stream.id,
      summary: summariseStream(stream),
      facts: {
        name: stream.name,
        type: stream.type,
        holds: stream.holds,
        n_channels: stream.channelCount,
        format: stream.format,
        nominal_rate: stream.nominalRate,
        n_samples: stream.sampleCount,
        first_stamp: stream.firstStamp,
        last_stamp: stream.lastStamp,
      },
    }));
  },
};
