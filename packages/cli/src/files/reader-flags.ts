// The flags that go to a format's reader. A reader ignores those of other formats, so they are checked here.
import type { Rational } from "@epochal/core-spec";
import type { Option } from "commander";
import { flagName, refuseFlags } from "../arguments/usage-error.js";
import { keysOf, listOf, names, option, rate, wholeFrom } from "../arguments/values.js";
import type { Terminal } from "../terminal/terminal.js";

interface TextFlags {
  readonly label?: string;
  readonly encoding?: string;
  readonly decimal?: "." | ",";
}

export interface ReaderFlags extends TextFlags {
  readonly channelsAt?: Rational;
  readonly stimChannel?: string[];
  readonly inferTypes?: boolean;
  readonly applyOffsets?: boolean;
  readonly blocks?: readonly number[];
  /** Only some commands have it. */
  readonly sfreq?: Rational;
}

const BINARY = /\.(fif|fif\.gz|h5|hdf5|edf|bdf|pb)$/i;
const NO_TABLE = /\.(vhdr|vmrk|asc|asc\.gz|json)$/i;

export function textOptions(): Option[] {
  return [
    option("--encoding <name>", "of a text file that is neither Unicode nor Windows-1252, as in shift_jis"),
    option("--decimal <mark>", "of a table whose numbers can be read in two ways", [".", ","]),
  ].map((made) => made.helpGroup("Input:"));
}

export function edfOptions(): Option[] {
  return [
    option(
      "--channels-at <hz>",
      "of an EDF or BDF file with mixed rates, only the channels of this rate",
      rate,
    ),
    option(
      "--stim-channel <name,...>",
      "the trigger channels of an EDF or BDF file (default: Status, Trigger)",
      names,
    ),
    option("--infer-types", 'take the types from an EDF or BDF file\'s labels, as in "EOG Left"'),
  ].map((made) => made.helpGroup("Input:"));
}

export function eyelinkOptions(): Option[] {
  return [
    option("--blocks <n,...>", "the EyeLink recording blocks to read, counted from 0", listOf(wholeFrom(0))),
    option(
      "--apply-offsets",
      "move an EyeLink message that starts with a number back by that many milliseconds",
    ),
  ].map((made) => made.helpGroup("Input:"));
}

export function textFlags({ label, encoding, decimal }: TextFlags): TextFlags {
  return { label, encoding, decimal };
}

/** The options for the reader of this format. */
export function readerOptions(format: string, flags: ReaderFlags): object {
  const { channelsAt, stimChannel, inferTypes, applyOffsets, blocks, encoding, sfreq } = flags;
  if (format !== "edf")
    refuseFlags(flags, keysOf<ReaderFlags>(edfOptions()), "with other formats than EDF and BDF");
  if (format !== "eyelink")
    refuseFlags(flags, keysOf<ReaderFlags>(eyelinkOptions()), "without an EyeLink file");
  switch (format) {
    case "edf":
      return { channelsAt, stimChannel, inferTypes };
    case "eyelink":
      return { applyOffsets, blocks, encoding };
    case "brainvision":
      return { sfreq, encoding };
    case "fif":
      // A missing part is damage like any other, which the command may allow.
      return { onSplitMissing: "notice" };
    default:
      return textFlags(flags);
  }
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
