import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { openInput } from "@epochal/core-spec";
import { fifFormat, readRawFif } from "@epochal/io-fif";
import { build } from "esbuild";
import { scratchFolder, withBrowserPage } from "test-support";
import { expect, test } from "vitest";
import { expectSame, fixture, ramp, toBytes, valuesOf } from "./examples.js";

const scratch = scratchFolder();

const SCRIPT = `
  import { memoryFolder, memoryOutput } from "@epochal/core-spec";
  import { fifFormat, readRawFif } from "@epochal/io-fif";
  const chosen = () => [...document.querySelector("input").files];
  globalThis.convert = async (name) => {
    const output = memoryOutput("out.fif.gz");
    await fifFormat.write(output, await fifFormat.read(await memoryFolder(chosen()).open(name)));
    return [...output.files.get("out.fif.gz")];
  };
  globalThis.readWindow = async (window) => {
    const [file] = chosen();
    const notices = [];
    let touched = 0;
    file.slice = (start, stop) => { touched += stop - start; return Blob.prototype.slice.call(file, start, stop); };
    const raw = await readRawFif(file, { onNotice: ({ code }) => notices.push(code) });
    return { values: [...(await raw.getData(window)).data], touched, notices };
  };`;

test("in Chromium, each kind of File is read and written, and a large one is read in part", async () => {
  const { outputFiles } = await build({
    stdin: { contents: SCRIPT, resolveDir: fileURLToPath(new URL(".", import.meta.url)) },
    conditions: ["@epochal/source"],
    platform: "browser",
    bundle: true,
    write: false,
  });
  await withBrowserPage(async (page) => {
    await page.setContent('<input type="file" multiple>');
    await page.addScriptTag({ content: outputFiles[0].text });

    const names = [
      "single_raw.fif",
      "undated_raw.fif.gz",
      "split_raw.fif",
      "full-epo.fif",
      "three-ave.fif",
      "list-eve.fif",
      "dated-annot.fif",
    ];
    await page.setInputFiles("input", [...names, "split_raw-1.fif", "split_raw-2.fif"].map(fixture));
    for (const name of names) {
      const bytes = Uint8Array.from(await page.evaluate((chosen) => globalThis.convert(chosen), name));
      const [actual, wanted] = await Promise.all(
        [bytes, fixture(name)].map(async (input) => fifFormat.read(await openInput(input))),
      );
      expect(actual).toHaveLength(wanted.length);
      for (const [i, value] of wanted.entries()) await expectSame(actual[i], value);
    }

    const window = { tmin: 100, tmax: 101 };
    const readWindow = async (name, bytes) => {
      writeFileSync(scratch(name), bytes);
      await page.setInputFiles("input", scratch(name));
      return page.evaluate((times) => globalThis.readWindow(times), window);
    };
    const large = await toBytes(ramp(400_000, { channels: 8, sfreq: 1000 }));
    const raw = await readRawFif(large);
    const part = await readWindow("large_raw.fif", large);
    expect(part.values).toEqual(await valuesOf(raw, window));
    expect(part.touched).toBeLessThan(large.length / 50);

    const packed = await toBytes(raw.crop({ tmax: 250 }), "x.fif.gz");
    const cut = await readWindow("cut_raw.fif.gz", packed.subarray(0, -5000));
    expect([cut.values, cut.notices]).toEqual([part.values, ["truncated-file"]]);
  });
});
