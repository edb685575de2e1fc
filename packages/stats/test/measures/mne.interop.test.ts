import { measure } from "@epochal/stats";
import { python, relativeError, seededRandom } from "test-support";
import { expect, test } from "vitest";
import { epochsOf, valuesOf } from "../builders.js";

test("peaks, areas and their latencies equal MNE's, in a window whose ends lie between samples", async () => {
  const random = seededRandom(1);
  const evoked = await epochsOf(1, () => random() - 0.4, { nTimes: 40, chNames: [..."ABCD"] }).average();
  const theirs = await python(
    `import mne, numpy as np
from mne.stats import erp
evoked = mne.EvokedArray(np.reshape(args, (4, 40)), mne.create_info(4, 10, "eeg"), -0.2)
def measures(mode):
    peak = erp.compute_peak(evoked, 0.33, 2.87, mode=mode.replace("intg", "abs"))
    area = erp.compute_frac_area_latency(evoked, 0.3, 0.33, 2.87, mode=mode)
    return np.array([peak.amplitude, peak.latency, area.area, area.fractional_area_latency])
emit([measures(mode) for mode in ("abs", "pos", "neg", "intg")])`,
    await valuesOf([evoked]),
  );
  for (const [i, polarity] of ["absolute", "positive", "negative", "signed"].entries()) {
    const table = await measure(evoked, {
      window: [0.33, 2.87],
      stats: ["peak", "area", "area_latency"],
      polarity,
      fraction: 0.3,
    });
    const ours = ["peak", "peak_latency", "area", "area_latency"].flatMap((name) => table.column(name));
    expect(relativeError(ours, theirs[i]), polarity).toBeLessThan(1e-12);
  }
});
