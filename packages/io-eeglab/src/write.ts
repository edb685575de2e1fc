import {
  EpochalError,
  type Epochs,
  expectValue,
  type ICA,
  type Output,
  type Raw,
  type WriteOptions,
} from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import {
  badArgument,
  checkChoice,
  checkSamples,
  concatBytes,
  elementCount,
  stemOf,
  writeAtomically,
} from "@epochal/core-spec/plugin";
import { encodeHeader, encodeStart, encodeVariable } from "./mat/encode.js";
import { padded } from "./mat/numbers.js";
import { encodeFields } from "./write/fields.js";
import { hasAverageReference, writeSamples } from "./write/samples.js";

export interface WriteEeglabOptions extends WriteOptions {
  /** `single` is float32, with a notice if it rounds, and `double` is float64. The default, `auto`, is `single`, as in EEGLAB. */
  readonly fmt?: "auto" | "single" | "double";
  /** Puts the samples in a `.fdt` file beside the set. By default only those of 2 GB or more go there. */
  readonly fdt?: boolean;
  /** A decomposition of these channels, or of some of them, to store with the data. */
  readonly ica?: ICA;
}

/** A variable must stay below 2 GiB, with all that stands before its numbers. */
const LARGEST_VARIABLE = 2 ** 31 - 2 ** 10;

export async function writeSet(
  output: Output,
  value: Raw | Epochs,
  options: WriteEeglabOptions,
): Promise<void> {
  const precision =
    checkChoice(options.fmt ?? "auto", ["auto", "single", "double"], "fmt") === "double"
      ? "double"
      : "single";
  const ica = options.ica && expectValue(options.ica, "ica");
  checkSamples(value, { format: "EEGLAB" });
  const size = elementCount(value.source.shape) * (precision === "single" ? 4 : 8);
  if (size === 0) throw new EpochalError("unsupported", "EEGLAB needs an epoch at least.");
  const isApart = options.fdt || size > LARGEST_VARIABLE;
  if (isApart && precision === "double")
    throw badArgument("A .fdt file holds only float32, and data of 2 GB or more need one.", "fmt");

  await writeAtomically(output, options, async ({ name, create, reserve }) => {
    const [stem, isAverage] = [stemOf(name), await hasAverageReference(value, options)];
    const datfile = isApart ? `${stem}.fdt` : "";
    const fields = { ...encodeFields(value, { name, stem, ica, isAverage }, options), datfile };
    const shape = [value.info.channels.length, value.nTimes, ...value.source.shape.slice(0, -2)];
    // The samples come last, so that a file that is cut short still has its channels and events.
    const header = concatBytes([
      encodeHeader(),
      ...Object.entries(fields).map(([field, content]) => encodeVariable(field, content)),
      isApart ? encodeVariable("data", datfile) : encodeStart("data", precision, shape, size),
    ]);
    await reserve?.(header.length + size);
    const set = await create(name);
    await set.write(header);
    await writeSamples(isApart ? await create(datfile) : set, value, precision, options);
    if (!isApart) await set.write(new Uint8Array(padded(size) - size));
  });
}

const WRITE_RAW_EEGLAB: Declared<WriteEeglabOptions> = {
  of: "writeRawEeglab",
  keys: { overwrite: true, fmt: true, fdt: true, ica: true },
};

/** Writes a recording as a `.set`, block by block. What the format has no field for is kept beside, for Epochal alone. */
export async function writeRawEeglab(
  output: Output,
  raw: Raw,
  options: WriteEeglabOptions = {},
): Promise<void> {
  options = takeOptions(options, WRITE_RAW_EEGLAB);
  return writeSet(output, expectValue(raw, "raw"), options);
}

const WRITE_EPOCHS_EEGLAB: Declared<WriteEeglabOptions> = { ...WRITE_RAW_EEGLAB, of: "writeEpochsEeglab" };

/** Writes epochs as a `.set`. Each has its event at time 0, with the metadata as its fields, and the annotations that lie in it. */
export async function writeEpochsEeglab(
  output: Output,
  epochs: Epochs,
  options: WriteEeglabOptions = {},
): Promise<void> {
  options = takeOptions(options, WRITE_EPOCHS_EEGLAB);
  return writeSet(output, expectValue(epochs, "epochs"), options);
}
