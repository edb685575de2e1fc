// All of a set but its samples.
import type { Epochs, ICA, JsonObject, NoticeOptions, Raw } from "@epochal/core-spec";
import { quoteList } from "@epochal/core-spec/plugin";
import { asRead } from "../mat/encode.js";
import { type MatStructs, type MatValue, structOf } from "../mat/values.js";
import { encodeExact } from "../set/exact.js";
import { EXACT_FIELD } from "../set/fields.js";
import { decodeInfo } from "../set/info.js";
import { encodeChannels, encodeIca } from "./channels.js";
import { epochEvents, recordingEvents } from "./events.js";

/** The fields that EEGLAB expects in every set, and that we have nothing to put in. */
const EMPTY_TEXTS = "filepath group condition comments splinefile icasplinefile history".split(" ");
const EMPTY_ARRAYS = [
  "session times icaact icawinv icasphere icaweights icachansind urchanlocs urevent eventdescription",
  "epoch epochdescription reject stats specdata specicaact dipfit",
].flatMap((names) => names.split(" "));
/** MNE's reader takes these for EEG, as it has no such words in a set. */
const UNKNOWN_TO_MNE = /^(?:mag|grad|hb[or]|fnirs_.*|eyegaze|pupil)$/;

function exactTimes(value: Raw | Epochs): JsonObject {
  const { info, annotations } = value;
  if (value.type === "raw")
    return {
      meas_date: info.measDate,
      first_sample: value.firstSample,
      annotations: annotations.with({ items: [] }).toJSON(),
    } as JsonObject;
  const { tmin, baseline, trials } = value.toJSON();
  return {
    meas_date: info.measDate,
    tmin,
    baseline: baseline ?? null,
    trials,
    annotations: annotations.toJSON(),
  } as JsonObject;
}

export function encodeFields(
  value: Raw | Epochs,
  { name, stem, ica, isAverage }: { name: string; stem: string; ica: ICA | undefined; isAverage: boolean },
  { onNotice }: NoticeOptions,
): Record<string, MatValue> {
  const { info, nTimes, tmin, tmax } = value;
  const fields = {
    ...Object.fromEntries([
      ...EMPTY_TEXTS.map((field) => [field, ""]),
      ...EMPTY_ARRAYS.map((field) => [field, null]),
    ]),
    setname: stem,
    filename: name,
    saved: "yes",
    subject: info.subject?.hisId ?? "",
    nbchan: info.channels.length,
    trials: value.type === "raw" ? 1 : value.length,
    pnts: nTimes,
    srate: info.sfreq.toNumber(),
    xmin: tmin.toNumber(),
    xmax: tmax.toNumber(),
    ref: isAverage ? "average" : "common",
    ...encodeChannels(info),
    ...(value.type === "raw" ? { event: recordingEvents(value) } : epochEvents(value)),
    ...(ica && encodeIca(ica, info)),
  };
  const set = asRead(structOf(fields)) as MatStructs;
  const exact = encodeExact(set, decodeInfo(set, info.channels.length, { onNotice() {} }), {
    info: info.with({ measDate: null }).toJSON() as JsonObject,
    times: exactTimes(value),
    ica: ica?.toJSON() as JsonObject | undefined,
  });
  const untyped = info.channels
    .filter(({ type }) => UNKNOWN_TO_MNE.test(type))
    .map((channel) => channel.name);
  if (untyped.length > 0)
    onNotice?.({
      code: "changed-for-mne",
      message: `In a set, MNE takes these channels for EEG: ${quoteList(untyped)}.`,
    });
  if (value.type === "epochs" && value.length === 1)
    onNotice?.({ code: "changed-for-mne", message: "MNE reads a set of one epoch only as a recording." });
  return { ...fields, etc: structOf({ [EXACT_FIELD]: exact }) };
}
