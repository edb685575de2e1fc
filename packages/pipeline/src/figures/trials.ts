// In a figure, picks choose the channels that are shown, and never the trials that count.
import type { Epochs, Raw } from "@epochal/core-spec";
import type { Job } from "../options/steps.js";
import { toEpochs } from "../preparing/epochs.js";
import type { EpochingOptions } from "../preparing/options.js";

/** The picked channels of the epochs that limits and bad spans leave when all channels are judged. */
export async function shownEpochs(value: Raw | Epochs, options: Job<EpochingOptions>): Promise<Epochs> {
  const { picks } = options;
  if (picks === undefined) return toEpochs(value, options);
  const picked = value.info.pick(picks);
  const judged = await toEpochs(value, { ...options, picks: undefined });
  if (picked.hasChannelType("data")) return judged.pick(picked.chNames);
  // Other channels are filtered and corrected only when they alone are picked.
  const unjudged = { reject: undefined, flat: undefined, repair: undefined };
  const own = await toEpochs(value, { ...options, ...unjudged, onNotice() {} });
  const kept = new Set(judged.trials.selection);
  const chosen = own.select(
    [...own.trials.selection.keys()].filter((i) => kept.has(own.trials.selection[i])),
  );
  return chosen.length === judged.length ? chosen.with({ trials: judged.trials }) : chosen;
}
