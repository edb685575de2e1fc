// The rules that turn scores into a label. One score alone is seldom sure: an EOG electrode also records the
// forehead's brain activity, and some component always follows a frontal channel.
import type { Evidence } from "./scores.js";

export interface Verdict {
  readonly label: "eye" | "heart" | "muscle" | "line_noise" | "single_channel";
  readonly reason: string;
  /** Whether it can be removed without a person's look. */
  readonly isSure?: boolean;
}

/** Plöchl, Ossandón and König (2012). */
const SACCADE_RATIO = 1.1;
/** A map is on one channel when the next has under 15% of its size. */
const ONE_CHANNEL = 0.85;

const percent = (share: number): string => `${Math.round(100 * share)}%`;

function eye({ scores, channels, isFrontal }: Evidence): Verdict | null {
  const { eog, frontal, slow, skewness, peaks, focus } = scores;
  const verdict = (isSure: boolean, reason: string): Verdict => ({ label: "eye", reason, isSure });
  if (scores.saccade_ratio_low > SACCADE_RATIO)
    return verdict(
      true,
      `Its variance in saccades is ${scores.saccade_ratio.toFixed(1)} times that in fixations.`,
    );
  const follows = (witness: "eog" | "frontal"): string =>
    `It follows ${channels[witness]} (r = ${scores[witness].toFixed(2)})`;
  const blinks = slow >= 0.5 && skewness >= 1 && peaks >= 3;
  const like = `has ${peaks} slow peaks like blinks, and is largest at ${channels.peak}.`;
  if (blinks && eog >= (isFrontal === false ? 0.7 : 0.4)) return verdict(true, `${follows("eog")}, ${like}`);
  if (blinks && isFrontal && frontal >= 0.5 && focus < ONE_CHANNEL)
    return verdict(true, `${follows("frontal")}, ${like}`);
  // A glance to the side makes one temple positive and the other negative.
  const glances = isFrontal === true && slow >= 0.6 && scores.opposed >= 0.5;
  if (glances && eog >= 0.7)
    return verdict(true, `${follows("eog")}, is slow, and has both signs around the eyes.`);
  if (glances && frontal >= 0.5) return verdict(false, "It is slow, and has both signs around the eyes.");
  if (eog >= 0.5 && slow >= 0.5 && isFrontal !== false)
    return verdict(false, `${follows("eog")}, is slow, and is largest at ${channels.peak}.`);
  return null;
}

function heart({ scores: { ecg, pulse }, channels }: Evidence): Verdict | null {
  if (!(ecg >= 0.4 || pulse >= 0.4)) return null;
  const parts = [
    ...(ecg >= 0.2 ? [`follows ${channels.ecg} (r = ${ecg.toFixed(2)})`] : []),
    ...(pulse >= 0.2 ? [`beats like a heart in ${percent(pulse)} of the time`] : []),
  ];
  const isSure = Number.isNaN(ecg) ? pulse >= 0.7 : ecg >= 0.7 || (ecg >= 0.2 && pulse >= 0.4);
  return { label: "heart", reason: `It ${parts.join(", and ")}.`, isSure };
}

function other({ scores: { line, focus, slope }, channels }: Evidence): Verdict | null {
  if (line >= 0.5)
    return { label: "line_noise", reason: `It has ${percent(line)} of its power at the mains frequency.` };
  if (focus >= ONE_CHANNEL)
    return {
      label: "single_channel",
      reason: `It is on ${channels.peak}, and no other channel has over ${percent(1 - focus)} of that.`,
    };
  if (slope >= 0)
    return {
      label: "muscle",
      reason: `Its power rises from 7 Hz upwards (slope ${slope.toFixed(1)}), and it is largest at ${channels.peak}.`,
    };
  return null;
}

/** The first label that is sure, or else the first that fits. */
export function judge(evidence: Evidence): Verdict | null {
  const verdicts = [heart(evidence), eye(evidence), other(evidence)].filter((verdict) => verdict !== null);
  return verdicts.find(({ isSure }) => isSure) ?? verdicts[0] ?? null;
}
