import {
  type Annotations,
  type AnyTFR,
  type Comparison,
  expectValue,
  type Output,
  type Spectrum,
  type WriteOptions,
} from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { badArgument } from "@epochal/core-spec/plugin";
import { encodeAnnotations } from "./encode/annotations.js";
import { encodeComparison } from "./encode/comparison.js";
import { encodeSpectrum } from "./encode/spectrum.js";
import { encodeTfrs } from "./encode/tfr.js";
import { writeItems } from "./h5io/write-items.js";
import { ANNOTATIONS_TITLE, COMPARISON_TITLE, MNE_TITLE, TFR_TYPES } from "./vocabulary.js";

const WRITE_TFR: Declared<WriteOptions> = { of: "writeTfr", keys: { overwrite: true } };

/**
 * Writes one TFR, or several, for MNE's `read_tfrs`, which expects a name that ends in `-tfr.h5`. The data
 * are read or computed block by block, so they may be larger than memory. Progress counts values.
 */
export async function writeTfr(
  output: Output,
  tfr: AnyTFR | readonly AnyTFR[],
  options: WriteOptions = {},
): Promise<void> {
  options = takeOptions(options, WRITE_TFR);
  const tfrs = [tfr].flat().map((value) => expectValue(value, ...TFR_TYPES));
  if (tfrs.length === 0) throw badArgument("There is no TFR to write.");
  await writeItems(output, MNE_TITLE, encodeTfrs(tfrs, options), options);
}

const WRITE_SPECTRUM: Declared<WriteOptions> = { of: "writeSpectrum", keys: { overwrite: true } };

/** Writes a spectrum for MNE's `read_spectrum`, block by block. Progress counts values. */
export async function writeSpectrum(
  output: Output,
  spectrum: Spectrum,
  options: WriteOptions = {},
): Promise<void> {
  options = takeOptions(options, WRITE_SPECTRUM);
  await writeItems(output, MNE_TITLE, encodeSpectrum(expectValue(spectrum, "spectrum"), options), options);
}

const WRITE_ANNOTATIONS_HDF5: Declared<WriteOptions> = {
  of: "writeAnnotationsHdf5",
  keys: { overwrite: true },
};

/** Writes annotations, with nothing lost, in a layout of our own. MNE has none for them. */
export async function writeAnnotationsHdf5(
  output: Output,
  annotations: Annotations,
  options: WriteOptions = {},
): Promise<void> {
  options = takeOptions(options, WRITE_ANNOTATIONS_HDF5);
  await writeItems(
    output,
    ANNOTATIONS_TITLE,
    encodeAnnotations(expectValue(annotations, "annotations")),
    options,
  );
}

const WRITE_COMPARISON: Declared<WriteOptions> = { of: "writeComparison", keys: { overwrite: true } };

/** Writes a test's result, with nothing lost, in a layout of our own. Its maps are arrays that h5io and h5py read. */
export async function writeComparison(
  output: Output,
  comparison: Comparison,
  options: WriteOptions = {},
): Promise<void> {
  options = takeOptions(options, WRITE_COMPARISON);
  await writeItems(
    output,
    COMPARISON_TITLE,
    encodeComparison(expectValue(comparison, "comparison")),
    options,
  );
}
