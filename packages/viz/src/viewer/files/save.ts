import { type Annotations, type FormatPlugin, memoryOutput, type NoticeOptions } from "@epochal/core-spec";
import { badArgument } from "@epochal/core-spec/plugin";

const TITLES: ReadonlyMap<string, string> = new Map([
  ["json", "Epochal JSON"],
  ["fif", "FIF annotations (MNE)"],
  ["csv", "CSV (MNE)"],
  ["txt", "TXT (MNE)"],
  ["bids-events", "BIDS events TSV"],
  ["protobuf", "Protocol Buffers"],
  ["edf", "EDF+ annotations"],
]);

export interface SaveFormat {
  readonly plugin: FormatPlugin;
  readonly title: string;
  readonly extension: string;
}

/** The formats that hold annotations: the usual ones first, and then the caller's own. */
export function saveFormats(plugins: readonly FormatPlugin[]): SaveFormat[] {
  const rank = ({ name }: FormatPlugin): number => [...TITLES.keys(), name].indexOf(name);
  return plugins
    .filter((plugin) => plugin.write && plugin.writes?.includes("annotations"))
    .sort((a, b) => rank(a) - rank(b))
    .map((plugin) => ({
      plugin,
      title: TITLES.get(plugin.name) ?? plugin.name,
      extension: plugin.extensions[0],
    }));
}

/** `demo_raw.fif.gz` gives `demo-annot`. MNE expects that ending of a FIF file of annotations. */
export function suggestedStem(recording: string): string {
  return `${recording.replace(/(?:[-_]raw)?\.[^.]*(?:\.gz)?$/i, "")}-annot`;
}

/** The files that hold the annotations, by name. A name without the format's extension gets it. */
export async function encodeFiles(
  annotations: Annotations,
  { plugin, extension }: SaveFormat,
  { name, recording, onNotice }: NoticeOptions & { readonly name: string; readonly recording: string },
): Promise<ReadonlyMap<string, Uint8Array<ArrayBuffer>>> {
  const plain = name.trim().replace(/[/\\\0]/g, "_");
  const whole = plain.toLowerCase().endsWith(extension) ? plain : plain + extension;
  if (whole.toLowerCase() === recording.toLowerCase())
    throw badArgument("That is the recording's own name, and the download could replace it. Choose another.");
  const output = memoryOutput(whole);
  await plugin.write?.(output, [annotations], { onNotice });
  return output.files;
}
