// A set is the structure `EEG` in a MAT file or, since EEGLAB 2021, its fields as the file's variables.
import { type ByteSource, EpochalError, type Rational, type TaskOptions } from "@epochal/core-spec";
import { evidentFraction } from "@epochal/core-spec/plugin";
import { type Hdf5Reading, readMat } from "../mat/file.js";
import { fieldOf, isKind, type MatStructs, numberIn, structsOf, type Wanted } from "../mat/values.js";

/** The name of our exact values, in `etc` and in each event. */
export const EXACT_FIELD = "epochal";
/** EEGLAB counts in microvolts. */
export const VOLTS = 1e-6;

/** The fields of `reject` with a mark for each epoch: one for each way to find artefacts, in channels or in components. */
export const EPOCH_MARKS: readonly string[] = [
  "manual",
  "thresh",
  "const",
  "jp",
  "kurt",
  "freq",
  "global",
].flatMap((way) => [`rej${way}`, `icarej${way}`]);

const FIELDS: Wanted = {
  data: "stored",
  srate: true,
  nbchan: true,
  pnts: true,
  trials: true,
  xmin: true,
  subject: true,
  ref: true,
  chanlocs: true,
  chaninfo: { nosedir: true, nodatchans: true },
  event: true,
  epoch: true,
  icaweights: true,
  icasphere: true,
  icawinv: true,
  icachansind: true,
  reject: Object.fromEntries(["gcompreject", ...EPOCH_MARKS].map((name) => [name, true as const])),
  etc: { [EXACT_FIELD]: true, ic_classification: { ICLabel: { classes: true, classifications: true } } },
};

/** Early versions kept the samples in a variable of their own, which `data` names. */
const VARIABLES: Wanted = {
  ...FIELDS,
  EEG: { ...FIELDS, EEG: FIELDS },
  EEGDATA: "stored",
  STUDY: {},
  ALLEEG: {},
};

function refusal(variables: MatStructs, set: MatStructs, isCut: boolean): EpochalError {
  if (isCut) return new EpochalError("truncated-file", "The file ends before its samples start.");
  const hasSeveral = variables.columns.has("ALLEEG") || set.length > 1;
  if (variables.columns.has("STUDY") || hasSeveral) {
    const [what, step] = variables.columns.has("STUDY")
      ? ["an EEGLAB STUDY, which only lists sets", "give one of its .set files"]
      : ["a list of EEGLAB sets", "save that set by itself in EEGLAB"];
    return new EpochalError("unsupported", `This is ${what}.`, { remedies: [{ goal: "read a set", step }] });
  }
  if (set.columns.has("data") && set.columns.has("srate"))
    return new EpochalError("empty-file", "The set holds no samples.", { field: "data" });
  return new EpochalError("wrong-format", 'This MAT file is no EEGLAB set: it lacks "data" or "srate".');
}

/** The fields of the set in a file, and whether the file is cut short. */
export async function readFields(
  source: ByteSource,
  readHdf5: Hdf5Reading,
  options: TaskOptions,
): Promise<{ set: MatStructs; isCut: boolean }> {
  const { variables, isCut } = await readMat(source, { wanted: VARIABLES, readHdf5 }, options);
  let set = variables;
  for (let inner = fieldOf(set, "EEG"); isKind(inner, "structs"); inner = fieldOf(set, "EEG")) set = inner;
  if (set.length > 1 || fieldOf(set, "data") === null || !set.columns.has("srate"))
    throw refusal(variables, set, isCut);
  if (fieldOf(set, "data") !== "EEGDATA") return { set, isCut };
  const fields = [...set.columns].map(([name, [value]]) => [name, value] as const);
  return { set: structsOf([[...fields, ["data", fieldOf(variables, "EEGDATA")]]]), isCut };
}

export function rateOf(set: MatStructs): Rational {
  const rate = numberIn(fieldOf(set, "srate"));
  if (rate !== null && rate > 1e-9 && rate < 1e12) return evidentFraction(rate);
  throw new EpochalError("corrupt-file", `The sampling rate is ${rate ?? "no number"}.`, { field: "srate" });
}

/** One of the three sizes of the data, or null where the set does not state it. */
export function countOf(set: MatStructs, field: "nbchan" | "pnts" | "trials"): number | null {
  const count = numberIn(fieldOf(set, field));
  if (count === null || (Number.isSafeInteger(count) && count >= 0)) return count || null;
  throw new EpochalError("corrupt-file", `${count} is no count.`, { field });
}
