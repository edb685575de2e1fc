import { type FormatOptions, type FormatPlugin, TEXT_OPTIONS } from "@epochal/core-spec";
import { headText } from "@epochal/core-spec/plugin";
import { headerGuesses, recognise, TRACKERS } from "../trackers/known.js";
import { meaningOf } from "./columns.js";
import { readGazeTable } from "./gaze-table.js";
import type { ReadGazeTableOptions } from "./options.js";

/** A plain table shows that it is a recording by its time, x and y. With an onset or a duration, its rows are events. */
function isPlainHeader(cells: readonly string[]): boolean {
  const roles = cells.map((cell) => meaningOf(cell).role);
  const isOfEvents = cells.some((cell) => /^(?:onset|duration)/i.test(cell));
  return !isOfEvents && (["time", "x", "y"] as const).every((role) => roles.includes(role));
}

/** Tables of gaze that show what they are: the exports of known trackers, and plain tables with a time column. */
export const trackerTableFormat: FormatPlugin = Object.freeze({
  name: "tracker-table",
  title: "table of gaze",
  extensions: [".tsv", ".csv", ".txt", ".tsv.gz", ".csv.gz", ".txt.gz"],
  reads: ["raw"],
  readOptions: {
    ...TEXT_OPTIONS,
    tracker: {
      kind: "text",
      placeholder: "file|name",
      help: "a JSON file that describes a table of gaze, or a known tracker",
    },
    recordingId: {
      kind: "text",
      placeholder: "name|n",
      help: "of several in a tracker's export, the one with this name or number",
    },
    sfreq: { kind: "fraction", positive: true, help: "the rate of a table without times" },
    columns: { kind: "other" },
    gazeUnit: { kind: "other" },
    timeUnit: { kind: "other" },
    screen: { kind: "other" },
    decimal: { kind: "other" },
    delimiter: { kind: "other" },
  } satisfies FormatOptions<ReadGazeTableOptions>,
  sniff(head) {
    const text = headText(head);
    return (
      recognise(text, TRACKERS) !== null || [...headerGuesses(text)].some(({ cells }) => isPlainHeader(cells))
    );
  },
  read: async (source, options) => [await readGazeTable(source, options)],
} satisfies FormatPlugin);
