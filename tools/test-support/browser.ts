import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import type { Page } from "playwright-core";

const BROWSER_NAMES = ["chromium", "chromium-browser", "google-chrome"];

function findChromium(): string {
  const onPath = (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => BROWSER_NAMES.map((name) => join(folder, name)));
  const found = process.env.EPOCHAL_CHROMIUM ?? onPath.find(existsSync);
  if (!found) throw new Error("Install Chromium (apt-get install chromium), or set EPOCHAL_CHROMIUM to it.");
  return found;
}

/** Runs `use` on a new page of the system's Chromium. An uncaught error in the page fails the call. */
export async function withBrowserPage<Result>(use: (page: Page) => Promise<Result>): Promise<Result> {
  const { chromium } = await import("playwright-core");
  const browser = await chromium.launch({ executablePath: findChromium(), args: ["--disable-quic"] });
  try {
    const page = await browser.newPage();
    const errors: Error[] = [];
    page.on("pageerror", (error) => errors.push(error));
    const result = await use(page);
    if (errors.length > 0) throw errors[0];
    return result;
  } finally {
    await browser.close();
  }
}
