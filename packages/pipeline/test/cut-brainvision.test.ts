import { Annotations, Info, memoryFolder, memoryOutput, Raw } from "@epochal/core-spec";
import { writeRawBrainVision } from "@epochal/io-brainvision";
import { prepareEpochs } from "@epochal/pipeline";
import { collectNotices, failure } from "test-support";
import { expect, test } from "vitest";

const output = memoryOutput("r.vhdr");
await writeRawBrainVision(
  output,
  new Raw({
    info: new Info({ sfreq: 100, chNames: ["A"], chTypes: "eeg" }),
    data: { data: new Float64Array(1000), shape: [1, 1000] },
    annotations: new Annotations({ items: [2, 4, 8].map((onset) => ({ onset, description: "go" })) }),
  }),
);

function cutShort(name, bytes) {
  const files = new Map(output.files).set(name, output.files.get(name).subarray(0, -bytes));
  return memoryFolder([...files]).open("r.vhdr");
}

test("cut data are analysed only on request", async () => {
  const [file, options] = [await cutShort("r.eeg", 1600), { events: "go", onNotice() {} }];
  expect((await failure(() => prepareEpochs(file, options))).code).toBe("truncated-file");
  expect((await prepareEpochs(file, { ...options, allowDamaged: true })).length).toBe(2);
});

test("a cut marker file is only a notice", async () => {
  const { codes, onNotice } = collectNotices();
  const epochs = await prepareEpochs(await cutShort("r.vmrk", 8), { events: "go", onNotice });
  expect([epochs.length, codes.includes("truncated-file")]).toEqual([2, true]);
});
