import { averageByCondition, computeTfr, plot, prepareEpochs } from "@epochal/pipeline";
import { simulateRecording } from "@epochal/signal";
import { collectNotices, failure } from "test-support";
import { expect, test } from "vitest";

const raw = simulateRecording({ duration: 40, sfreq: 128 });
const events = ["stimulus/left", "stimulus/right"];
const tfr = { freqs: [10], nCycles: 2, picks: "Oz" };

async function pooledIn(job) {
  const { notices, onNotice } = collectNotices();
  await job(onNotice);
  return notices.filter(({ code }) => code === "events-pooled").map(({ facts }) => facts.choices);
}

test("a mean over several conditions says so, wherever it is taken", async () => {
  const epochs = await prepareEpochs(raw, { events });
  for (const job of [
    (onNotice) => computeTfr(raw, { ...tfr, events, onNotice }),
    (onNotice) => computeTfr(epochs, { ...tfr, onNotice }),
    (onNotice) => averageByCondition([epochs], { onNotice }),
    (onNotice) => plot("evoked", raw, { events, onNotice }),
    (onNotice) => plot("psd", raw, { events, onNotice }),
  ])
    expect(await pooledIn(job)).toEqual([events]);
});

test("one tag, single trials and averages by condition pool nothing", async () => {
  for (const options of [{ events: "stimulus" }, { events, output: "power" }, { events, byCondition: true }])
    expect(await pooledIn((onNotice) => computeTfr(raw, { ...tfr, ...options, onNotice }))).toEqual([]);
});

test("the TFR of each condition is the one that it has alone", async () => {
  const averages = await computeTfr(raw, { ...tfr, events, byCondition: true });
  expect(averages.map(({ comment }) => comment)).toEqual(events);
  for (const [i, tag] of events.entries())
    expect(
      await averages[i].equals((await computeTfr(raw, { ...tfr, events: tag })).with({ comment: tag })),
    ).toBe(true);
});

test("with ITC too, each condition has two averages, and single trials have no conditions to keep apart", async () => {
  const options = { ...tfr, events: ["left", "right"], byCondition: true };
  const averages = await computeTfr(raw, { ...options, output: "avg_power_itc" });
  expect(averages.map(({ comment }) => comment)).toEqual([
    "left/power",
    "left/itc",
    "right/power",
    "right/itc",
  ]);
  expect((await failure(() => computeTfr(raw, { ...options, output: "power" }))).code).toBe(
    "option-conflict",
  );
});

test("epochs that exist are rejected by channels that are not kept", async () => {
  const data = await raw.getData();
  const all = await prepareEpochs(raw, { events });
  data.data[all.events.items[1].sample - raw.firstSample] = 1e-2;
  const spiked = raw.with({ data }).setChannelTypes({ [raw.chNames[0]]: "ecg" });
  const source = await prepareEpochs(spiked, { events });
  const kept = await prepareEpochs(source, { picks: "Oz", reject: { ecg: 5e-3 } });
  expect([kept.chNames, kept.length]).toEqual([["Oz"], all.length - 1]);
  expect(kept.dropLog[all.trials.selection[1]]).toEqual([raw.chNames[0]]);
});
