import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { applyIca } from "@epochal/clean";
import { Decisions } from "@epochal/core-spec";
import { load, save as saveValue } from "@epochal/pipeline";
import { filter, makeEpochs, setEegReference } from "@epochal/signal";
import { relativeError, scratchFolder, withBrowserPage } from "test-support";
import { expect, test } from "vitest";
import { done, writeRecording } from "../epochal.js";
import { drag, enter, listed, pointAt, press, saveDecisions, settled } from "./driving.js";
import { viewing } from "./viewing.js";

const scratch = scratchFolder();
const path = scratch("a_raw.fif");
await writeRecording(path, { duration: 30, sfreq: 100 });
await done`ica ${path} -o ${scratch("a-ica.fif")} --filter 1: --n-components 4 --exclude none`;
const [raw, ica] = [await load(path, { decisions: null }), await load(scratch("a-ica.fif"))];
const all = await makeEpochs(raw, { events: "stimulus", rejectByAnnotation: false });
const named = (page, name) => page.getByRole("button", { name, exact: true });

/** The channel, the microvolts and the sample under a point of the traces. */
async function readAt(page, across, down) {
  await page.mouse.move(...(await pointAt(page, across, down)));
  const [, name, value, sample] = /^(\S+) (\S+) µV .*?(\d+)$/.exec(
    await page.locator(".readout").innerText(),
  );
  return { name, value: Number(value.replace("−", "-")), sample: Number(sample) };
}

async function expectTraces(page, wanted) {
  await settled(page);
  const { name, value, sample } = await readAt(page, 0.4, 0.01);
  const { data } = await wanted.getData({ picks: [name], start: sample, stop: sample + 1 });
  expect(value).toBeCloseTo(data[0] * 1e6, 2);
}

async function review(page, url) {
  const before = readFileSync(path);
  await page.goto(url);
  await settled(page);
  await named(page, "Cz").click();
  await page.mouse.click(...(await pointAt(page, 0.02)));
  await named(page, "Components").click();
  await page.getByRole("button", { name: /^ICA001/ }).click();
  await press(page, "c", "v");
  await enter(page, "From (s)", String(all.events.items[2].sample / 100 - 5));
  await drag(page, 0.51, 0.53);
  await saveDecisions(page);
  expect(readFileSync(path).equals(before)).toBe(true);

  await page.reload();
  await settled(page);
  await page.getByText(`1 of ${all.length} epochs rejected`).waitFor();
  expect(await page.locator(".names .bad").allTextContents()).toEqual(["Cz"]);
  expect(await page.locator('.maps [aria-pressed="true"]').getAttribute("aria-label")).toBe("Component 1");
  await press(page, "v");
  await named(page, "Spans and events").click();
  await expect.poll(() => listed(page)).toContain("BAD_manual");
  expect(await page.getByText("Unsaved edits").isVisible()).toBe(false);
}

test("a channel, a span, an epoch and a component are saved, come back, and are honoured by epochs", async () => {
  const cleaned = await applyIca(raw, ica, { exclude: [1] });
  await withBrowserPage((page) =>
    viewing([path, "--events", "stimulus", "--ica", scratch("a-ica.fif")], async (url) => {
      await review(page, url);
      // The traces are what the commands compute.
      await expectTraces(page, cleaned);
      await enter(page, "High-pass (Hz)", "2");
      await enter(page, "Reference", "average");
      const filtered = await applyIca(filter(raw, { lFreq: 2 }), ica, { exclude: [1] });
      await expectTraces(page, setEegReference(filtered.setBads(["Cz"])));
      await enter(page, "Low-pass (Hz)", "1");
      await page.getByRole("log").getByText("must lie below").waitFor();
      expect(await page.getByLabel("Low-pass (Hz)").inputValue()).toBe("");

      const stale = await page.context().browser().newPage();
      await stale.goto(url);
      await settled(stale);
      await named(page, "Fz").click();
      await saveDecisions(page);
      await named(stale, "Pz").click();
      await named(stale, "Save").click();
      await stale.getByRole("dialog", { name: "Not saved" }).getByText("Another tab").waitFor();
    }),
  );
  const out = scratch("a-epo.fif");
  await done`epochs ${path} -o ${out} --events stimulus --decisions ${scratch("a-decisions.json")}`;
  const epochs = await load(out);
  const reasons = all.trials.selection.slice(0, 3).map((index) => epochs.dropLog[index]);
  expect([epochs.info.bads, reasons]).toEqual([
    ["Cz", "Fz"],
    [["USER"], [], ["BAD_manual"]],
  ]);
  const wanted = await makeEpochs(cleaned, { events: epochs.events });
  expect(relativeError((await epochs.getData()).data, (await wanted.getData()).data)).toBeLessThan(1e-6);
});

test("the keys alone judge proposals, mark a channel and reject an epoch, served or in the page alone", async () => {
  const marks = [3, 17].map((onset) => ({ onset, duration: 1, description: "BAD_muscle" }));
  const proposed = scratch("b_raw.fif");
  await saveValue(proposed, raw.setAnnotations(raw.annotations.append(marks)).setBads(["Oz"]));
  await saveValue(scratch("b-epo.fif"), all);
  await done`view --page ${scratch("viewer.html")}`;
  await withBrowserPage(async (page) => {
    await page.setViewportSize({ width: 600, height: 700 });
    await page.goto(pathToFileURL(scratch("viewer.html")).href);
    await page.locator("input[type=file]").setInputFiles(proposed);
    await settled(page);
    expect((await page.locator(".plot").boundingBox()).width).toBeGreaterThan(500);
    await press(page, ".", "x", "y", "x", "Shift+Tab", "ArrowDown");
    const [download] = await Promise.all([page.waitForEvent("download"), press(page, "Enter", "Control+s")]);
    const file = scratch(download.suggestedFilename());
    await download.saveAs(file);
    const { badChannels, goodChannels, accepted, removed } = await load(file);
    expect([file, badChannels, goodChannels]).toEqual([
      scratch("b-decisions.json"),
      [raw.chNames[1]],
      ["Oz"],
    ]);
    expect([accepted, removed].map(([{ onset }]) => Number(onset))).toEqual([3, 17]);

    await page.reload();
    await page.locator("input[type=file]").setInputFiles([file, proposed, scratch("a-ica.fif")]);
    await page.getByRole("status").getByText("Loaded b-decisions.json").waitFor();
    await named(page, "Components").waitFor();
    expect(await page.locator(".names .bad").allTextContents()).toEqual(badChannels);
    await saveDecisions(page);

    await viewing([scratch("b-epo.fif"), "--decisions", file], async (url) => {
      await page.goto(url);
      await settled(page);
      await press(page, "n", "n", "e", "b");
      expect(await page.locator(".names > *").allTextContents()).toContain("EEG");
      await saveDecisions(page);
    });
    const again = await load(file);
    expect(again.rejectedEpochs).toEqual([Decisions.epochsOf((await load(scratch("b-epo.fif"))).events)[1]]);
    expect([again.accepted, again.removed, again.goodChannels]).toEqual([accepted, removed, goodChannels]);
  });
});
