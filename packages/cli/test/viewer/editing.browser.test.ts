import { readFileSync, rmSync } from "node:fs";
import { Annotations, Events, Info, Raw, spanToSamples } from "@epochal/core-spec";
import { readRawFif, writeRawFif } from "@epochal/io-fif";
import { makeEpochs } from "@epochal/signal";
import { scratchFolder } from "test-support";
import { expect, test } from "vitest";
import { done } from "../epochal.js";
import {
  drag,
  enter,
  inViewer,
  listed,
  pointAt,
  press,
  save,
  saveDecisions,
  selection,
  settled,
} from "./driving.js";

const scratch = scratchFolder();

/** At 300 Hz, whose times are no decimals, and with a first sample that is not 0. */
async function recording(name, nTimes, items, { chNames = ["A", "B", "C", "D"], measDate } = {}) {
  const data = Float64Array.from({ length: chNames.length * nTimes }, (_, i) => 1e-5 * Math.sin(i / 3));
  const raw = new Raw({
    info: new Info({ sfreq: 300, chNames, chTypes: "eeg", measDate }),
    data: { data, shape: [chNames.length, nTimes] },
    firstSample: 1001,
    annotations: new Annotations({ items }),
  });
  await writeRawFif(scratch(name), raw);
  return scratch(name);
}

/** 100 samples, so that a hundredth of the width is a sample. */
const short = await recording("short_raw.fif", 100, [
  { onset: "10/300", duration: "10/300", description: "cue", extras: { trial: 3 }, hed: "Sensory-event" },
  { onset: "70/300", description: "press" },
  { onset: "80/300", duration: "10/300", description: "fixed", locked: true },
]);

async function withSaved(path, saved) {
  await done`convert ${path} ${scratch("out_raw.fif")} --annotations ${saved} --overwrite`;
  return readRawFif(scratch("out_raw.fif"));
}

test("an annotation that is dragged to the end and saved rejects the last sample", async () => {
  const path = await recording("long_raw.fif", 6001, [{ onset: 7, duration: 1, description: "BAD_drift" }]);
  const before = readFileSync(path);
  const saved = await inViewer([path], async (page) => {
    // The window holds half of the recording. Held past its edge, the drag scrolls to the end.
    const beforeRelease = () =>
      expect.poll(() => selection(page), { timeout: 60_000 }).toBe("BAD_drift 5701 300");
    await drag(page, 0.75, 1.1, { beforeRelease });
    return save(page, ".json", scratch);
  });
  expect(readFileSync(path).equals(before)).toBe(true);
  const marked = await withSaved(path, saved);
  expect(String(marked.annotations.at(0).end)).toBe("6001/300");
  const events = new Events({
    items: [2200, 5700, 5701, 6000].map((sample) => ({ sample: 1001 + sample, code: 1 })),
  });
  const kept = async (raw) =>
    (await makeEpochs(raw, { events, tmin: 0, tmax: 0, baseline: null })).trials.dropLog;
  expect(await kept(await readRawFif(path))).toEqual([["BAD_drift"], [], [], []]);
  expect(await kept(marked)).toEqual([[], [], ["BAD_drift"], ["BAD_drift"]]);
});

test("the mouse draws, moves and resizes on exact samples, and each step can be undone", () =>
  inViewer([short], async (page) => {
    await drag(page, 0.403, 0.298);
    expect(await selection(page)).toBe("BAD_manual 30 10");
    await drag(page, 0.35, 0.452);
    expect(await selection(page)).toBe("BAD_manual 40 10");
    await drag(page, 0.4, 0.37);
    expect(await selection(page)).toBe("BAD_manual 37 13");
    await drag(page, 0.5, 1.02);
    expect(await selection(page)).toBe("BAD_manual 37 63");
    await press(page, "r");
    await page.keyboard.type("BAD_a n+0");
    await press(page, "Enter", "Delete");
    expect(await listed(page)).toEqual(["cue", "press", "fixed"]);
    for (const state of [
      "BAD_a n+0 37 63",
      "BAD_manual 37 63",
      "BAD_manual 37 13",
      "BAD_manual 40 10",
      "BAD_manual 30 10",
      null,
    ]) {
      await press(page, "Control+z");
      expect(await selection(page)).toBe(state);
    }
    expect(await page.getByText("Unsaved edits").isVisible()).toBe(false);
    await drag(page, 0.15, 0.5, { beforeRelease: () => page.keyboard.press("Escape") });
    expect(await selection(page)).toBe("cue 10 10");
    await page.mouse.dblclick(...(await pointAt(page, 0.55)));
    await settled(page);
    expect(await selection(page)).toBe("BAD_manual 55 0");
  }));

