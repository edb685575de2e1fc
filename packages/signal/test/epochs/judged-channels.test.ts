import { Annotations, Info, Raw } from "@epochal/core-spec";
import { getCleanData, makeEpochs } from "@epochal/signal";
import { failure } from "test-support";
import { expect, test } from "vitest";

const info = new Info({ sfreq: 100, chNames: ["Cz", "T8", "EOG"], chTypes: ["eeg", "eeg", "eog"] });
const data = new Float64Array(3000);
data[1000 + 310] = data[2000 + 510] = 2e-4;
const raw = new Raw({ info, data: { data, shape: [3, 1000] } });
const events = [100, 300, 500].map((sample) => [sample, 0, 1]);

test.each([false, true])("a limit judges a type that is not kept, with preload %s", async (preload) => {
  const epochs = await makeEpochs(raw, { events, picks: "Cz", reject: { eeg: 1e-4, eog: 1e-4 }, preload });
  expect([epochs.chNames, epochs.dropLog]).toEqual([["Cz"], [[], [], ["EOG"]]]);
});

test("a limit for a type that the recording lacks lists all that it has", async () => {
  const error = await failure(() => makeEpochs(raw, { events, picks: "eeg", reject: { mag: 1e-12 } }));
  expect(error.message).toContain('There are: "eeg", "eog"');
});

test("a span on a channel that is already bad drops no epoch and no sample", async () => {
  const spanOn = (...names) =>
    raw.setAnnotations(
      new Annotations({ items: [{ onset: 0, duration: 10, description: "BAD", chNames: names }] }),
    );
  const marked = spanOn("T8").setBads(["T8"]);
  expect((await makeEpochs(marked, { events })).length).toBe(3);
  expect((await getCleanData(marked)).shape).toEqual([3, 1000]);
  expect((await makeEpochs(spanOn("T8"), { events })).length).toBe(0);
  expect((await makeEpochs(spanOn("T8", "Cz").setBads(["T8"]), { events })).length).toBe(0);
});
