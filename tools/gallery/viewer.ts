// Takes docs/gallery/viewer.png from simulated data.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { run } from "@epochal/cli";
import { writeRawFif } from "@epochal/io-fif";
import { simulateRecording } from "@epochal/signal";
import { withBrowserPage } from "../test-support/browser.js";
import { writeSmallPng } from "./small-png.js";

const folder = mkdtempSync(join(tmpdir(), "epochal-viewer-"));
const [html, recording] = ["viewer.html", "demo_raw.fif"].map((name) => join(folder, name));
await writeRawFif(recording, simulateRecording());
await run(["view", "--page", html]);

const shot = await withBrowserPage(async (page) => {
  await page.setViewportSize({ width: 1280, height: 600 });
  await page.goto(pathToFileURL(html).href);
  await page.locator("input[type=file]").setInputFiles(recording);
  await page.getByLabel("Channels", { exact: true }).fill("16");
  await page.getByLabel("Filter by label").fill("BAD");
  await page.getByRole("button", { name: "Next annotation" }).click();
  await page.getByLabel("Filter by label").fill("");
  await page.getByLabel("Filter by label").blur();
  await page.evaluate(() => new Promise(requestAnimationFrame));
  await page.locator('.plot[aria-busy="false"]').waitFor();
  return page.screenshot();
});
rmSync(folder, { recursive: true });

writeSmallPng("docs/gallery/viewer.png", shot, 64);
