import { EpochalError } from "../../diagnostics/errors.js";
import type { NoticeOptions } from "../../diagnostics/notices.js";
import type { Keys } from "../../diagnostics/options/declared.js";
import { quoteList } from "../../diagnostics/phrases.js";
import type { Info } from "../info/info.js";
import { type OnMissing, reportMissing } from "../info/on-missing.js";
import type { Rational } from "../time/rational.js";
import { sampleToTime, snapToSample } from "../time/samples.js";
import { Annotation } from "./annotation.js";
import type { Annotations } from "./annotations.js";
import { cropItems } from "./crop.js";
import { toMembers } from "./members.js";
import { shiftBetween } from "./origin.js";

export interface AttachOptions extends NoticeOptions {
  /** What to do with a channel name that the recording lacks: fail (the default), or keep it with a notice. */
  readonly onMissing?: OnMissing;
}

export const ATTACH: Keys<AttachOptions> = { onMissing: true };

/** Puts annotations on a recording's clock, with time zero at its first sample, and crops them to it. */
export function attachAnnotations(
  annotations: Annotations,
  { info, firstSample, nTimes }: { info: Info; firstSample: number; nTimes: number },
  options: AttachOptions,
): Annotations {
  if (annotations.origTime !== null && info.measDate === null && annotations.length > 0) {
    throw new EpochalError(
      "origin-mismatch",
      `The annotations count from ${annotations.origTime}, but the recording has no date to place them by.`,
      {
        remedies: [
          {
            goal: "count them from its first sample",
            option: "origTime",
            value: null,
            step: "drop their date with .with({ origTime: null })",
          },
          { goal: "place them by their date", option: "measDate", step: "give the recording one" },
        ],
      },
    );
  }
  const rate = info.sfreq;
  const origin = { origTime: info.measDate, offset: sampleToTime(firstSample, rate) };
  const shift = shiftBetween(annotations, origin);
  // A sample's time as a double is recognised on the clock that it was worked out on.
  const onSameGrid = shift.mul(rate).isInteger;
  let [lastGiven, lastSnapped]: (Rational | null)[] = [null, null];
  const missing = new Set<string>();
  let moved = false;
  const placed = [...annotations.items].map((item) => {
    const { chNames } = item;
    for (let i = 0; i < chNames.length; i++) if (info.indexOf(chNames[i]) < 0) missing.add(chNames[i]);
    const onset = onSameGrid
      ? snapToSample(item.onset, rate).add(shift)
      : snapToSample(item.onset.add(shift), rate);
    if (item.duration !== lastGiven) {
      lastGiven = item.duration;
      lastSnapped = item.duration && snapToSample(item.duration, rate);
    }
    if (onset === item.onset && lastSnapped === item.duration) return item;
    moved = true;
    return new Annotation(item, onset, lastSnapped);
  });
  if (missing.size > 0) {
    const message = `Annotations name channels that the recording lacks: ${quoteList(missing)}.`;
    reportMissing(
      { code: "unknown-channel", message, facts: { channels: [...missing], choices: info.chNames } },
      options,
    );
  }
  const members = moved ? toMembers(placed.length, (index) => placed[index]) : annotations.items;
  const window = { start: sampleToTime(0, rate), stop: sampleToTime(nTimes, rate), includeStop: true };
  return annotations.with({ ...origin, items: cropItems(members, window, options) });
}

/**
 * Annotations after channels were renamed, or dropped (null). One whose channels have all gone goes too,
 * since an empty list would mean all channels.
 */
export function followChannels(
  annotations: Annotations,
  changes: ReadonlyMap<string, string | null>,
): Annotations {
  if (changes.size === 0) return annotations;
  const items = annotations.items.flatMap((item) => {
    if (!item.chNames.some((name) => changes.has(name))) return item;
    const chNames = item.chNames.flatMap((name) => (changes.has(name) ? (changes.get(name) ?? []) : name));
    return chNames.length > 0 ? new Annotation({ ...item, chNames }) : [];
  });
  return annotations.with({ items });
}
