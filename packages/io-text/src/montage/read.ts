import { type ByteSource, type Input, LIMITS, type Montage } from "@epochal/core-spec";
import { type Declared, passOn, takeOptions } from "@epochal/core-spec/diagnostics";
import { badArgument, quote } from "@epochal/core-spec/plugin";
import { TABLE_KEYS } from "../rows/options.js";
import type { ReadTableOptions } from "../rows/read.js";
import { withText } from "../rows/source.js";
import { readElectrodes } from "./electrodes.js";
import { readLocs } from "./locs.js";
import { checkPositions } from "./plausibility.js";

export interface ReadMontageOptions extends ReadTableOptions {
  /** The head's radius in metres, for positions that are only directions. The default is 0.095. */
  readonly headSize?: number;
  /** The units of a table's positions. The default is those of its `coordsystem.json`, or what their size shows. */
  readonly units?: "m" | "cm" | "mm";
}

const LOCS_ROW = /^\s*\d+(?:[ \t]+[+-]?[\d.]+){2}[ \t]+[^\d\s+-]/;

const READ_MONTAGE: Declared<ReadMontageOptions> = {
  of: "readMontage",
  keys: { ...TABLE_KEYS, headSize: true, units: true },
  mne: { coordFrame: { same: ["head"], note: "Positions are given in the head frame." } },
};

/**
 * Reads electrode positions, in metres in the head frame, from EEGLAB's `.locs` (also `.loc` and `.eloc`)
 * or from a table of `name`, `x`, `y` and `z`, such as a BIDS `electrodes.tsv` with its `coordsystem.json`.
 */
export async function readMontage(input: Input, options: ReadMontageOptions = {}): Promise<Montage> {
  options = takeOptions(options, READ_MONTAGE);
  const { headSize = 0.095 } = options;
  if (!(headSize > 0 && Number.isFinite(headSize))) {
    throw badArgument(`A head's radius is a number of metres above 0, not ${quote(headSize)}.`, "headSize");
  }
  const read = async (text: string, source: ByteSource, placed: ReadMontageOptions): Promise<Montage> => {
    const shared = passOn({ ...placed, headSize, file: source.name, multiline: false });
    const isLocs = /\.(?:locs?|eloc)$/i.test(source.name) || LOCS_ROW.test(text);
    const montage = isLocs ? readLocs(text, headSize, shared) : await readElectrodes(text, source, shared);
    checkPositions(montage, placed);
    return montage;
  };
  return withText(input, options, read, LIMITS.channels);
}
