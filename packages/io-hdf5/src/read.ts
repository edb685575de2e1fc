import {
  type Annotations,
  type AnyTFR,
  EpochalError,
  type Input,
  isValue,
  quote,
  quoteList,
  type Spectrum,
  type TaskOptions,
  type ValueOf,
} from "@epochal/core-spec";
import { type Hdf5Value, readHdf5 } from "./decode/values.js";

export interface ReadTfrOptions extends TaskOptions {
  /** The TFR's comment, or its position in the file from 0. It is needed when the file has several. */
  readonly condition?: string | number;
}

const TFR_TYPES = ["average_tfr", "epochs_tfr", "raw_tfr"] as const;

async function readOnly<Type extends Hdf5Value["type"]>(
  input: Input,
  types: readonly Type[],
  options: TaskOptions,
): Promise<{ file: string; values: ValueOf<Type>[] }> {
  const { file, values } = await readHdf5(input, options);
  const wanted = (values as unknown[]).filter((value) => isValue(value, ...types));
  if (wanted.length > 0) return { file, values: wanted };
  const { type } = values[0];
  const [what, reader] =
    type === "spectrum"
      ? ["a spectrum", "readSpectrum"]
      : type === "annotations"
        ? [type, "readAnnotationsHdf5"]
        : ["time-frequency data", "readTfr"];
  throw new EpochalError("wrong-format", `The file holds ${what}. Use ${reader}.`, { file });
}

/** All the TFRs in a file. Their data stay in the file until they are asked for. */
export async function readTfrs(input: Input, options: TaskOptions = {}): Promise<AnyTFR[]> {
  return (await readOnly(input, TFR_TYPES, options)).values;
}

/** One TFR from a file. Its data stay there, so after `pick`, `crop` or `select` only that part is read. */
export async function readTfr(input: Input, options: ReadTfrOptions = {}): Promise<AnyTFR> {
  const { condition } = options;
  const { file, values } = await readOnly(input, TFR_TYPES, options);
  const names = values.map((tfr, index) => ("comment" in tfr && tfr.comment) || index);
  const chosen = values.filter(
    (_, index) => condition === undefined || condition === index || condition === names[index],
  );
  if (chosen.length === 1) return chosen[0];
  if (chosen.length === 0)
    throw new EpochalError(
      "unknown-condition",
      `There is no TFR ${quote(condition)}. There are: ${quoteList(names)}.`,
      { file },
    );
  const reason = `Choose one TFR with \`condition\`, by a name that no other has or by position. There are: ${quoteList(names)}.`;
  throw new EpochalError("ambiguous-condition", reason, { file });
}

/** The spectrum in a file. Its data stay there until they are asked for. */
export async function readSpectrum(input: Input, options: TaskOptions = {}): Promise<Spectrum> {
  return (await readOnly(input, ["spectrum"], options)).values[0];
}

/** The annotations in a file that `writeAnnotationsHdf5` wrote, or another tool in that layout. */
export async function readAnnotationsHdf5(input: Input, options: TaskOptions = {}): Promise<Annotations> {
  return (await readOnly(input, ["annotations"], options)).values[0];
}
