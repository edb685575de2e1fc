// A review's decisions, made on data of any kind as far as that kind allows.
import { type AnyContainer, type Epochs, isValue, KIND_NAMES, type Raw } from "@epochal/core-spec";
import { counted, quoteList } from "@epochal/core-spec/plugin";
import { concernsGood } from "@epochal/signal/kernel";
import { taskOf } from "../options/steps.js";
import { withoutComponents } from "./components.js";
import { dropped, withoutRejected } from "./epochs.js";
import { interpolatedChannels } from "./history.js";
import { notHonoured, type Options, type Review } from "./review.js";

/** With the review's bad channels marked, and its good ones not. One that was interpolated since is bad no more. */
export function withChannels<Value extends AnyContainer>(
  value: Value,
  review: Review,
  options: Options,
): Value {
  const { badChannels, goodChannels } = review.decisions;
  const { info } = value;
  const lacking = badChannels.filter((name) => info.indexOf(name) < 0);
  if (lacking.length > 0) {
    const problem = `The review marks channels as bad that these data lack: ${quoteList(lacking)}.`;
    notHonoured(review, options, { about: "channels", count: lacking.length }, problem);
  }
  const mended = interpolatedChannels(info);
  const lost = goodChannels.filter((name) => mended.includes(name));
  if (lost.length > 0) {
    const problem = `The review keeps channels as good that were interpolated in these data: ${quoteList(lost)}.`;
    notHonoured(review, options, { about: "channels", count: lost.length }, problem);
  }
  const added = badChannels.filter((name) => !lacking.includes(name) && !mended.includes(name));
  return value.setBads(
    [...new Set([...info.bads, ...added])].filter((name) => !goodChannels.includes(name)),
  ) as Value;
}

export function withSpans(raw: Raw, { decisions, file }: Review, options: Options): Raw {
  const onNotice: Options["onNotice"] = (notice) => options.onNotice({ ...notice, place: { file } });
  const revised = decisions.revise(raw.annotations, { onNotice });
  return revised === raw.annotations ? raw : raw.setAnnotations(revised, { onMissing: "keep", onNotice });
}

/** A new bad span drops the epochs that it meets. But no epoch can be cut again, or brought back. */
function withSpansOfEpochs(epochs: Epochs, review: Review, options: Options): Epochs {
  const { decisions } = review;
  const before = epochs.annotations;
  const annotations = decisions.revise(before, taskOf(options));
  const { added, removed } = decisions.withChanges(before, annotations);
  const reasons = new Set(epochs.dropLog.flat());
  const count =
    added.filter(({ isBad }) => !isBad).length +
    removed.filter(({ isBad, description }) => !isBad || reasons.has(description)).length;
  if (count > 0)
    notHonoured(
      review,
      options,
      { about: "spans", count },
      `The epochs are cut already, so ${counted(count, "change")} to events and bad spans cannot move one or bring one back.`,
      { goal: "use those", step: "cut the epochs from the recording again" },
    );
  const bad = [...decisions.added, ...decisions.accepted].filter(
    (item) => item.isBad && concernsGood(item, epochs.info),
  );
  const met = epochs.with({ annotations: before.with({ items: bad }) }).annotationsPerEpoch();
  const reasonOf = (position: number): string[] => [...met[position].count().keys()];
  return dropped(epochs.with({ annotations }), reasonOf, "for the review's bad spans", options);
}

/** Says which decisions come too late for data that are averaged or transformed. */
function noteTooLate(value: AnyContainer, review: Review, hasTrials: boolean, options: Options): void {
  const { added, removed, accepted, rejectedEpochs, components } = review.decisions;
  const counts = {
    spans: value.type === "epochs" ? 0 : added.length + removed.length + accepted.length,
    epochs: hasTrials ? 0 : rejectedEpochs.length,
    components: isValue(value, "epochs", "evoked") ? 0 : (components?.exclude.length ?? 0),
  };
  for (const about of ["spans", "epochs", "components"] as const) {
    if (counts[about] === 0) continue;
    const problem = `The decisions about ${about} cannot be carried out on ${KIND_NAMES[value.type]}.`;
    const remedy = { goal: "use them", step: "give them to the step that reads the recording" };
    notHonoured(review, options, { about, count: counts[about] }, problem, remedy);
  }
}

/** With the decisions about channels, spans and epochs. A recording loses its rejected epochs when it is cut. */
export function withMarksOf(given: AnyContainer, review: Review, options: Options): AnyContainer {
  const value = withChannels(given, review, options);
  if (value.type === "raw") return withSpans(value, review, options);
  const hasTrials = "trials" in value && value.trials !== null;
  noteTooLate(value, review, hasTrials, options);
  const kept = hasTrials ? withoutRejected(value as Epochs, review, options) : value;
  return kept.type === "epochs" ? withSpansOfEpochs(kept, review, options) : kept;
}

/** The last step of opening, as it goes by the bad channels. */
export function withoutExcluded(
  value: AnyContainer,
  review: Review,
  options: Options,
): Promise<AnyContainer> {
  return isValue(value, "raw", "epochs", "evoked")
    ? withoutComponents(value, review, options)
    : Promise.resolve(value);
}
