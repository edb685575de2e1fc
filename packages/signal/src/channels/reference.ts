import {
  type ChannelType,
  EpochalError,
  type Epochs,
  type Evoked,
  expectValue,
  type Info,
  type NoticeOptions,
  type Projection,
  type Raw,
} from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { badArgument, checkChoice, quoteList } from "@epochal/core-spec/plugin";
import { mixedSource } from "./mixing.js";

export interface SetEegReferenceOptions extends NoticeOptions {
  /** The channels whose mean becomes the reference, or `average` (the default) for all good ones. None keeps the data. */
  readonly refChannels?: string | readonly string[];
  /** Adds the average reference to `info.projs`, for `applyProj` or `makeEpochs` to apply. The default is false. */
  readonly projection?: boolean;
  /** The electrodes to re-reference. The default, `auto`, is the first present of `eeg`, `ecog`, `seeg` and `dbs`. */
  readonly chType?: "auto" | "eeg" | "ecog" | "seeg" | "dbs";
}

const SET_EEG_REFERENCE: Declared<SetEegReferenceOptions> = {
  of: "setEegReference",
  keys: { refChannels: true, projection: true, chType: true },
  mne: {
    forward: { note: "There is no REST reference." },
    joint: { same: [false], note: "Each type of electrode has its own reference." },
  },
};

const ELECTRODE_TYPES: readonly ChannelType[] = ["eeg", "ecog", "seeg", "dbs"];
/** The FIFF kind of a projection that is an average reference. */
const AVERAGE_KIND = 10;

function averageProjection(chNames: readonly string[], type: string): Projection {
  const vectors = [chNames.map(() => 1 / Math.sqrt(chNames.length))];
  const description = `Average ${type.toUpperCase()} reference`;
  return { description, kind: AVERAGE_KIND, active: false, explainedVariance: null, chNames, vectors };
}

export function isAverageProjection({ kind, description }: Projection): boolean {
  return kind === AVERAGE_KIND || description === "Average EEG reference";
}

/** The projections that still hold once these channels have a new reference. */
function remainingProjections({ projs }: Info, names: readonly string[]): Projection[] {
  const touches = ({ chNames }: Projection): boolean => chNames.some((name) => names.includes(name));
  return projs.filter((proj) => !(isAverageProjection(proj) && touches(proj)));
}

/** As `remainingProjections`, for a reference that is applied now. None of them may be waiting for the old one. */
export function projectionsAfterReference(info: Info, names: readonly string[]): Projection[] {
  const projs = remainingProjections(info, names);
  const pending = projs.filter(
    ({ active, chNames }) => !active && chNames.some((name) => names.includes(name)),
  );
  if (pending.length > 0) {
    const projections = pending.map(({ description }) => description);
    const problem = `The projections ${quoteList(projections)} were made for the old reference.`;
    throw new EpochalError("pending-projection", problem, {
      facts: { projections },
      remedies: [{ goal: "apply them first", call: "applyProj" }],
    });
  }
  return projs;
}

/** With the good electrodes measured against a new reference, lazily. Bad ones stay as they were. */
export function setEegReference<Value extends Raw | Epochs | Evoked>(
  value: Value,
  options: SetEegReferenceOptions = {},
): Value {
  options = takeOptions(options, SET_EEG_REFERENCE);
  const { info, source } = expectValue(value, "raw", "epochs", "evoked");
  const { refChannels = "average", projection = false, chType = "auto" } = options;
  const type =
    chType === "auto"
      ? (ELECTRODE_TYPES.find((candidate) => info.hasChannelType(candidate)) ?? "eeg")
      : chType;
  const targets = info.pickIndices(checkChoice(type, ELECTRODE_TYPES, "chType"));
  const nameOf = (channel: number): string => info.channels[channel].name;
  if (projection) {
    if (refChannels !== "average")
      throw badArgument("Only the average reference can be a projection.", "projection");
    const names = targets.map(nameOf);
    const projs = [...remainingProjections(info, names), averageProjection(names, type)];
    return value.with({ info: info.with({ projs, customRefApplied: 0 }) }) as Value;
  }

  const references =
    refChannels === "average" ? targets : refChannels.length > 0 ? info.pickIndices(refChannels) : [];
  const projs = projectionsAfterReference(info, [...references, ...targets].map(nameOf));
  const channels = references.map(nameOf).filter((name) => info.bads.includes(name));
  if (channels.length > 0) {
    const message = `A bad channel as the reference passes its faults on to every other: ${quoteList(channels)}.`;
    options.onNotice?.({ code: "bad-reference", message, facts: { channels } });
  }
  const from = new Map(references.map((channel) => [channel, 1 / references.length]));
  const data = mixedSource(source, [{ from, to: new Map(targets.map((channel) => [channel, 1])) }]);
  return value.with({ info: info.with({ projs, customRefApplied: 1 }), data }) as Value;
}
