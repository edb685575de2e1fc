// The viewer as a user meets it: by roles and labels, with the mouse and the keys.
import { withBrowserPage } from "test-support";
import { MARGIN } from "../../../viz/src/viewer/stage/frame.js";
import { viewing } from "./viewing.js";

/** Waits until the page has drawn what was asked for, with all of the window's data. */
export async function settled(page) {
  await page.locator(".plot").waitFor();
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  await page.locator('.plot[aria-busy="false"]').waitFor({ timeout: 120_000 });
}

export function inViewer(args, use) {
  return viewing(args, (url) =>
    withBrowserPage(async (page) => {
      await page.goto(url);
      await settled(page);
      return use(page);
    }),
  );
}

export async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
  await settled(page);
}

export async function enter(page, label, text) {
  await page.getByLabel(label, { exact: true }).fill(text);
  await press(page, "Enter");
}

/** The point at shares of the traces' width and height. */
export async function pointAt(page, across, down = 0.5) {
  const { x, y, width, height } = await page.locator(".plot").boundingBox();
  return [
    x + MARGIN.left + across * (width - MARGIN.left - MARGIN.right),
    y + MARGIN.top + down * (height - MARGIN.top - MARGIN.bottom),
  ];
}

export async function drag(page, from, to, { down = 0.5, beforeRelease } = {}) {
  await page.mouse.move(...(await pointAt(page, from, down)));
  await page.mouse.down();
  await page.mouse.move(...(await pointAt(page, to, down)), { steps: 4 });
  await beforeRelease?.();
  await page.mouse.up();
  await settled(page);
}

/** The selected annotation's label, first sample and number of samples. */
export async function selection(page) {
  const values = ["Label", "First sample", "Samples"].map((name) =>
    page.getByLabel(name, { exact: true }).inputValue(),
  );
  return (await page.locator(".inspector .form").isVisible()) ? (await Promise.all(values)).join(" ") : null;
}

export function listed(page) {
  return page.locator(".list li span").allTextContents();
}

/** Exports the annotations through the dialog, and gives the path of the download. */
export async function save(page, format, pathFor) {
  await page.getByRole("button", { name: "Export…" }).click();
  await page.getByLabel("Format").selectOption(format);
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: "Download" }).click(),
  ]);
  const path = pathFor(download.suggestedFilename());
  await download.saveAs(path);
  await settled(page);
  return path;
}

/** For each column of the traces' canvas, the pixels of ink in it. */
export function inkColumns(page) {
  return page.locator("canvas.traces").evaluate((canvas, margin) => {
    const [left, right] = [margin.left, margin.right].map((side) => Math.round(side * devicePixelRatio));
    const copy = new OffscreenCanvas(canvas.width - left - right, canvas.height).getContext("2d");
    copy.drawImage(canvas, -left, 0);
    const { data, width } = copy.getImageData(0, 0, copy.canvas.width, canvas.height);
    const ink = new Array(width).fill(0);
    for (let i = 0; i < data.length / 4; i++) ink[i % width] += data[4 * i + 3] / 255;
    return ink;
  }, MARGIN);
}

/** Saves the decisions by the keys, and waits for the page to say so. */
export async function saveDecisions(page) {
  await press(page, "Control+s");
  await page
    .getByRole("status")
    .getByText(/^Saved .*decisions/)
    .waitFor();
  await settled(page);
}
