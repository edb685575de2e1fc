import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { figureGrid, plotRaw, plotTfr, plotTfrJoint, writeReport } from "@epochal/viz";
import { build } from "esbuild";
import { scratchFolder, withBrowserPage } from "test-support";
import { expect, test } from "vitest";
import { FIGURES, HOSTILE, valuesNamed, valuesOf } from "../every-figure.js";
import { megInfo } from "../samples.js";

const scratch = scratchFolder();

/** A page in which `viz` and the test samples are bundled for a browser. */
async function withViz(use) {
  const contents = `import * as viz from "@epochal/viz"; import * as samples from "../samples.ts"; Object.assign(window, { viz }, samples);`;
  const resolveDir = fileURLToPath(new URL(".", import.meta.url));
  const { outputFiles } = await build({
    stdin: { contents, resolveDir },
    bundle: true,
    write: false,
    conditions: ["@epochal/source"],
    logLevel: "error",
  });
  return withBrowserPage(async (page) => {
    await page.setViewportSize({ width: 1300, height: 1000 });
    await page.addScriptTag({ content: outputFiles[0].text });
    await page.evaluate(
      "window.show = async (figure) => { document.body.replaceChildren((await figure).toElement()); }",
    );
    return use(page);
  });
}

async function pointAt(page, target, across, down) {
  await target.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await target.boundingBox();
  await page.mouse.move(x + across * width, y + down * height);
  return page.locator("[role=tooltip]:visible").innerText();
}

const BURST = [22.5 / 31, 2.5 / 6];

test("a page makes a PDF with the font that it is given, and asks for one otherwise", () =>
  withViz(async (page) => {
    const file = createRequire(import.meta.url).resolve("dejavu-fonts-ttf/ttf/DejaVuSans.ttf");
    const [problem, pdf] = await page.evaluate(
      async (base64) => {
        const figure = await window.viz.plotTfr(window.tfrOf(window.burst));
        const font = await window.viz.loadFont(Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0)));
        const bytes = await figure.toPdf({ width: "2in", height: "3in", fontSize: 5, font });
        return [await figure.toPdf().catch(String), new TextDecoder("latin1").decode(bytes)];
      },
      readFileSync(file, "base64"),
    );
    expect(problem).toContain("loadFont");
    expect(pdf).toMatch(/MediaBox \[0 0 144 216\]/);
    expect(pdf).toMatch(/\+DejaVuSans .*\/FontFile2/);
  }));

test("hovering reads out the value under the pointer, at any size of the figure", () =>
  withViz(async (page) => {
    await page.evaluate(`show(viz.plotTfr(tfrOf(burst), { picks: "Left" }))`);
    for (const width of ["auto", "300px"]) {
      await page.evaluate(`document.body.style.width = "${width}"`);
      expect(await pointAt(page, page.locator("[data-live=raster]"), ...BURST)).toBe(
        "Time: 0.6 s\nFrequency: 20 Hz\nPower: 20 µV²",
      );
    }
    await page.mouse.move(1200, 900);
    expect(await page.locator("[role=tooltip]:visible").count()).toBe(0);

    await page.evaluate(
      `show(viz.plotEvoked(evokedOf((name, time) => (name === "Back" && time === 0.2 ? 7 : 0))))`,
    );
    expect(await pointAt(page, page.locator("[data-live=points]"), 0.5, 0.05)).toBe(
      "Back\nTime: 0.2 s\nAmplitude: 7 µV",
    );
  }));

test("dragging a colour bar changes its own images, and a double click resets it", () =>
  withViz(async (page) => {
    await page.evaluate(
      `show(viz.plotTfr(tfrOf(burst), { picks: ["Right", "Left"], columns: 2, ...LOG_RATIO }))`,
    );
    const bar = page.locator(".colorbar").first();
    const ticks = () =>
      page
        .locator(".colorbar")
        .evaluateAll((bars) => bars.map((one) => one.querySelector("text").textContent));
    const dip = () =>
      page
        .locator("[data-live=raster]")
        .first()
        .evaluate(async (element) => {
          const image = Object.assign(new Image(), { src: element.href.baseVal });
          await image.decode();
          const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
          context.drawImage(image, 0, 0);
          return [...context.getImageData((16.5 / 31) * image.width, (4.5 / 6) * image.height, 1, 1).data];
        });
    const before = await dip();
    await pointAt(page, bar.locator("image"), 0.5, 0.95);
    await page.mouse.down();
    const { x, y } = await bar.boundingBox();
    await page.mouse.move(x + 60, y + 10, { steps: 3 });
    await page.mouse.up();
    expect([await dip(), await ticks()]).toEqual([
      [5, 48, 97, 255],
      [expect.stringMatching(/^−0\.[12]/), "−1.0"],
    ]);

    await bar.locator("image").dblclick();
    expect([await dip(), await ticks()]).toEqual([before, ["−1.0", "−1.0"]]);
    await bar.press("Shift+ArrowUp");
    expect(await dip()).not.toEqual(before);
    await bar.press("Home");
    expect(await dip()).toEqual(before);
  }));