test("a drag from an event that is not selected draws a span, and leaves the event", () =>
  inViewer([short], async (page) => {
    await drag(page, 0.7, 0.6);
    expect(await selection(page)).toBe("BAD_manual 60 10");
    await press(page, "Delete");
    await page.mouse.click(...(await pointAt(page, 0.7)));
    await drag(page, 0.7, 0.6);
    expect(await selection(page)).toBe("press 60 0");
  }));

test("a drag beside a marker of one sample, or inside a span that fills the window, draws and shifts neither", async () => {
  const items = [
    { onset: 0, duration: 20, description: "stage" },
    { onset: 5, duration: "1/300", description: "marker" },
  ];
  const path = await recording("staged_raw.fif", 9000, items);
  await inViewer([path], async (page) => {
    await drag(page, 0.498, 0.4);
    await drag(page, 0.7, 0.8);
    await page.mouse.dblclick(...(await pointAt(page, 0.9)));
    await settled(page);
    expect(await selection(page)).toMatch(/^BAD_manual 2[67]\d\d 0$/);
    const saved = JSON.parse(readFileSync(await save(page, ".json", scratch), "utf8")).items;
    expect(saved).toHaveLength(5);
    expect(saved.filter(({ description }) => description !== "BAD_manual")).toEqual(
      new Annotations({ items }).toJSON().items,
    );
    await page.mouse.click(...(await pointAt(page, 0.1)));
    await drag(page, 0.1, 0.2);
    expect(await selection(page)).toMatch(/^stage (29|30)\d 6000$/);
  });
});

test("saved work is taken up by opening it together with its recording", () =>
  inViewer([short], async (page) => {
    await drag(page, 0.3, 0.4);
    const saved = await save(page, ".json", scratch);
    await press(page, "Control+z");
    await page.reload();
    await settled(page);
    await page.locator("input[type=file]").setInputFiles([saved, short]);
    await page.getByRole("button", { name: "Replace" }).click();
    await expect.poll(() => listed(page)).toEqual(["cue", "BAD_manual", "press", "fixed"]);
  }));

test("the keys alone find an annotation, show its extras and HED, and mark the last sample", () =>
  inViewer([short], async (page) => {
    await press(page, "n", "k", "k", "j");
    expect(await selection(page)).toBe("cue 11 10");
    expect(await page.locator(".inspector dl").innerText()).toMatch(
      /\(11\/300\).*HED\s+Sensory-event\s+trial\s+3/s,
    );
    await press(page, "a");
    await enter(page, "Samples", "1");
    await enter(page, "First sample", "5000");
    expect(await selection(page)).toBe("BAD_manual 99 1");
    await press(page, "?");
    expect(await page.getByRole("dialog", { name: "Help" }).innerText()).toContain("Next annotation");
  }));

test("a locked annotation does not move, by mouse or by key", () =>
  inViewer([short], async (page) => {
    for (const from of [0.85, 0.9]) await drag(page, from, 0.4);
    await press(page, "k", "Delete");
    expect(await selection(page)).toBe("fixed 80 10");
    expect(await page.getByRole("status").innerText()).toContain("is locked");
    expect(await page.getByLabel("Label", { exact: true }).isDisabled()).toBe(true);
    expect(await page.getByText("Unsaved edits").isVisible()).toBe(false);
  }));

