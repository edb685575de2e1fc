import type { Epochs } from "@epochal/core-spec";
import { applyFunction } from "../rows/apply-function.js";
import { changedChannels } from "../rows/rows.js";

/** With each data channel's mean (order 0) or least-squares line (order 1) taken out of each epoch. */
export function detrendEpochs(epochs: Epochs, order: 0 | 1): Epochs {
  const picks = [...changedChannels(epochs.info, undefined, ["data", "ref_meg"])];
  if (picks.length === 0) return epochs;
  const count = epochs.nTimes;
  const middle = (count - 1) / 2;
  const spread = (count * (count * count - 1)) / 12;
  const subtractFit = (row: Float64Array): void => {
    let [sum, moment] = [0, 0];
    for (let i = 0; i < count; i++) {
      sum += row[i];
      moment += row[i] * (i - middle);
    }
    const slope = order === 1 && count > 1 ? moment / spread : 0;
    for (let i = 0; i < count; i++) row[i] -= sum / count + slope * (i - middle);
  };
  return applyFunction(epochs, subtractFit, { picks });
}