test("a click on a sensor opens its TFR, which is live too", () =>
  withViz(async (page) => {
    for (const [plot, sensor] of [
      ["plotTfrTopo", "[aria-label=Left]"],
      ["plotTfrJoint", "[aria-label^='Left:']"],
    ]) {
      await page.evaluate(`show(viz.${plot}(tfrOf(burst), LOG_RATIO))`);
      await page.click(sensor);
      expect(await pointAt(page, page.locator("dialog [data-live=raster]"), ...BURST)).toContain(
        "Power: 1 log₁₀ ratio",
      );
      await page.keyboard.press("Escape");
      await page.locator("dialog").waitFor({ state: "detached" });
    }
  }));

test("a page makes a PNG without Node's renderer", () =>
  withViz(async (page) => {
    const [width, bytes] = await page.evaluate(
      `viz.plotTfr(tfrOf(burst)).then(async (figure) => [figure.width, [...await figure.toPng()]])`,
    );
    expect(Buffer.from(bytes).readUInt32BE(16)).toBe(2 * width);
  }));

test("no label is clipped or touches another, as Chromium measures them", async () => {
  const long = "W".repeat(40) + " 日本語の条件".repeat(12);
  const cases = [
    [valuesOf()],
    [valuesOf({ info: megInfo, change: (_, value) => 1e-9 * value })],
    [valuesNamed(long), { title: long }],
    [valuesOf({ change: (_, value) => 1e9 * value }), { width: 110, height: 60, tileWidth: 40 }],
  ];
  const figures = [];
  for (const [name, draw] of Object.entries(FIGURES))
    for (const [i, [values, options]] of cases.entries())
      figures.push([`${name} ${i}`, await draw(values, options)]);
  const { tfr, raw } = valuesOf();
  const crowded = await plotTfrJoint(tfr, { timefreqs: Array.from({ length: 9 }, (_, i) => [0.9, 5 + i]) });
  figures.push([
    "grid",
    figureGrid([crowded, await plotRaw(raw), await plotTfr(tfr, { combine: null })], {
      letters: true,
      title: long,
    }),
  ]);

  const faults = await withBrowserPage(async (page) => {
    await page.setContent(
      figures.map(([name, figure]) => `<div id="${name}">${figure.toSvg()}</div>`).join(""),
    );
    return page.evaluate(() =>
      [...document.querySelectorAll("div")].flatMap((host) => {
        const frame = host.querySelector("svg").getBoundingClientRect();
        const boxes = [...host.querySelectorAll("text")].map((text) => ({
          ...text.getBoundingClientRect().toJSON(),
          text: text.textContent,
        }));
        const meet = (a, b) =>
          Math.min(a.right, b.right) - Math.max(a.left, b.left) > 0.5 &&
          Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 1;
        return boxes.flatMap((a, i) => [
          ...(a.left < frame.left || a.top < frame.top || a.right > frame.right || a.bottom > frame.bottom
            ? [`${host.id}: ${a.text} is clipped`]
            : []),
          ...boxes.slice(0, i).flatMap((b) => (meet(a, b) ? `${host.id}: ${a.text} meets ${b.text}` : [])),
        ]);
      }),
    );
  });
  expect(faults).toEqual([]);
});

test("a report is live from its one file, and names in it stay text", async () => {
  const notices = [{ code: HOSTILE, message: HOSTILE, place: { file: HOSTILE } }];
  await writeReport(scratch("report.html"), {
    ...valuesNamed(HOSTILE),
    title: `</title>${HOSTILE}`,
    command: HOSTILE,
    notices,
  });
  await withBrowserPage(async (page) => {
    const [requests, complaints] = [[], []];
    page.on("request", (request) => request.url().startsWith("data:") || requests.push(request.url()));
    page.on("console", (message) => complaints.push(message.text()));
    const url = pathToFileURL(scratch("report.html")).href;
    await page.goto(url);
    expect([await page.title(), await page.innerText("pre")]).toEqual([`</title>${HOSTILE}`, HOSTILE]);
    expect((await pointAt(page, page.locator("image[role=button]").first(), 0.5, 0.5)).split("\n")[0]).toBe(
      HOSTILE,
    );
    await page.locator("image[aria-label=Left]").press("Enter");
    expect(await pointAt(page, page.locator("dialog [data-live=raster]"), ...BURST)).toContain(
      "Power: 1 log₁₀ ratio",
    );
    expect([await page.locator("script").count(), await page.locator("img").count()]).toEqual([1, 0]);
    expect([requests, complaints]).toEqual([[url], []]);
  });
});