test.each([undefined, "2020-02-03T04:05:06.123456Z"])(
  "every format puts each annotation back on its samples and channels (date %s)",
  async (measDate) => {
    const path = await recording(
      `${measDate ? "dated" : "plain"}_raw.fif`,
      100,
      [{ onset: "1/300", description: "a,b" }],
      { measDate },
    );
    await inViewer([path], async (page) => {
      await drag(page, 0.97, 1.02);
      await page.getByRole("button", { name: "B", exact: true }).click({ modifiers: ["Control"] });
      await page.getByRole("button", { name: "C", exact: true }).click({ modifiers: ["Shift"] });
      await drag(page, 0.31, 0.44);
      for (const format of [".json", ".csv", ".txt", ".tsv", ".fif", ".pb", ".edf"]) {
        const saved = await save(page, format, scratch);
        expect(saved.endsWith(`-annot${format}`)).toBe(true);
        const { annotations } = await withSaved(path, saved);
        expect(
          annotations.items.map((item) => [item.description, spanToSamples(item, 300), item.chNames]),
          format,
        ).toEqual([
          ["a,b", { start: 1, stop: 1 }, []],
          ["BAD_manual", { start: 31, stop: 44 }, format === ".edf" ? [] : ["B", "C"]],
          ["BAD_manual", { start: 97, stop: 100 }, []],
        ]);
      }
      // An EDF file without signals has no channels to name, and its writer says so.
      expect(await page.getByRole("log").innerText()).toMatch(/-annot\.edf: .*channel/);
    });
  },
);

test("annotations come from a flag or from a file, which replaces or adds", async () => {
  const other = await recording("other_raw.fif", 100, [{ onset: "0.1", description: "other" }]);
  await done`convert ${short} ${scratch("short.csv")}`;
  await inViewer([short, "--annotations", other], async (page) => {
    expect(await listed(page)).toEqual(["other"]);
    for (const [answer, labels] of [
      ["Cancel", ["other"]],
      ["Add", ["cue", "other", "press", "fixed"]],
      ["Replace", ["cue", "press", "fixed"]],
    ]) {
      await page.locator("input[type=file]").setInputFiles(scratch("short.csv"));
      await page.getByRole("button", { name: answer }).click();
      await expect.poll(() => listed(page)).toEqual(labels);
    }
  });
});

test("leaving or opening another recording asks first, but only while edits are unsaved", () =>
  inViewer([short], async (page) => {
    const asked = [];
    page.on("dialog", (dialog) => asked.push(dialog.type()) && dialog.dismiss());
    await drag(page, 0.3, 0.4);
    await page.evaluate(() => setTimeout(() => location.reload()));
    await expect.poll(() => asked).toEqual(["beforeunload"]);
    await page.locator("input[type=file]").setInputFiles(short);
    await page.getByRole("dialog", { name: "Unsaved edits" }).getByRole("button", { name: "Cancel" }).click();
    expect(await listed(page)).toContain("BAD_manual");
    await saveDecisions(page);
    await page.reload();
    rmSync(scratch("short-decisions.json"));
    expect(asked).toHaveLength(1);
  }));

test("names with markup, quotes and ampersands stay text, and are saved unchanged", async () => {
  const hostile = `<script>window.hit=1</script><img src=x onerror="window.hit=1">'&amp;`;
  const item = {
    onset: "0.1",
    duration: "0.1",
    description: hostile,
    chNames: [hostile],
    extras: { [hostile]: hostile },
  };
  const name = `<b>"a'&amp;_raw.fif`;
  const path = await recording(name, 100, [{ ...item, hed: hostile, id: hostile }], {
    chNames: [hostile, "B"],
  });
  await inViewer([path], async (page) => {
    await press(page, "n");
    expect(await listed(page)).toEqual([hostile]);
    expect(await page.locator(".names button").allTextContents()).toEqual([hostile, "B"]);
    expect((await page.locator(".inspector dd").allTextContents()).slice(2)).toEqual(Array(4).fill(hostile));
    expect([await page.title(), await page.locator("h1").textContent()]).toEqual([`${name} – Epochal`, name]);
    await page
      .locator("input[type=file]")
      .setInputFiles({ name: "<img src=x>.bin", mimeType: "", buffer: Buffer.of(0) });
    await page.getByRole("log").getByText("<img src=x>.bin").waitFor();
    expect(await page.locator("img, b, script").count()).toBe(1);
    const saved = JSON.parse(readFileSync(await save(page, ".json", scratch), "utf8"));
    expect(saved.items).toEqual((await readRawFif(path)).annotations.toJSON().items);
  });
});
