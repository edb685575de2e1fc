import { readdirSync } from "node:fs";
import { join } from "node:path";
import { readValues } from "@epochal/core-spec";
import { corpusPath } from "test-support";
import { expect, test } from "vitest";
import { servedRaw, servedSource } from "../../src/viewer/client.js";
import { PAGE_FORMATS as plugins } from "../../src/viewer/formats.js";
import { viewing } from "./viewing.js";

const files = ["fif", "edf", "brainvision", "eyelink"].flatMap((folder) =>
  readdirSync(corpusPath(folder))
    .filter((name) => /(raw.*\.fif|\.[eb]df|\.vhdr|\.asc)$/.test(name))
    .map((name) => join(folder, name)),
);

test.each(files)("%s is the same through the server as from the disk", async (file) => {
  const [onDisk] = await readValues(corpusPath(file), { plugins });
  const shown = viewing([corpusPath(file)], async (url) => {
    const manifest = await (await fetch(`${url}recording.json`)).json();
    if (manifest.type === "samples") return servedRaw(manifest, url).contentHash();
    const [served] = await readValues(servedSource(manifest, url), { plugins });
    return served.contentHash();
  });
  if (onDisk.type === "raw") expect(await shown).toBe(await onDisk.contentHash());
  else await expect(shown).rejects.toThrow("needs a recording");
});
