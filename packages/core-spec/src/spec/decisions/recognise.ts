// Whether some data are of the reviewed recording, and where its times lie in them.
import { EpochalError } from "../../diagnostics/errors.js";
import { quote } from "../../diagnostics/phrases.js";
import { advised } from "../../diagnostics/remedies.js";
import type { TaskOptions } from "../../diagnostics/tasks.js";
import { shiftBetween } from "../annotations/origin.js";
import { firstIndexWhere } from "../arrays/search.js";
import { rounded } from "../describe/words.js";
import { dateToSeconds } from "../time/dates.js";
import { Rational } from "../time/rational.js";
import { sampleToTime } from "../time/samples.js";
import { type Clock, clockOf, type Reviewable, type ReviewedRecording } from "./parts.js";
import { agreement, takeProbes } from "./probes.js";
import { detectorOf } from "./spans.js";

const MOST_LANDMARKS = 24;
/** Probes agree from the first score, and differ under the second if there are enough of them. */
const [SAME, OTHER, ENOUGH_PROBES] = [0.4, 0.2, 4];
/** Seconds by which a causal filter may have delayed the signal. */
const DELAYS = [1 / 64, 1 / 32, 3 / 64];
/** Seconds by which a format may change a start or a length, as EDF does to fill its last record. */
const FORMAT_SLACK = 1;

function eventOnsets({ annotations }: Reviewable): Rational[] {
  return (annotations?.items ?? []).flatMap((item) => (item.isBad || detectorOf(item) ? [] : item.onset));
}

export async function describeRecording(
  data: Reviewable,
  name: string | null,
  task: TaskOptions,
): Promise<ReviewedRecording> {
  const onsets = eventOnsets(data);
  const landmarks = onsets.filter((_, i) => i % Math.ceil(onsets.length / MOST_LANDMARKS) === 0);
  const probes = await takeProbes(data, task);
  return { name, ...clockOf(data), chNames: data.info.chNames, landmarks, probes };
}

function originOf({ firstSample, sfreq, measDate }: Clock): { offset: Rational; origTime: string | null } {
  return { offset: sampleToTime(firstSample, sfreq), origTime: measDate };
}

/**
 * What may have to be added to a reviewed time. Cropping keeps the samples' numbers, and a conversion keeps either
 * the date of the first sample or nothing. Resampling renumbers the first sample, but leaves it at its time.
 */
function possibleShifts(from: Clock, to: Clock): Rational[] {
  const [a, b] = [originOf(from), originOf(to)];
  const step = Rational.ONE.div(Rational.min(from.sfreq, to.sfreq));
  const isUncropped = from.duration && to.duration?.sub(from.duration).abs().lt(step);
  const shifts = [
    ...(isUncropped ? [Rational.ZERO] : []),
    shiftBetween(a, b),
    a.offset.sub(b.offset),
    Rational.ZERO,
  ].map((shift) => (shift.abs().lt(step) ? Rational.ZERO : shift));
  return shifts.filter((shift, i) => shifts.findIndex((other) => other.equals(shift)) === i);
}

/** The share of the landmarks at which the data have an event. It is NaN when none lies within them. */
function landmarkShare(reviewed: ReviewedRecording, data: Reviewable, shift: Rational): number {
  const { sfreq, duration } = clockOf(data);
  const slack = 1.5 / Rational.min(reviewed.sfreq, sfreq).toNumber();
  const onsets = eventOnsets(data).map(Number);
  const inside = reviewed.landmarks
    .map((onset) => onset.add(shift).toNumber())
    .filter((time) => time >= 0 && !duration?.lt(time));
  const isFound = (time: number): boolean =>
    onsets[firstIndexWhere(onsets.length, (i) => onsets[i] >= time - slack)] <= time + slack;
  return inside.filter(isFound).length / inside.length;
}

/** What speaks against the data when their samples cannot decide. `share` is that of the landmarks. */
function contradiction(reviewed: ReviewedRecording, data: Reviewable, share: number): string | undefined {
  const own = clockOf(data);
  const { chNames, measDate, duration } = reviewed;
  if (chNames.length > 0 && chNames.every((name) => data.info.indexOf(name) < 0))
    return "The two share no channel";
  if (share < 0.5) return "Its events lie at other times";
  if (measDate && own.measDate) {
    const ofStarts = dateToSeconds(measDate).sub(dateToSeconds(own.measDate));
    const ofFirstSamples = shiftBetween(originOf(reviewed), originOf(own));
    if (Rational.min(ofStarts.abs(), ofFirstSamples.abs()).gt(FORMAT_SLACK))
      return `It is of ${measDate}, and these data are of ${own.measDate}`;
  }
  if (Number.isNaN(share) && duration && own.duration?.sub(duration).abs().gt(FORMAT_SLACK))
    return `It lasts ${rounded(duration)} s, and these data last ${rounded(own.duration)} s`;
  return undefined;
}

/** The seconds to add to a reviewed time, to count it from the data's first sample. Another recording is an error. */
export async function recognise(
  reviewed: ReviewedRecording,
  data: Reviewable,
  task: TaskOptions,
): Promise<Rational> {
  const { name, probes } = reviewed;
  const named = name === null ? "" : `, ${quote(name)}`;
  const hasEvents = eventOnsets(data).length > 0;
  // The likeliest first. The samples decide among them where they can.
  const candidates = possibleShifts(reviewed, clockOf(data))
    .map((shift) => ({ shift, share: landmarkShare(reviewed, data, shift) }))
    .sort((a, b) => (b.share || 0) - (a.share || 0));
  let doSamplesDiffer = false;
  for (const delay of [0, ...DELAYS]) {
    const tried = [];
    for (const candidate of candidates)
      tried.push({ ...candidate, ...(await agreement(probes, data, Number(candidate.shift) + delay, task)) });
    // Few probes agree by chance more easily.
    const [best] = tried
      .filter(
        ({ score, count }) => count >= 1 && score >= Math.max(SAME, Math.min(1, 1.6 / Math.sqrt(count))),
      )
      .sort((a, b) => b.score - a.score);
    if (best && data.type === "raw" && best.share < 0.5) {
      const problem = "The decisions were made on this recording with other events than it has now.";
      const remedy = { goal: "use the same events", option: "annotations" };
      task.onNotice?.({ code: "decisions-other-events", ...advised(problem, remedy) });
    }
    if (best) return best.shift;
    const telling = tried.filter(({ count }) => count >= ENOUGH_PROBES);
    if (delay === 0) doSamplesDiffer = telling.length > 0 && telling.every(({ score }) => score < OTHER);
  }
  const [{ shift, share }] = candidates;
  const reason =
    contradiction(reviewed, data, hasEvents ? share : Number.NaN) ??
    (doSamplesDiffer && "Its samples differ");
  if (reason)
    throw new EpochalError(
      "other-recording",
      `The decisions are about another recording${named}. ${reason}.`,
      {
        facts: { name },
      },
    );
  const hasOwnEvidence = share >= 0.5 || Boolean(reviewed.measDate && data.info.measDate);
  if (probes.length > 0 || !hasOwnEvidence)
    task.onNotice?.({
      code: "decisions-unconfirmed",
      message: `The samples cannot confirm that these data are of the reviewed recording${named}. Nothing speaks against it, so the decisions are used.`,
    });
  return shift;
}
