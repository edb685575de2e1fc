import { Info, memoryOutput, Raw } from "@epochal/core-spec";
import { readRawEdf, writeRawEdf } from "@epochal/io-edf";
import { expect, test } from "vitest";

async function read(options) {
  const channels = [
    { name: "C1", type: "eeg" },
    { name: "C12", type: "eeg" },
    { name: "Status", type: "stim" },
  ];
  const raw = new Raw({
    info: new Info({ sfreq: 10, channels }),
    data: { shape: [3, 10], data: new Float64Array(30) },
  });
  const output = memoryOutput("a.edf");
  await writeRawEdf(output, raw, { onNotice() {} });
  return (await readRawEdf(await output.open(), options)).info;
}

test('stimChannel "auto" is the default, as in MNE, and null is no trigger channel', async () => {
  expect((await read({ stimChannel: "auto" })).channels[2].type).toBe("stim");
  expect((await read({ stimChannel: null })).channels[2].type).not.toBe("stim");
});

test("one name to leave out does not take the names that are a part of it", async () => {
  expect((await read({ exclude: "C12" })).chNames).toEqual(["C1", "Status"]);
});
