import { applyIca, fitIca, icaSources } from "@epochal/clean";
import { readIcaFif, readRawFif, writeIcaFif, writeRawFif } from "@epochal/io-fif";
import { applyFunction, setEegReference } from "@epochal/signal";
import { rowsOf } from "@epochal/signal/kernel";
import { amariError, python, relativeError, scratchFolder } from "test-support";
import { expect, test } from "vitest";
import { mixture } from "./mixtures.js";

const scratch = scratchFolder();
const chTypes = ["eeg", "eeg", "mag", "eeg", "eeg", "mag", "eeg", "mag", "eeg", "eog"];
const offset = (row) => row.map((value) => value + row[0]);
const raw = setEegReference(applyFunction(mixture({ channels: 10, chTypes }).raw, offset).setBads(["E1"]));

/** Channel by channel, as tesla would vanish beside volts. */
async function expectSame(ours, path) {
  const theirs = rowsOf(await (await readRawFif(path)).getData());
  for (const [i, row] of rowsOf(await ours.getData()).entries())
    expect(relativeError(row, theirs[i])).toBeLessThan(1e-6);
}

const APPLY = `
def apply(ica, name):
    ica.apply(raw.copy()).save(f"{folder}/{name}_raw.fif", fmt="double", overwrite=True)
    ica.get_sources(raw).save(f"{folder}/{name}-sources_raw.fif", fmt="double", overwrite=True)
`;

async function expectMnesResult(ica, name) {
  await expectSame(await applyIca(raw, ica), scratch(`${name}_raw.fif`));
  await expectSame(await icaSources(raw, ica), scratch(`${name}-sources_raw.fif`));
}

async function inMne(script) {
  await writeRawFif(scratch("x_raw.fif"), raw, { overwrite: true });
  return python(`
folder = ${JSON.stringify(scratch())}
raw = mne.io.read_raw_fif(f"{folder}/x_raw.fif", preload=True)
${APPLY}${script}`);
}

test("MNE applies our decompositions as we do, and sees their labels", async () => {
  const full = await fitIca(raw);
  const ours = {
    picard: full.with({ exclude: [0, 2], components: full.components.with(2, { label: "eye" }) }),
    infomax: (await fitIca(raw, { method: "infomax", nComponents: 4 })).with({ exclude: [1] }),
  };
  for (const [name, ica] of Object.entries(ours)) await writeIcaFif(scratch(`${name}-ica.fif`), ica);
  const seen = await inMne(`
result = []
for name in ["picard", "infomax"]:
    ica = mne.preprocessing.read_ica(f"{folder}/{name}-ica.fif")
    apply(ica, name)
    repr(ica), ica.get_explained_variance_ratio(raw), ica.save(f"{folder}/again-ica.fif", overwrite=True)
    result.append([ica.method, ica.n_components_, ica.labels_])
emit(result)`);
  expect(seen).toEqual([
    ["picard", 7, { eog: [2] }],
    ["infomax", 4, {}],
  ]);
  for (const [name, ica] of Object.entries(ours)) await expectMnesResult(ica, name);
});

test("we apply MNE's decompositions as it does, also with a noise covariance, and it reads them back", async () => {
  await inMne(`
noise = mne.compute_raw_covariance(raw.copy().crop(0, 2))
for name, cov in [("plain", None), ("whitened", noise)]:
    ica = mne.preprocessing.ICA(5, method="picard", noise_cov=cov, rng=0).fit(raw)
    ica.exclude, ica.labels_ = [3, 1], {"ecg/0/E9": [1], "ecg": [1]}
    ica.save(f"{folder}/{name}-ica.fif")
    apply(ica, name)
`);
  for (const name of ["plain", "whitened"]) {
    const ica = await readIcaFif(scratch(`${name}-ica.fif`));
    expect([ica.exclude, ica.components[1].label, ica.nSamples]).toEqual([[1, 3], "heart", 6000]);
    await expectMnesResult(ica, name);
    await writeIcaFif(scratch(`${name}-back-ica.fif`), ica);
  }
  await inMne(`
for name in ["plain-back", "whitened-back"]:
    apply(mne.preprocessing.read_ica(f"{folder}/{name}-ica.fif"), name)
`);
  for (const name of ["plain", "whitened"])
    await expectMnesResult(await readIcaFif(scratch(`${name}-ica.fif`)), `${name}-back`);
});

test.each([
  ["picard", "True"],
  ["infomax", "False"],
])("%s reaches the optimum that python-picard reaches", async (method, ortho) => {
  const known = mixture().raw;
  await writeRawFif(scratch(`${method}-known_raw.fif`), known);
  await inMne(`
known = mne.io.read_raw_fif(f"{folder}/${method}-known_raw.fif", preload=True)
ica = mne.preprocessing.ICA(method="picard", fit_params=dict(ortho=${ortho}, extended=True), rng=0).fit(known)
ica.save(f"{folder}/${method}-peer-ica.fif")
`);
  const [ours, { maps }] = [
    await fitIca(known, { method }),
    await readIcaFif(scratch(`${method}-peer-ica.fif`)),
  ];
  expect(
    amariError(
      ours.unmixing,
      maps[0].map((_, c) => maps.map((map) => map[c])),
    ),
  ).toBeLessThan(1e-5);
});
