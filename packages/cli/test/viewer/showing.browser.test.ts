import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { Annotations, Info, Raw } from "@epochal/core-spec";
import { rowSource } from "@epochal/core-spec/plugin";
import { simulateGaze } from "@epochal/eyetracking";
import { writeRawFif } from "@epochal/io-fif";
import { ASC_PREAMBLE, ascBlock, scratchFolder, withBrowserPage } from "test-support";
import { expect, test } from "vitest";
import { matFile, setOf } from "../../../io-eeglab/test/build-files.js";
import { session as xdfSession } from "../../../io-xdf/test/build-file.js";
import { done, writeRecording } from "../epochal.js";
import { drag, enter, inkColumns, inViewer, listed, pointAt, press, save, settled } from "./driving.js";
import { viewing, writeDataset } from "./viewing.js";

const scratch = scratchFolder();
const raw = await writeRecording(scratch("a_raw.fif"), { duration: 60, sfreq: 250 });
await writeRawFif(scratch("split_raw.fif"), raw, { splitSize: 1_500_000 });
writeFileSync(scratch("packed_raw.fif.gz"), gzipSync(readFileSync(scratch("a_raw.fif"))));
for (const name of ["e.edf", "b.bdf", "v.vhdr"]) await done`convert ${scratch("a_raw.fif")} ${scratch(name)}`;
await done`convert ${scratch("a_raw.fif")} ${scratch("f.set")} --fdt`;
writeFileSync(scratch("p.set"), matFile(setOf({ pnts: 2000 }), { packed: true }));
const gaze = simulateGaze({ duration: 12 });
writeFileSync(scratch("gaze.asc"), ASC_PREAMBLE + (await ascBlock(gaze)));
writeFileSync(scratch("s.xdf"), xdfSession());
const bids = await writeDataset(scratch("bids"), raw);
await done`view --page ${scratch("viewer.html")}`;
const staticPage = pathToFileURL(scratch("viewer.html")).href;

const named = (pattern, folder = "") =>
  readdirSync(scratch(folder))
    .filter((name) => pattern.test(name))
    .map((name) => scratch(folder, name));
const RECORDINGS = [
  [scratch("split_raw.fif"), named(/^split/)],
  ...["a_raw.fif", "packed_raw.fif.gz", "e.edf", "b.bdf", "gaze.asc", "s.xdf", "p.set"].map((name) => [
    scratch(name),
    [scratch(name)],
  ]),
  [scratch("f.set"), named(/^f\./)],
  [scratch("v.vhdr"), named(/^v\./)],
  [bids, [...named(/task-a/, "bids/sub-01/eeg"), ...named(/json$/, "bids")]],
];

/** The page has the file's channels and annotations, and draws its first and its last window. */
async function expectShown(page, path) {
  await page.getByRole("heading", { name: basename(path) }).waitFor();
  await settled(page);
  const facts = JSON.parse((await done`info ${path} --json`).stdout);
  expect(await page.locator(".names button").allTextContents()).toEqual(facts.ch_names);
  expect(await page.locator(".names .bad").allTextContents()).toEqual(facts.bads);
  expect(await page.locator(".list p").innerText()).toContain(` of ${facts.n_annotations} `);
  for (const key of ["Home", "End"]) {
    await press(page, key);
    const ink = await inkColumns(page);
    expect(ink.filter((pixels) => pixels > 0).length / ink.length, path).toBeGreaterThan(0.8);
  }
  await page.mouse.move(...(await pointAt(page, 0.9999)));
  expect(Number(/sample (\d+)/.exec(await page.locator(".readout").innerText())[1])).toBeGreaterThan(
    facts.n_times - 9,
  );
  expect(await page.locator(".error").allTextContents()).toEqual([]);
}

test("every format opens from the server", () =>
  withBrowserPage(async (page) => {
    expect(RECORDINGS[0][1].length).toBeGreaterThan(1);
    for (const [path] of RECORDINGS)
      await viewing([path], async (url) => {
        await page.goto(url);
        await expectShown(page, path);
      });
  }));

