// The recording's own JSON file. What is not known is n/a, unless the dataset states it.
import type { Info, Json, JsonObject, NoticeOptions, Raw, Remedy } from "@epochal/core-spec";
import { advised } from "@epochal/core-spec/diagnostics";
import { inheritedMetadata } from "../dataset.js";
import { bidsTypeOf } from "./channels.js";
import { type Datatype, type Entry, locate } from "./entry.js";
import { putFile, QUIET, readObject, toJsonText } from "./files.js";

/** The FIFF kinds of digitised points. */
const [LANDMARK, COIL, HEAD_SHAPE] = [1, 2, 4];

const SHARED_COUNTS = {
  EEG: /^EEG$/,
  EOG: /^EOG$/,
  ECG: /^ECG$/,
  EMG: /^EMG$/,
  Misc: /^MISC$/,
  Trigger: /^TRIG$/,
};
const INTRACRANIAL_COUNTS = { ECOG: /^ECOG$/, SEEG: /^SEEG$/ };
const COUNTS: Record<Datatype, Record<string, RegExp>> = {
  eeg: SHARED_COUNTS,
  ieeg: { ...INTRACRANIAL_COUNTS, ...SHARED_COUNTS },
  meg: { MEG: /^MEG(?!REF)/, MEGREF: /^MEGREF/, ...INTRACRANIAL_COUNTS, ...SHARED_COUNTS },
};

const REMEDIES: Readonly<Record<string, Remedy>> = {
  PowerLineFrequency: { goal: "state the frequency of the mains", option: "lineFreq", value: 50 },
  EEGReference: { goal: "state the reference", option: "eegReference", value: "Cz" },
  iEEGReference: { goal: "state the reference", option: "eegReference", value: "mastoids" },
};

function megFields({ dig }: Info): Record<string, Json | undefined> {
  return {
    DewarPosition: undefined,
    DigitizedLandmarks: dig.some(({ kind }) => kind === LANDMARK || kind === COIL),
    DigitizedHeadPoints: dig.some(({ kind }) => kind === HEAD_SHAPE),
  };
}

export async function writeSidecar(
  entry: Entry,
  { info, nTimes }: Raw,
  { eegReference, onNotice }: NoticeOptions & { readonly eegReference?: string },
): Promise<void> {
  const { dataset, datatype, entities, overwrite } = entry;
  const { name } = locate(entry, `${datatype}.json`);
  const path = [...entry.path, name];
  const old = overwrite ? await readObject(dataset, path) : {};
  // A sidecar in the same folder is another recording's, although its name may make it apply to this one too.
  const above = { name, folder: dataset.folder(...entry.session) };
  const inherited = await inheritedMetadata(above, { suffix: datatype, ...QUIET });
  const stated = (key: string): Json | undefined => old[key] ?? inherited.get(key)?.value;
  const types = info.channels.map(bidsTypeOf);
  const counts = Object.entries(COUNTS[datatype]).map(([kind, pattern]) => [
    `${kind}ChannelCount`,
    types.filter((type) => pattern.test(type)).length,
  ]);
  const known: Record<string, Json | undefined> = {
    TaskName: stated("TaskName") ?? entities.get("task"),
    SamplingFrequency: info.sfreq.toNumber(),
    PowerLineFrequency: info.lineFreq || undefined,
    SoftwareFilters: undefined,
    ...(datatype === "meg"
      ? megFields(info)
      : { [datatype === "eeg" ? "EEGReference" : "iEEGReference"]: eegReference }),
    RecordingDuration: nTimes / info.sfreq.toNumber(),
    ...(info.device?.model && { ManufacturersModelName: info.device.model }),
    ...Object.fromEntries(counts),
  };
  const fields: JsonObject = Object.fromEntries(
    Object.entries(known).map(([key, value]) => [key, value ?? stated(key) ?? "n/a"]),
  );
  await putFile(dataset, path, toJsonText({ ...old, ...fields }), overwrite);
  const missing = Object.keys(REMEDIES).filter((key) => fields[key] === "n/a");
  if (missing.length === 0) return;
  const problem = `The recording does not state ${missing.join(" and ")}, so the sidecar has n/a.`;
  onNotice?.({
    code: "bids-incomplete",
    ...advised(problem, ...missing.map((key) => REMEDIES[key])),
    facts: { missing },
  });
}
