import { readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import { EpochsTFR } from "@epochal/core-spec";
import { readTfr } from "@epochal/io-hdf5";
import { build } from "esbuild";
import { scratchFolder, withBrowserPage } from "test-support";
import { expect, test } from "vitest";
import { fixture, info, noise, toBytes } from "./samples.js";

const scratch = scratchFolder();

/** Reads one epoch of one channel from a file, and writes that as a new file. */
const SCRIPT = `
  import { memoryOutput } from "@epochal/core-spec";
  import { readTfr, writeTfr } from "@epochal/io-hdf5";
  globalThis.extract = async (file) => {
    let touched = 0;
    file.slice = (start, stop) => { touched += stop - start; return Blob.prototype.slice.call(file, start, stop); };
    const output = memoryOutput("part-tfr.h5");
    await writeTfr(output, (await readTfr(file)).select([1]).pick([0]));
    return { touched, bytes: [...output.files.get("part-tfr.h5")] };
  };
  if (!globalThis.document) onmessage = async ({ data }) => postMessage(await extract(data).catch(String));`;

test("a File is read in part, and a file written, on the main thread and in a worker", async () => {
  await build({
    stdin: { contents: SCRIPT, resolveDir: fileURLToPath(new URL(".", import.meta.url)) },
    conditions: ["@epochal/source"],
    platform: "browser",
    format: "esm",
    bundle: true,
    splitting: true,
    outdir: scratch(),
  });
  const large = await toBytes(new EpochsTFR({ info, freqs: [4, 8], data: noise([400, 3, 2, 1000]) }));
  const files = {
    "large-tfr.h5": large,
    "mne-tfr.h5": fixture("tapers-tfr.h5"),
    "gzip-tfr.h5": fixture("gzip-tfr.h5"),
  };
  let served = 0;
  const server = createServer(({ url }, response) => {
    const isScript = /^\/[\w-]+\.js$/.test(url);
    const body = isScript
      ? readFileSync(scratch(url))
      : '<input type="file"><script type="module" src="stdin.js"></script>';
    served += body.length;
    response.writeHead(200, { "content-type": isScript ? "text/javascript" : "text/html" }).end(body);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  try {
    await withBrowserPage(async (page) => {
      const printed = [];
      page.on("console", (message) => printed.push(message.text()));
      await page.goto(`http://127.0.0.1:${server.address().port}/`);
      expect(served).toBeLessThan(2e6);
      for (const [name, bytes] of Object.entries(files)) {
        writeFileSync(scratch(name), bytes);
        await page.setInputFiles("input", scratch(name));
        const results = await page.evaluate(async () => {
          const [file] = document.querySelector("input").files;
          const worker = new Worker("stdin.js", { type: "module" });
          const answer = new Promise((resolve) =>
            worker.addEventListener("message", ({ data }) => resolve(data)),
          );
          worker.postMessage(file);
          return [await answer, await globalThis.extract(file)];
        });
        const wanted = (await readTfr(bytes)).select([1]).pick([0]);
        for (const result of results) {
          expect(await wanted.equals(await readTfr(Uint8Array.from(result.bytes)))).toBe(true);
          expect(result.touched).toBeLessThan(large.length / 20);
        }
      }
      expect(served).toBeGreaterThan(4e6);
      expect(printed).toEqual([]);
    });
  } finally {
    server.close();
  }
});
