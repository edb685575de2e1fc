import {
  type Annotations,
  type AnyTFR,
  type ByteSource,
  type Comparison,
  EpochalError,
  type Input,
  isValue,
  type Spectrum,
  type TaskOptions,
  type ValueOf,
} from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { quote, quoteList, withInput } from "@epochal/core-spec/plugin";
import { decodeValues, type Hdf5Value } from "./decode/values.js";
import { TFR_TYPES } from "./vocabulary.js";

export interface ReadTfrOptions extends TaskOptions {
  /** The TFR's comment, or its position in the file from 0. It is needed when the file has several. */
  readonly condition?: string | number;
}

const READERS: Partial<Record<Hdf5Value["type"], [what: string, reader: string]>> = {
  spectrum: ["a spectrum", "readSpectrum"],
  annotations: ["annotations", "readAnnotationsHdf5"],
  comparison: ["a test's result", "readComparison"],
};

/** A decoder for files that hold values of these types. */
function only<Type extends Hdf5Value["type"]>(
  ...types: Type[]
): (source: ByteSource, options: TaskOptions) => Promise<ValueOf<Type>[]> {
  return async (source, options) => {
    const values = await decodeValues(source, options);
    const wanted = (values as unknown[]).filter((value) => isValue(value, ...types));
    if (wanted.length > 0) return wanted;
    const { type } = values[0];
    const [what, reader] = READERS[type] ?? ["time-frequency data", "readTfr"];
    throw new EpochalError("wrong-kind", `This file holds ${what}.`, {
      facts: { found: [type], wanted: types },
      remedies: [{ goal: "read it", call: reader }],
    });
  };
}

function choose(values: readonly AnyTFR[], condition: ReadTfrOptions["condition"]): AnyTFR {
  const names = values.map((tfr, index) => ("comment" in tfr && tfr.comment) || index);
  const chosen = values.filter(
    (_, index) => condition === undefined || condition === index || condition === names[index],
  );
  if (chosen.length === 1) return chosen[0];
  const [code, reason] =
    chosen.length === 0
      ? ["unknown-condition", `There is no TFR ${quote(condition)}.`]
      : ["ambiguous-condition", "Choose one TFR, by a name that no other has or by position."];
  throw new EpochalError(code, `${reason} There are: ${quoteList(names)}.`, {
    field: "condition",
    facts: { condition, choices: names.map(String) },
  });
}

const READ_TFRS: Declared<TaskOptions> = {
  of: "readTfrs",
  keys: {},
  mne: { condition: { note: "Call readTfr for one condition." } },
};

/** All the TFRs in a file. Their data stay in the file until they are asked for. */
export async function readTfrs(input: Input, options: TaskOptions = {}): Promise<AnyTFR[]> {
  options = takeOptions(options, READ_TFRS);
  return withInput(input, options, only(...TFR_TYPES));
}

const READ_TFR: Declared<ReadTfrOptions> = { of: "readTfr", keys: { condition: true } };

/** One TFR from a file. Its data stay there, so after `pick`, `crop` or `select` only that part is read. */
export async function readTfr(input: Input, options: ReadTfrOptions = {}): Promise<AnyTFR> {
  options = takeOptions(options, READ_TFR);
  return withInput(input, options, async (source, placed) =>
    choose(await readTfrs(source, placed), options.condition),
  );
}

const READ_SPECTRUM: Declared<TaskOptions> = { of: "readSpectrum", keys: {} };

/** The spectrum in a file. Its data stay there until they are asked for. */
export async function readSpectrum(input: Input, options: TaskOptions = {}): Promise<Spectrum> {
  options = takeOptions(options, READ_SPECTRUM);
  return (await withInput(input, options, only("spectrum")))[0];
}

const READ_ANNOTATIONS_HDF5: Declared<TaskOptions> = { of: "readAnnotationsHdf5", keys: {} };

/** The annotations in a file that `writeAnnotationsHdf5` wrote, or another tool in that layout. */
export async function readAnnotationsHdf5(input: Input, options: TaskOptions = {}): Promise<Annotations> {
  options = takeOptions(options, READ_ANNOTATIONS_HDF5);
  return (await withInput(input, options, only("annotations")))[0];
}

const READ_COMPARISON: Declared<TaskOptions> = { of: "readComparison", keys: {} };

/** The test's result in a file that `writeComparison` wrote. */
export async function readComparison(input: Input, options: TaskOptions = {}): Promise<Comparison> {
  options = takeOptions(options, READ_COMPARISON);
  return (await withInput(input, options, only("comparison")))[0];
}
