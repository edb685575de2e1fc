// How `clean` keeps to a reviewer's decisions.
import { type Annotation, hasCode, type Notice, type Raw } from "@epochal/core-spec";
import { withChannels, withSpans } from "../deciding/apply.js";
import { reviewedIca, toleratingBads } from "../deciding/components.js";
import { noteUncut } from "../deciding/epochs.js";
import { withEpochsToDrop, withInterpolated } from "../deciding/history.js";
import { type Review, readOne } from "../deciding/review.js";
import { type Job, taskOf } from "../options/steps.js";
import type { CleanOptions } from "./options.js";

type Options = Job<CleanOptions>;

const isBlink = ({ description }: Annotation): boolean => description === "BAD_blink";

/** The recording as cleaning starts from it. Accepted blinks wait, as the removal has to learn from them. */
export async function beforeCleaning(raw: Raw, review: Review | undefined, options: Options): Promise<Raw> {
  if (!review) return raw;
  await noteUncut(raw, options);
  const decisions = review.decisions.with({
    accepted: review.decisions.accepted.filter((one) => !isBlink(one)),
  });
  return withSpans(withChannels(raw, review, options), { ...review, decisions }, options);
}

/** The option `ica` once the review has had its say. A reviewed decomposition takes the place of a new fit. */
export async function chosenIca(
  raw: Raw,
  review: Review | undefined,
  options: Options,
): Promise<CleanOptions["ica"]> {
  const { ica } = options;
  if (!review) return ica;
  const given = ica === undefined || ica === "auto" ? undefined : await readOne(ica, "ica", options);
  const chosen = (await reviewedIca(review, raw.info, options, given)) ?? given;
  return chosen ? toleratingBads(chosen, raw.info, options) : ica;
}

/** Whether these notices leave the choice of components standing. */
export function followsComponents(notices: readonly Notice[]): boolean {
  return !notices.some(
    (notice) => hasCode(notice, "decision-not-honoured") && notice.facts?.about === "components",
  );
}

/** The step that names the decisions which cleaning carries out, and no others. */
export function describeReview({ decisions }: Review, notices: readonly Notice[]): string {
  const components = followsComponents(notices) ? decisions.components : null;
  return `Followed a reviewer's ${decisions.with({ rejectedEpochs: [], components })}.`;
}

/** A detector's marks without those that the review threw out. */
export function unrefuted(
  marks: Annotation[],
  raw: Raw,
  review: Review | undefined,
  options: Options,
): Annotation[] {
  const decisions = review?.decisions.with({ added: [], accepted: [] });
  return decisions ? [...decisions.revise(raw.annotations.with({ items: marks }), taskOf(options))] : marks;
}

/** With the accepted blinks, and with lines about the reviewed channels that are repaired and the epochs still to drop. */
export function afterCleaning(raw: Raw, review: Review | undefined, options: Options): Raw {
  if (!review) return raw;
  const { badChannels, accepted, rejectedEpochs } = review.decisions;
  const decisions = review.decisions.with({ added: [], removed: [], accepted: accepted.filter(isBlink) });
  const mended = badChannels.filter((name) => raw.info.indexOf(name) >= 0 && !raw.info.bads.includes(name));
  const info = withEpochsToDrop(
    withInterpolated(raw.info, options.interpolate ? mended : []),
    rejectedEpochs.length,
  );
  return withSpans(raw.with({ info }), { ...review, decisions }, options);
}
