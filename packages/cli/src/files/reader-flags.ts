// The flags that go to a format's reader. A reader ignores those of other formats, so they are checked here.
import type { Rational } from "@epochal/core-spec";
import { flagName, refuseFlags } from "../arguments/usage-error.js";
import type { Terminal } from "../terminal/terminal.js";

export interface TextFlags {
  readonly label?: string;
  readonly encoding?: string;
  readonly decimal?: "." | ",";
}

export interface ReaderFlags extends TextFlags {
  readonly channelsAt?: Rational;
  readonly stimChannel?: string[];
  /** Only some commands have it. */
  readonly sfreq?: Rational;
}

const BINARY = /\.(fif|fif\.gz|h5|hdf5|edf|bdf|pb)$/i;
const NO_TABLE = /\.(vhdr|vmrk|asc|asc\.gz|json)$/i;

export function textFlags({ label, encoding, decimal }: TextFlags): TextFlags {
  return { label, encoding, decimal };
}

/** The options for the reader of this format. */
export function readerOptions(format: string, flags: ReaderFlags): object {
  if (format === "edf") return { channelsAt: flags.channelsAt, stimChannel: flags.stimChannel };
  refuseFlags(flags, ["channelsAt", "stimChannel"], "with other formats than EDF and BDF");
  if (format === "brainvision") return { encoding: flags.encoding, sfreq: flags.sfreq };
  // A missing part is damage like any other, which the command may allow.
  return format === "fif" ? { onSplitMissing: "notice" } : textFlags(flags);
}

/** Says which of the flags for text none of these files can use. That is no error, as a batch may mix formats. */
export function reportUnusedTextFlags(paths: readonly string[], flags: TextFlags, terminal: Terminal): void {
  const texts = paths.filter((path) => !BINARY.test(path));
  const hasTable = texts.some((path) => !NO_TABLE.test(path));
  const unused = (["label", "decimal", "encoding"] as const).filter(
    (key) => flags[key] !== undefined && (key === "encoding" ? texts.length === 0 : !hasTable),
  );
  if (unused.length === 0) return;
  const message = `This format has no use for ${unused.map(flagName).join(" and ")}.`;
  terminal.notify({ code: "flag-unused", message, place: { file: paths[0] } });
}
