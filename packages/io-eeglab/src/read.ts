import { EpochalError, type Epochs, type ICA, type Input, type Raw } from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { withInput } from "@epochal/core-spec/plugin";
import { readObjects } from "./mat/objects.js";
import {
  decodeEpochs,
  decodeRaw,
  holdsEpochs,
  icaOf,
  openSet,
  type ReadEeglabOptions,
} from "./set/decode.js";

export type ReadIcaEeglabOptions = Omit<ReadEeglabOptions, "preload" | "stimChannel">;

const KEYS = { preload: true, montageUnits: true, stimChannel: true } as const;
const MNE = {
  eog: { note: "Call setChannelTypes on the result." },
  uint16Codec: { note: "Text is read as MATLAB stores it, in UTF-16 or UTF-8." },
};

function otherKind(found: "raw" | "epochs", wanted: string): EpochalError {
  const [what, call] = found === "raw" ? ["a recording", "readRawEeglab"] : ["epochs", "readEpochsEeglab"];
  return new EpochalError("wrong-kind", `This set holds ${what}${wanted === "ica" ? ", but no ICA" : ""}.`, {
    facts: { found: [found], wanted: [wanted] },
    remedies: wanted === "ica" ? [] : [{ goal: "read it", call }],
  });
}

const READ_RAW_EEGLAB: Declared<ReadEeglabOptions> = { of: "readRawEeglab", keys: KEYS, mne: MNE };

/**
 * Reads a continuous `.set`, with its events as annotations. The samples come in volts. Unless the set is packed, they
 * stay in it or in its `.fdt` until they are asked for.
 */
export async function readRawEeglab(input: Input, options: ReadEeglabOptions = {}): Promise<Raw> {
  options = takeOptions(options, READ_RAW_EEGLAB);
  return withInput(input, options, async (source, placed) => {
    const open = await openSet(source, readObjects, placed);
    if (open.layout.nEpochs > 1) throw otherKind("epochs", "raw");
    return decodeRaw(open, placed);
  });
}

const READ_EPOCHS_EEGLAB: Declared<ReadEeglabOptions> = {
  of: "readEpochsEeglab",
  keys: KEYS,
  mne: {
    ...MNE,
    events: { note: "Call with({ trials: { events } }) on the result." },
    eventId: { note: "Call with({ trials: epochs.trials.with({ eventId }) }) on the result." },
  },
};

/** Reads an epoched `.set`. The event at time 0 names each epoch and gives its metadata, and all events are annotations. */
export async function readEpochsEeglab(input: Input, options: ReadEeglabOptions = {}): Promise<Epochs> {
  options = takeOptions(options, READ_EPOCHS_EEGLAB);
  return withInput(input, options, async (source, placed) => {
    const open = await openSet(source, readObjects, placed);
    if (!holdsEpochs(open)) throw otherKind("raw", "epochs");
    return decodeEpochs(open, placed);
  });
}

const READ_ICA_EEGLAB: Declared<ReadIcaEeglabOptions> = { of: "readIcaEeglab", keys: { montageUnits: true } };

/** Reads the decomposition in a `.set`. The components that are marked for rejection become its `exclude`. */
export async function readIcaEeglab(input: Input, options: ReadIcaEeglabOptions = {}): Promise<ICA> {
  options = takeOptions(options, READ_ICA_EEGLAB);
  return withInput(input, options, async (source, placed) => {
    const open = await openSet(source, readObjects, placed);
    const ica = icaOf(open);
    if (ica) return ica;
    throw otherKind(holdsEpochs(open) ? "epochs" : "raw", "ica");
  });
}
