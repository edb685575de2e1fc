import {
  type Annotation,
  type AnnotationInit,
  Annotations,
  type Rational,
  type Scalar,
} from "@epochal/core-spec";
import { checkEyeEvents } from "./eye-event.js";

/** An eye event that may lack its id and its link. */
export interface Draft extends AnnotationInit {
  readonly onset: Rational;
  readonly duration: Rational;
  readonly extras: Readonly<Record<string, Scalar | undefined>>;
}

/** Seconds from a saccade's end, within which what follows belongs to it. An oscillation fits in between. */
const LONGEST_LINK = 0.1;

/**
 * Makes locked, checked annotations. Each gets an id such as `saccade-left-12` unless it has one, and a
 * fixation or an oscillation gets a link to the saccade of the same eye just before it.
 */
export function linkEvents(
  drafts: readonly Draft[],
  isTaken: (id: string) => boolean = () => false,
): readonly Annotation[] {
  const counts = new Map<string, number>();
  const newId = ({ description, extras }: Draft): string => {
    const stem = [description.replace("BAD_", ""), extras.eye].filter(Boolean).join("-");
    let count = (counts.get(stem) ?? 0) + 1;
    while (isTaken(`${stem}-${count}`)) count++;
    counts.set(stem, count);
    return `${stem}-${count}`;
  };
  const lastSaccades = new Map<unknown, { id: string; end: number }>();
  const timed = drafts.map((draft) => ({ draft, onset: draft.onset.toNumber() }));
  const linked = timed
    .sort((a, b) => a.onset - b.onset)
    .map(({ draft, onset }) => {
      const { description } = draft;
      const { eye } = draft.extras;
      const id = draft.id ?? newId(draft);
      const end = onset + draft.duration.toNumber();
      const last = lastSaccades.get(eye);
      let { extras } = draft;
      if (description === "fixation" || description === "pso") {
        const link = last && onset - last.end <= LONGEST_LINK ? last.id : null;
        extras = { ...extras, saccade_ref: extras.saccade_ref ?? link };
      }
      if (description === "saccade") lastSaccades.set(eye, { id, end });
      // A blink inside a saccade, as an EyeLink reports every blink, does not come between it and the fixation.
      else if (description === "fixation" || (description !== "pso" && last && end > last.end + 1e-9))
        lastSaccades.delete(eye);
      return { ...draft, id, extras, locked: true };
    });
  const { items } = new Annotations({ items: linked });
  checkEyeEvents(items);
  return items;
}
