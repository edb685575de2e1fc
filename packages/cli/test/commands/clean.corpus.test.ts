import { annotateBlinks, findBadChannels } from "@epochal/clean";
import { readRawFif } from "@epochal/io-fif";
import { filter, makeEpochs } from "@epochal/signal";
import { corpusPath, scratchFolder } from "test-support";
import { expect, test } from "vitest";
import { done } from "../epochal.js";

const scratch = scratchFolder();
const path = corpusPath("fif/attention_raw.fif");

test("cleaning a real recording takes its blinks away and leaves its response", async () => {
  await done`clean ${path} --filter 1:40 --ica auto -o ${scratch("clean_raw.fif")}`;
  const raw = await readRawFif(path);
  const { items } = await annotateBlinks(raw, { chName: "FPz" });
  const peaks = items.map(({ onset, extras }) => ({ onset: onset.add(extras.peak), description: "peak" }));
  const pair = [filter(raw, { lFreq: 1, hFreq: 40 }), await readRawFif(scratch("clean_raw.fif"))];
  const averages = (options) =>
    Promise.all(
      pair.map(async (one) => {
        const epochs = await makeEpochs(one.setAnnotations(raw.annotations.append(peaks)), options);
        return (await (await epochs.average()).getData()).data;
      }),
    );
  const blink = (
    await averages({ events: "peak", picks: "FPz", tmin: -0.5, tmax: 0.5, baseline: [-0.5, -0.3] })
  ).map((values) => Math.max(...values.map(Math.abs)));
  const [before, after] = await averages({ events: "stimulus", picks: ["Pz", "Oz", "PO7", "PO8"] });
  const change = Math.hypot(...after.map((value, i) => value - before[i])) / Math.hypot(...before);
  expect(peaks.length).toBeGreaterThan(10);
  expect(blink[1] / blink[0]).toBeLessThan(0.15);
  expect(change).toBeLessThan(0.2);
}, 120_000);

test("uneven mains hum and real blinks make no channel bad", async () => {
  expect(await findBadChannels(await readRawFif(path))).toEqual([]);
});
