import { ICA, Info, memoryOutput } from "@epochal/core-spec";
import { readIcaFif, readRawFif, writeIcaFif } from "@epochal/io-fif";
import { scratchFolder } from "test-support";
import { expect, test } from "vitest";

const scratch = scratchFolder();
const info = new Info({
  sfreq: "1000/3",
  chNames: ["Fz", "a name of more than 15 letters", "α:1"],
  chTypes: "eeg",
});
const ica = new ICA({
  info,
  unmixing: [[1e5, 2e5, 3e5]],
  components: [{ label: "a;b", scores: { eog: 1 / 3 } }],
});

test.each([
  ["at right angles", ica],
  ["oblique", ica.with({ maps: [[1e-5, 0, 0]], mean: [1e-6, 2e-6, 0] })],
])("a decomposition comes back exactly: %s", async (name, value) => {
  await writeIcaFif(scratch(`${name}-ica.fif`), value);
  expect((await readIcaFif(scratch(`${name}-ica.fif`))).toJSON()).toEqual(value.toJSON());
  await expect(readRawFif(scratch(`${name}-ica.fif`))).rejects.toThrow(/holds a decomposition.*readIcaFif/);
});

test("maps that MNE would compute otherwise are refused", async () => {
  const odd = ica.with({ maps: [[1, 1, 1]] });
  await expect(writeIcaFif(memoryOutput("x-ica.fif"), odd)).rejects.toMatchObject({ code: "unsupported" });
});
