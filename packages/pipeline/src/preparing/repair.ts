// The two ways of choosing epochs that look at all of them first: a limit from the data, and repair.
import { findRejectLimits, repairEpochs } from "@epochal/clean";
import type { Epochs, Raw } from "@epochal/core-spec";
import { type AmplitudeLimits, setEegReference } from "@epochal/signal";
import { type Job, taskOf } from "../options/steps.js";
import type { EpochingOptions } from "./options.js";

/** The options once `reject` is a set of limits. */
export type Limited = Job<Omit<EpochingOptions, "reject">> & { readonly reject?: AmplitudeLimits };

/** Gives the epochs of a recording, or a part of existing ones. */
export type Cut = (value: Raw | Epochs, options: Limited) => Promise<Epochs>;

const NO_LIMITS = { reject: undefined, flat: undefined };

export async function withLimits(
  value: Raw | Epochs,
  options: Job<EpochingOptions>,
  cut: Cut,
): Promise<Limited> {
  if (options.reject !== "auto") return { ...options, reject: options.reject };
  // The same epochs are cut again afterwards, and say it all then.
  const all = await cut(value, { ...options, ...NO_LIMITS, onNotice() {} });
  const reject = await findRejectLimits(all, taskOf(options, "Choosing limits"));
  const listed = Object.entries(reject).map(([type, limit]) => `${type}=${limit.toExponential(3)}`);
  const message = `Cross-validation chose the peak-to-peak limits ${listed.join(",")}.`;
  options.onNotice({ code: "limits-chosen", message, facts: { limits: reject } });
  return { ...options, reject };
}

export async function repaired(
  value: Raw | Epochs,
  maxChannels: number,
  options: Limited,
  cut: Cut,
): Promise<Epochs> {
  const { info } = value;
  const { reject, flat, rejectByAnnotation, refChannels } = options;
  // The spline needs every electrode, so the picks wait.
  const picks = options.picks === undefined ? info.chNames : info.pick(options.picks).chNames;
  const needed = [...picks, ...[refChannels ?? []].flat()];
  const types = ["eeg", ...Object.keys({ ...reject, ...flat })];
  const wide = info.channels
    .filter(({ name, type }) => types.includes(type) || needed.includes(name))
    .map(({ name }) => name);
  const { annotations } = value.pick(wide);
  const general = value.annotations.filter(({ isBad, chNames }) => !isBad || chNames.length === 0);
  const all = await cut(value.with({ annotations: general }), {
    ...options,
    ...NO_LIMITS,
    picks: options.picks === undefined ? undefined : wide,
    rejectByAnnotation: value.type === "raw" ? rejectByAnnotation : undefined,
  });
  const task = taskOf(options, "Repairing epochs");
  const mended = await repairEpochs(all.with({ annotations }), {
    maxChannels,
    reject,
    flat,
    rejectByAnnotation,
    ...task,
  });
  // The reference has spread each fault over all channels. Set again, it takes that back.
  const result = refChannels === undefined ? mended : setEegReference(mended, { refChannels, onNotice() {} });
  return options.picks === undefined ? result : result.pick(picks);
}