test("a recording that the server keeps open shows too, with the notices of opening it", async () => {
  await writeRecording(scratch("large_raw.fif"), { duration: 200, sfreq: 500 });
  const cut = readFileSync(scratch("large_raw.fif")).subarray(0, 2 ** 23 + 2 ** 20);
  writeFileSync(scratch("large_raw.fif.gz"), gzipSync(cut, { level: 0 }));
  await inViewer([scratch("large_raw.fif.gz")], async (page) => {
    expect(await page.evaluate(async () => (await (await fetch("recording.json")).json()).type)).toBe(
      "samples",
    );
    await expectShown(page, scratch("large_raw.fif.gz"));
    expect(await page.getByRole("log").innerText()).toContain("large_raw.fif.gz");
  });
});

test("every format opens in the page alone, with no request and no breach of its policy", () =>
  withBrowserPage(async (page) => {
    await page.goto(staticPage);
    const noise = [];
    page
      .on("request", (request) => noise.push(request.url()))
      .on("console", (line) => noise.push(line.text()));
    for (const [path, files] of RECORDINGS) {
      await page.locator("input[type=file]").setInputFiles(files);
      await expectShown(page, path);
    }
    await press(page, "Home");
    await page.getByRole("button", { name: "listed" }).click();
    await page.locator(".inspector").getByText("Sensory-event").waitFor();
    expect(noise).toEqual([]);
  }));

test("a dropped file opens, and its edits can be saved", () =>
  withBrowserPage(async (page) => {
    await page.goto(staticPage);
    await page.getByText("Drop a recording here").waitFor();
    const session = await page.context().newCDPSession(page);
    const data = { items: [], files: [scratch("e.edf")], dragOperationsMask: 1 };
    for (const type of ["dragEnter", "dragOver", "drop"])
      await session.send("Input.dispatchDragEvent", { type, x: 300, y: 300, data });
    await settled(page);
    await press(page, "a");
    expect(readFileSync(await save(page, ".txt", scratch), "utf8")).toMatch(/^4\.50*,1(\.0*)?,BAD_manual/m);
  }));

test("a long recording shows from a small part of its bytes, and whole, a spike of one sample is seen", async () => {
  const [nTimes, spike] = [3_600_000, 2_700_001];
  const fill = (out, channels, { start, stop }) => {
    for (let i = 0; i < out.length; i++) out[i] = 1e-5 * Math.sin(i);
    if (spike >= start && spike < stop && channels[1] === 1) out[stop - start + spike - start] = 1e-3;
  };
  const info = new Info({ sfreq: 1000, chNames: ["A", "B", "C", "D"], chTypes: "eeg" });
  const path = scratch("hour_raw.fif");
  await writeRawFif(path, new Raw({ info, data: rowSource({ shape: [4, nTimes], fill }) }));
  await viewing([path], (url) =>
    withBrowserPage(async (first) => {
      const page = await first.context().browser().newPage({ deviceScaleFactor: 2 });
      const sizes = [];
      page.on(
        "response",
        (response) => response.status() === 206 && sizes.push(Number(response.headers()["content-length"])),
      );
      await page.goto(url);
      await settled(page);
      expect(sizes.reduce((a, b) => a + b)).toBeLessThan(statSync(path).size / 20);
      await press(page, "0");
      expect(Math.max(...sizes)).toBeLessThanOrEqual(2 ** 22);
      const ink = await inkColumns(page);
      const [[left], [right]] = [await pointAt(page, 0), await pointAt(page, 1)];
      expect(ink.length).toBeCloseTo(2 * (right - left), -0.5);
      const usual = ink.toSorted((a, b) => a - b)[ink.length >> 1];
      const tall = [...ink.keys()].filter((column) => ink[column] > 1.1 * usual);
      expect(tall.length).toBeGreaterThan(0);
      for (const column of tall) expect(Math.abs(column - (ink.length * spike) / nTimes)).toBeLessThan(2.5);
    }),
  );
});

