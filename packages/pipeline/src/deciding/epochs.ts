// The decisions about epochs.
import type { Annotations, AnyContainer, Epochs, Raw, Trials } from "@epochal/core-spec";
import { advised } from "@epochal/core-spec/diagnostics";
import { counted, quoteList } from "@epochal/core-spec/plugin";
import { taskOf } from "../options/steps.js";
import { epochsToDrop } from "./history.js";
import { notHonoured, type Options, type Review, reviewOf } from "./review.js";

/** In the drop log, as for an epoch that is dropped in MNE's browser. */
const REASON = "USER";

interface WithTrials {
  readonly trials: Trials;
  readonly annotations?: Annotations;
  select(positions: readonly number[]): this;
  with(changes: { trials: Trials }): this;
}

/** Without the epochs that have a reason to go, which goes into the drop log. */
export function dropped<Value extends WithTrials>(
  value: Value,
  reasonOf: (position: number) => readonly string[],
  cause: string,
  { onNotice }: Options,
): Value {
  const total = value.trials.length;
  const kept = [...value.trials.selection.keys()].filter((position) => reasonOf(position).length === 0);
  const count = total - kept.length;
  if (count === 0) return value;
  const message = `Dropped ${count} of ${counted(total, "epoch")}, ${cause}.`;
  onNotice({
    code: count === total ? "all-epochs-dropped" : "epochs-dropped",
    message,
    facts: { count, total },
  });
  return value.select(kept).with({ trials: value.trials.take(kept, reasonOf) });
}

/** Without the epochs that the review rejects. One that is gone for another reason needs no word. */
export function withoutRejected<Value extends WithTrials>(
  value: Value,
  review: Review,
  options: Options,
): Value {
  const { decisions } = review;
  const { annotations, trials } = value;
  const found = decisions.findEpochs(trials.events, annotations);
  const { sfreq, firstSample } = decisions.recording;
  const labels = new Set([
    ...Object.keys(trials.events.eventId),
    ...trials.events.items.map(({ annotation }) => annotation?.description),
  ]);
  const unfound = decisions.rejectedEpochs.filter((_, i) => found[i].length === 0);
  const described = annotations?.count();
  const others = unfound.filter(({ label }) => !labels.has(label));
  const moved = unfound.filter(({ sample, label }) => {
    if (!labels.has(label) || !described?.has(label)) return false;
    const [from, to] = [-1, 2].map((side) => (sample - firstSample + side) / sfreq.toNumber());
    return !annotations?.overlapping(from, to).some(({ description }) => description === label);
  });
  for (const [list, state] of [
    [others, "are of other events than these"],
    [moved, "have no event on their sample any more"],
  ] as const) {
    if (list.length === 0) continue;
    const names = quoteList(new Set(list.map(({ label }) => label)));
    const problem = `Of the rejected epochs, ${list.length} ${state} (${names}), and so dropped nothing.`;
    notHonoured(review, options, { about: "epochs", count: list.length }, problem);
  }
  const gone = new Set(found.flat());
  return dropped(
    value,
    (position) => (gone.has(position) ? [REASON] : []),
    "rejected in the review",
    options,
  );
}

/** Opening the data has said all that there is to say about the fit. */
function quietReview(data: AnyContainer, options: Options): Promise<Review | undefined> {
  return reviewOf(data, { ...options, ...taskOf(options), onNotice() {} });
}

/** What takes the rejected epochs out of those that are cut from this recording. Other data lost them on opening. */
export async function rejection(
  value: Raw | Epochs,
  options: Options,
): Promise<(epochs: Epochs, settings: Options) => Epochs> {
  const review = value.type === "raw" ? await quietReview(value, options) : undefined;
  const count = value.type === "raw" && options.decisions === undefined ? epochsToDrop(value.info) : 0;
  if (count > 0)
    options.onNotice({
      code: "decision-not-honoured",
      ...advised(
        `The review of this recording rejected ${counted(count, "epoch")}, which cleaning could not take out.`,
        { goal: "drop those", option: "decisions" },
        { goal: "keep them", option: "decisions", value: null },
      ),
      facts: { about: "epochs", count },
    });
  return (epochs, settings) => (review ? withoutRejected(epochs, review, settings) : epochs);
}

/** Says so when epochs were rejected, but the job takes the recording whole. */
export async function noteUncut(value: { readonly type: string }, options: Options): Promise<void> {
  const review = value.type === "raw" ? await quietReview(value as Raw, options) : undefined;
  const count = review?.decisions.rejectedEpochs.length;
  if (!review || !count) return;
  const problem = `The recording is not cut into epochs here, so it keeps the data of ${counted(count, "rejected epoch")}.`;
  const remedy = { goal: "drop those", step: "give the decisions again when you cut epochs" };
  notHonoured(review, options, { about: "epochs", count }, problem, remedy);
}
