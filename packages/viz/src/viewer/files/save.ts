import { type Annotations, type FormatPlugin, memoryOutput, type NoticeOptions } from "@epochal/core-spec";
import { badArgument } from "@epochal/core-spec/plugin";

export interface SaveFormat {
  readonly plugin: FormatPlugin;
  readonly title: string;
  readonly extension: string;
}

/** A format that holds the specification's own document loses nothing. Of those, JSON holds the most kinds of value. */
function merit({ readDocument, writes = [] }: FormatPlugin): number {
  return readDocument ? writes.length : 0;
}

/** The formats that write annotations: those that lose nothing first, and the others in the caller's order. */
export function saveFormats(plugins: readonly FormatPlugin[]): SaveFormat[] {
  return plugins
    .filter((plugin) => plugin.write && plugin.writes?.includes("annotations"))
    .sort((a, b) => merit(b) - merit(a))
    .map((plugin) => ({
      plugin,
      title: plugin.title ?? plugin.name,
      extension: plugin.writeExtensions?.[0] ?? plugin.extensions[0],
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