test("the wheel, the keys, the fields and the strip move the window", () =>
  inViewer([scratch("a_raw.fif")], async (page) => {
    const window = () =>
      Promise.all(
        ["From (s)", "Length (s)"].map(async (name) => Number(await page.getByLabel(name).inputValue())),
      );
    await press(page, "Shift+ArrowRight", "ArrowRight", "+");
    expect(await window()).toEqual([15, 5]);
    await page.mouse.move(...(await pointAt(page, 0.5)));
    await page.keyboard.down("Control");
    await page.mouse.wheel(0, 100);
    await page.keyboard.up("Control");
    await expect.poll(async () => (await window())[1]).toBeGreaterThan(7);
    await enter(page, "Length (s)", "4");
    await enter(page, "From (s)", "20");
    await drag(page, 0.75, 0.25, { down: 1.02 });
    expect((await window())[0]).toBeCloseTo(22, 1);
    await page.getByRole("slider", { name: "Place in the recording" }).click();
    await settled(page);
    expect((await window())[0]).toBeCloseTo(28, 0);
    await enter(page, "Channels", "3");
    await press(page, "PageDown", "ArrowDown");
    expect(await page.locator(".names button").allTextContents()).toEqual(raw.chNames.slice(4, 7));
    await page.mouse.wheel(0, -5000);
    await expect.poll(() => page.locator(".names button").allTextContents()).toEqual(raw.chNames.slice(0, 3));
  }));

test("positive is up, missing values leave a gap, and the readout gives the sample's value", async () => {
  const data = new Float64Array(200).fill(Number.NaN, 100).fill(Number.NaN, 60, 80).fill(5e-5, 20, 21);
  const info = new Info({ sfreq: 100, chNames: ["A", "dead"], chTypes: "eeg" });
  await writeRawFif(scratch("gap_raw.fif"), new Raw({ info, data: { data, shape: [2, 100] } }));
  await inViewer([scratch("gap_raw.fif")], async (page) => {
    const ink = await inkColumns(page);
    expect([0.5, 0.7].map((share) => ink[Math.round(share * ink.length)] > 0)).toEqual([true, false]);
    const [[x, middle], box] = [await pointAt(page, 0.2, 0.25), await page.locator(".plot").boundingBox()];
    const lowest = await page.locator("canvas.traces").evaluate((canvas, column) => {
      const { data } = canvas.getContext("2d").getImageData(column, 0, 1, canvas.height);
      return data.findLastIndex((value) => value > 0) / 4;
    }, x - box.x);
    expect(lowest).toBeGreaterThan(0);
    expect(box.y + lowest).toBeLessThan(middle - 20);
    await page.mouse.move(x, middle);
    expect(await page.locator(".readout").innerText()).toBe("A 50 µV at 0.20 s, sample 20");
  });
});

test.each([100, 5000])("a trace that strays far is cut off, and not drawn flat (%d Hz)", async (sfreq) => {
  const data = Float64Array.from({ length: 10 * sfreq }, (_, i) => 1e-5 * Math.sin(i));
  data.fill(1, 5 * sfreq, 5.2 * sfreq);
  const info = new Info({ sfreq, chNames: ["A"], chTypes: "eeg" });
  const path = scratch(`far${sfreq}_raw.fif`);
  await writeRawFif(path, new Raw({ info, data: { data, shape: [1, data.length] } }));
  const ink = await inViewer([path], inkColumns);
  expect([0.48, 0.51, 0.54].map((share) => ink[Math.round(share * ink.length)] > 0)).toEqual([
    true,
    false,
    true,
  ]);
});

test("100,000 annotations give a page of bounded size, in which one can be found", async () => {
  const items = Array.from({ length: 100_000 }, (_, i) => ({
    onset: `${i}/2000`,
    description: i === 77_777 ? "rare" : "tick",
  }));
  writeFileSync(scratch("many.json"), JSON.stringify(new Annotations({ items })));
  await inViewer([scratch("a_raw.fif"), "--annotations", scratch("many.json")], async (page) => {
    expect(await listed(page)).toHaveLength(100);
    await enter(page, "Filter by label", "RARE");
    await press(page, "n");
    expect(await listed(page)).toEqual(["rare"]);
  });
});
