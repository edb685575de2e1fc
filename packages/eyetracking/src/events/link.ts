import type { AnnotationInit, Rational, Scalar } from "@epochal/core-spec";

/** An eye event that may lack its id and its link. */
export interface Draft extends AnnotationInit {
  readonly onset: Rational;
  readonly duration: Rational;
  /** Its own, since the link is added in place. */
  readonly extras: Record<string, Scalar | undefined>;
}

/** Seconds from a saccade's end, within which what follows belongs to it. An oscillation fits in between. */
const LONGEST_LINK = 0.1;

/**
 * Locks events. Each gets an id such as `saccade-left-12` unless it has one, and a
 * fixation, a pursuit or an oscillation gets a link to the saccade of the same eye just before it.
 */
export function linkEvents(
  drafts: readonly Draft[],
  isTaken: (id: string) => boolean = () => false,
): Draft[] {
  const counts = new Map<string, number>();
  const newId = ({ description, extras }: Draft): string => {
    const stem = description.replace("BAD_", "") + (extras.eye ? `-${extras.eye}` : "");
    let count = (counts.get(stem) ?? 0) + 1;
    while (isTaken(`${stem}-${count}`)) count++;
    counts.set(stem, count);
    return `${stem}-${count}`;
  };
  const lastSaccades = new Map<unknown, { id: string; end: number }>();
  const timed = drafts.map((draft) => ({ draft, onset: draft.onset.toNumber() }));
  return timed
    .sort((a, b) => a.onset - b.onset)
    .map(({ draft, onset }) => {
      const { description } = draft;
      const { eye } = draft.extras;
      const id = draft.id ?? newId(draft);
      const end = onset + draft.duration.toNumber();
      const last = lastSaccades.get(eye);
      const { extras } = draft;
      if (description === "fixation" || description === "pursuit" || description === "pso") {
        const link = last && onset - last.end <= LONGEST_LINK ? last.id : null;
        extras.saccade_ref ??= link;
      }
      if (description === "saccade") lastSaccades.set(eye, { id, end });
      // A blink inside a saccade, as an EyeLink reports every blink, does not come between it and the fixation.
      else if (description === "fixation" || (description !== "pso" && last && end > last.end + 1e-9))
        lastSaccades.delete(eye);
      const { duration, chNames, hed, unknownFields } = draft;
      return {
        onset: draft.onset,
        duration,
        description,
        chNames,
        extras,
        hed,
        id,
        locked: true,
        unknownFields,
      };
    });
}
