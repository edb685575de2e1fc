// A table of gaze whose header is not known cannot be told from a table of events, so it is a format only where gaze is expected.
import type { FormatPlugin } from "@epochal/core-spec";
import { headText } from "@epochal/core-spec/plugin";
import { eyelinkFormat, readGaze, trackerTableFormat } from "@epochal/eyetracking";
import { type FormatChoice, formatsOf, isNamedAs } from "./all.js";

export const gazeTableFormat: FormatPlugin = {
  ...trackerTableFormat,
  name: "gaze-table",
  title: "plain table of gaze",
  // It is any text, but for a tracker's own file that was saved under a table's name.
  sniff: (head) => !headText(head).includes("\0") && !eyelinkFormat.sniff(head),
  read: async (source, options) => [await readGaze(source, options)],
};

/** The formats to choose from for a file of gaze. The table takes the place of those that share its names. */
export function gazeFormatsOf(choice: FormatChoice): FormatPlugin[] {
  const isTable = ({ extensions }: FormatPlugin): boolean =>
    extensions.some((ending) => isNamedAs(ending, gazeTableFormat));
  const formats = formatsOf(choice).filter(
    (format) => !isTable(format) || (format.reads?.includes("raw") ?? true),
  );
  // A table of a special kind is known by its name alone.
  return [...formats.filter((format) => !isTable(format)), gazeTableFormat, ...formats.filter(isTable)];
}
