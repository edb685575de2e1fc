import { type Epochs, expectValue, type ICA, type Info, type Raw } from "@epochal/core-spec";
import { advised, type Declared, type Keys, takeOptions } from "@epochal/core-spec/diagnostics";
import { filter } from "@epochal/signal";
import { checkReference, matchChannels } from "./matching.js";
import { gatherEvidence, type WitnessOptions } from "./scores.js";
import { badSpans } from "./stretches.js";
import { judge } from "./verdicts.js";

/** Hertz. */
const HIGHPASS = 1;

export interface LabelIcaOptions extends WitnessOptions {
  /** Adds the eye and heart components that are sure to the decomposition's `exclude`. The default is false. */
  readonly excludeSure?: boolean;
}

export const WITNESSES: Keys<WitnessOptions> = { eog: true, ecg: true, threads: true };

const LABEL_ICA: Declared<LabelIcaOptions> = {
  of: "labelIca",
  keys: { ...WITNESSES, excludeSure: true },
  mne: {
    chName: { note: "Name the channels as eog or ecg." },
    threshold: { same: ["auto"], note: "Choose by the scores." },
  },
};

/** The data with a high-pass of at least 1 Hz, which keeps what lies in the bad spans of `channels` out of the rest. */
export function highPassed(
  value: Raw | Epochs,
  channels: Info,
  { threads, onNotice }: WitnessOptions,
): Raw | Epochs {
  if (value.info.highpass >= HIGHPASS) return value;
  const options = { lFreq: HIGHPASS, picks: "all", threads, onNotice };
  if (value.type === "epochs") return filter(value, options);
  // All channels must be cut at the same places, or their rank would change.
  const bad = new Set(badSpans(value, channels));
  const items = value.annotations.items
    .filter((item) => bad.has(item) || !item.isBad)
    .map((item) => (bad.has(item) ? { ...item, chNames: [] } : item));
  const marked = value.with({ annotations: value.annotations.with({ items }) });
  return filter(marked, { ...options, skipByAnnotation: ["edge", "bad"] });
}

/**
 * The decomposition with each component's scores, and with a proposed label and its reason where one fits: `eye`,
 * `heart`, `muscle`, `line_noise` or `single_channel`. The scores come from the data outside the bad spans, with a
 * high-pass at 1 Hz. In a recording, annotations described as `saccade` and `fixation` count as evidence too.
 */
export async function labelIca(value: Raw | Epochs, ica: ICA, options: LabelIcaOptions = {}): Promise<ICA> {
  options = takeOptions(options, LABEL_ICA);
  matchChannels(expectValue(value, "raw", "epochs").info, expectValue(ica, "ica"));
  await checkReference(value, ica, options);
  const filtered = highPassed(value, ica.info, options);
  // The high-pass has taken the mean away already.
  const centred = ica.with({ mean: ica.mean.map(() => 0) });
  const evidence = await gatherEvidence(filtered, centred, options);
  const [{ scores, isFrontal }] = evidence;
  if (isFrontal === null && Number.isNaN(scores.eog) && Number.isNaN(scores.saccade_ratio))
    options.onNotice?.({
      code: "ica-no-eye-evidence",
      ...advised(
        "Eye components cannot be recognised: there is no EOG channel, no eye event, and no channel that is known to be near the eyes.",
        { goal: "name a channel that shows the blinks", option: "eog" },
        { goal: "give the channels positions", call: "setMontage" },
      ),
    });
  const verdicts = evidence.map(judge);
  const sure = [...verdicts.keys()].filter((index) => options.excludeSure && verdicts[index]?.isSure);
  return ica.with({
    exclude: [...ica.exclude, ...sure],
    components: ica.components.map((component, index) => ({
      ...component,
      label: verdicts[index]?.label ?? null,
      reason: verdicts[index]?.reason ?? null,
      scores: Object.fromEntries(
        Object.entries(evidence[index].scores).filter(([, score]) => Number.isFinite(score)),
      ),
    })),
  });
}
