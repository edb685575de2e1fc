import { type ByteSource, type Input, LIMITS, type Montage } from "@epochal/core-spec";
import { type Declared, passOn, takeOptions } from "@epochal/core-spec/diagnostics";
import { badArgument, checkChoice, quote } from "@epochal/core-spec/plugin";
import { TABLE_KEYS } from "../rows/options.js";
import type { ReadTableOptions } from "../rows/read.js";
import { withText } from "../rows/source.js";
import { readBvef } from "./bvef.js";
import { capMontage } from "./caps.js";
import { readElectrodes } from "./electrodes.js";
import { readElc, readSfp } from "./lines.js";
import { readLocs } from "./locs.js";
import { checkPositions } from "./plausibility.js";

export interface ReadMontageOptions extends ReadTableOptions {
  /** The head's radius in metres, for all but a table's positions that have a unit. The default is 0.095. */
  readonly headSize?: number;
  /**
   * The units of the positions. A table's default is those of its `coordsystem.json`, or what their size shows. With
   * units, an `.elc`, `.sfp` or `.bvef` file keeps its size, and is not scaled to `headSize`.
   */
  readonly units?: "m" | "cm" | "mm";
}

const LOCS_ROW = /^\s*\d+(?:[ \t]+[+-]?[\d.]+){2}[ \t]+[^\d\s+-]/;

/** Each kind of file by its extension or, under another name, by a sign near its start. */
const SIGNS = [
  ["bvef", /\.bvef$/i, /<Electrodes[\s>]/],
  ["elc", /\.elc$/i, /^(?:Unit|Number)Position/im],
  ["sfp", /\.sfp$/i, /^FidNz\s/],
  ["locs", /\.(?:locs?|eloc)$/i, LOCS_ROW],
] as const;

function kindOf(name: string, text: string): (typeof SIGNS)[number][0] | "table" {
  const head = text.slice(0, 2000);
  return (
    (SIGNS.find(([, ending]) => ending.test(name)) ?? SIGNS.find(([, , sign]) => sign.test(head)))?.[0] ??
    "table"
  );
}

const READ_MONTAGE: Declared<ReadMontageOptions> = {
  of: "readMontage",
  keys: { ...TABLE_KEYS, headSize: true, units: true },
  mne: { coordFrame: { same: ["head"], note: "Positions are given in the head frame." } },
};

/**
 * Reads electrode positions, in metres in the head frame, from EEGLAB's `.locs` (also `.loc` and `.eloc`), from
 * `.elc`, `.sfp` and `.bvef`, or from a table of `name`, `x`, `y` and `z`, such as a BIDS `electrodes.tsv` with
 * its `coordsystem.json`.
 */
export async function readMontage(input: Input, options: ReadMontageOptions = {}): Promise<Montage> {
  options = takeOptions(options, READ_MONTAGE);
  const { headSize = 0.095 } = options;
  if (!(headSize > 0 && Number.isFinite(headSize))) {
    throw badArgument(`A head's radius is a number of metres above 0, not ${quote(headSize)}.`, "headSize");
  }
  const read = async (text: string, source: ByteSource, placed: ReadMontageOptions): Promise<Montage> => {
    const shared = passOn({ ...placed, headSize, file: source.name, multiline: false });
    const kind = kindOf(source.name, text);
    let montage: Montage;
    if (kind === "table") montage = await readElectrodes(text, source, shared);
    else if (kind === "locs") montage = readLocs(text, headSize, shared);
    else {
      const rows = { bvef: readBvef, elc: readElc, sfp: readSfp }[kind](text, placed);
      const units = placed.units && checkChoice(placed.units, ["m", "cm", "mm"], "units");
      montage = capMontage(rows, { headSize, units, hasAxes: kind === "bvef", onNotice: placed.onNotice });
    }
    checkPositions(montage, placed);
    return montage;
  };
  return withText(input, options, read, LIMITS.channels);
}
