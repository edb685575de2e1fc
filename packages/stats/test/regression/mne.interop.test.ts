import { Events, Table } from "@epochal/core-spec";
import { linearRegression, linearRegressionRaw } from "@epochal/stats";
import { python, relativeError, seededRandom } from "test-support";
import { expect, test } from "vitest";
import { epochsOf, quiet, rawOf, valuesOf } from "../builders.js";

const random = seededRandom(1);
const noise = (length) => Array.from({ length }, () => random() - 0.5);

test("coefficients, errors, t and p equal MNE's, with SciPy's splines", async () => {
  const [x, z] = [noise(30), noise(30)];
  const epochs = epochsOf(30, random, { metadata: { x, z } });
  const fit = await linearRegression(epochs, { formula: "x * condition + spline(z, 5)", ...quiet });
  const theirs = await python(
    `import mne, numpy as np
from scipy.interpolate import BSpline
x, z, b = np.array(args["x"]), np.array(args["z"]), np.arange(30) % 2
knots = np.quantile(z, [0, 0, 0, 0, 1 / 3, 2 / 3, 1, 1, 1, 1])
design = np.c_[np.ones(30), x, b, x * b, BSpline.design_matrix(z, knots, 3).toarray()[:, 1:]]
epochs = mne.EpochsArray(np.reshape(args["data"], (30, 2, 8)), mne.create_info(2, 10, "eeg"))
fits = mne.stats.linear_regression(epochs, design).values()
emit([[fit[part].data for fit in fits] for part in range(4)])`,
    { x, z, data: await valuesOf([epochs]) },
  );
  for (const [i, part] of ["beta", "stderr", "tVal", "pVal"].entries())
    expect(relativeError(await valuesOf(fit[part]), theirs[i]), part).toBeLessThan(1e-10);
});

test("a deconvolution equals MNE's, with a covariate, rejection and events at both ends", async () => {
  const data = [noise(3000).with(1234, 50), noise(3000)];
  const rows = Array.from({ length: 150 }, (_, i) => [
    20 * i + Math.floor(19 * random()),
    0,
    random() < 0.5 ? 1 : 2,
  ]);
  const size = rows.map(([, , code]) => (code === 1 ? random() : 0));
  const { beta } = await linearRegressionRaw(rawOf(data), {
    events: new Events({ items: rows, eventId: { a: 1, b: 2 } }),
    metadata: new Table({ size }),
    ...{ formula: { a: "size", b: "1" }, tmin: -0.2, tmax: 0.4, reject: { eeg: 10 }, ...quiet },
  });
  const theirs = await python(
    `import mne, numpy as np
raw = mne.io.RawArray(args["data"], mne.create_info(2, 100, "eeg"))
size = {"size": np.array(args["size"])}
fit = mne.stats.linear_regression_raw(raw, np.array(args["rows"]), {"a": 1, "b": 2}, -0.2, 0.4, size, {"eeg": 10})
emit([fit[name].data for name in ("a", "size", "b")])`,
    { data, rows, size },
  );
  expect(relativeError(await valuesOf(beta), theirs)).toBeLessThan(1e-10);
});
