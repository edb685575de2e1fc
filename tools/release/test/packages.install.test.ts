import { cpSync, existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { writeRawFif } from "@epochal/io-fif";
import { simulateRecording } from "@epochal/signal";
import { tableFromIPC } from "@uwdata/flechette";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import { scratchFolder, withBrowserPage } from "test-support";
import { createServer, preview } from "vite";
import { expect, test } from "vitest";
import { filesUnder, ROOT, workspacePackages } from "../../workspace/packages.js";
import { compileAndRun, compilerSpecs, install, pack, sh } from "../consumers.js";

const scratch = scratchFolder();
const packages = workspacePackages();
const paths = await pack(scratch("tarballs"), ...packages.map(({ folder }) => folder));
const tarballs = (...names) => names.map((name) => paths[packages.findIndex((owner) => owner.name === name)]);
await writeRawFif(scratch("demo_raw.fif"), simulateRecording());

test.each(packages)(
  "$name passes publint, and has a README, a licence and a test of its public names",
  async ({ name, folder, manifest }) => {
    const tarball = new Uint8Array(readFileSync(tarballs(name)[0])).buffer;
    const { messages, pkg } = await publint({ pack: { tarball }, strict: true, level: "warning" });
    expect(messages.map((message) => formatMessage(message, pkg))).toEqual([]);
    expect(
      ["README.md", "LICENSE", "test/public-names.test.ts"].filter((file) => !existsSync(join(folder, file))),
    ).toEqual([]);
    if (name !== "core-spec" && name !== "cli")
      expect(manifest.peerDependencies["@epochal/core-spec"]).toMatch(/^\^\d/);
  },
);

test("core-spec alone validates a document, and brings no WebAssembly and no HED schemas", async () => {
  const folder = scratch("core");
  await install(folder, tarballs("core-spec"));
  const installed = filesUnder(join(folder, "node_modules")).filter((file) =>
    statSync(join(folder, "node_modules", file)).isFile(),
  );
  expect(installed.filter((file) => /\.wasm$|hed-validator|HED.*\.xml/.test(file))).toEqual([]);
  // "AGFzbQ" is how a module starts in base64.
  expect(
    installed.filter((file) => readFileSync(join(folder, "node_modules", file), "latin1").includes("AGFzbQ")),
  ).toEqual([]);

  await sh(folder, "npm", ["install", "--prefer-offline", ...compilerSpecs()]);
  const printed = await compileAndRun(
    folder,
    `import { createRequire } from "node:module";
     import { annotationsFromJson, type Issue, validateAnnotations } from "@epochal/core-spec";
     import { validateHed } from "@epochal/core-spec/hed";
     import { decodeAnnotations, encodeAnnotations } from "@epochal/core-spec/protobuf";
     import { tableToCsv } from "@epochal/core-spec/table";
     import { checkPlugin } from "@epochal/core-spec/testing";
     const document = (onset: string) => ({ spec: "1.0", type: "annotations", items: [{ onset, duration: null, description: "x", hed: "Red" }] });
     const issues: readonly Issue[] = validateAnnotations(document("2/4"));
     const annotations = decodeAnnotations(encodeAnnotations(annotationsFromJson(document("1/2"))));
     const schema = createRequire(import.meta.url)("@epochal/core-spec/schemas/annotations.json");
     const found = [issues[0].path, (await validateHed(annotations))[0].code, schema.type, typeof checkPlugin];
     console.log(...found, tableToCsv(annotations.toTable()).includes("0.5"));`,
  );
  expect(printed).toBe("/items/0/onset hed-validator-missing object function true");
});

test("core-spec installs no Arrow, yet writes it, and only /table loads that code", async () => {
  const folder = scratch("arrow");
  await install(folder, tarballs("core-spec"));
  expect(
    filesUnder(join(folder, "node_modules")).filter(
      (file) => /flechette|arrow/i.test(file) && !file.startsWith("@epochal/"),
    ),
  ).toEqual([]);
  const dist = join(folder, "node_modules/@epochal/core-spec/dist");
  expect(filesUnder(join(dist, "licenses")).sort()).toEqual(["flechette.txt", "wk-geojson.txt"]);
  expect(readFileSync(join(dist, "licenses/flechette.txt"), "utf8")).toContain("Redistribution");

  const run = (code) => sh(folder, process.execPath, ["--input-type=module", "--eval", code]);
  const printed = await run(`import { Annotations } from "@epochal/core-spec";
    import { tableToArrow } from "@epochal/core-spec/table";
    const table = new Annotations({ onset: [0.5, 2], description: ["a", "é"] }).toTable();
    console.log(Buffer.from(tableToArrow(table)).toString("base64"));`);
  expect(tableFromIPC(Buffer.from(printed, "base64")).toArray()).toMatchObject([
    { onset: 0.5, description: "a" },
    { onset: 2, description: "é" },
  ]);

  for (const file of filesUnder(dist).filter((name) => name.endsWith(".js"))) {
    if (readFileSync(join(dist, file), "utf8").includes("@uwdata/flechette"))
      writeFileSync(join(dist, file), 'throw new Error("Arrow is loaded.");');
  }
  await run(["", "/plugin", "/csv"].map((entry) => `import "@epochal/core-spec${entry}";`).join(""));
  await expect(run('import "@epochal/core-spec/table";')).rejects.toThrow("Arrow is loaded.");
});

test("core-spec with io-fif reads and writes a recording", async () => {
  await install(scratch("fif"), [...tarballs("core-spec", "io-fif"), ...compilerSpecs()]);
  const printed = await compileAndRun(
    scratch("fif"),
    `import type { Raw } from "@epochal/core-spec";
     import { readRawFif, writeRawFif } from "@epochal/io-fif";
     const raw: Raw = (await readRawFif("../demo_raw.fif")).crop({ tmin: 10, tmax: 20 });
     await writeRawFif("part_raw.fif", raw);
     console.log(raw.nTimes, await raw.equals(await readRawFif("part_raw.fif")));`,
  );
  expect(printed).toBe("5121 true");
});

test("core-spec with io-eeglab writes and reads a set", async () => {
  await install(scratch("eeglab"), [...tarballs("core-spec", "io-eeglab", "io-hdf5"), ...compilerSpecs()]);
  const printed = await compileAndRun(
    scratch("eeglab"),
    `import { Info, Raw } from "@epochal/core-spec";
     import { readRawEeglab, writeRawEeglab } from "@epochal/io-eeglab";
     const info = new Info({ sfreq: "1000/3", chNames: ["Cz"], chTypes: "eeg" });
     await writeRawEeglab("x.set", new Raw({ info, data: { data: new Float64Array(5), shape: [1, 5] } }));
     const raw: Raw = await readRawEeglab("x.set");
     console.log(raw.nTimes, String(raw.sfreq));`,
  );
  expect(printed).toBe("5 1000/3");
});

test("core-spec with io-xdf reads a stream", async () => {
  await install(scratch("xdf"), [...tarballs("core-spec", "io-xdf"), ...compilerSpecs()]);
  const chunk = (tag, ...parts) => {
    const content = Buffer.concat([Buffer.of(tag, 0, 1, 0, 0, 0), ...parts.map((part) => Buffer.from(part))]);
    return Buffer.concat([Buffer.of(1, content.length), content]);
  };
  const header =
    "<info><name>A</name><type>EEG</type><channel_count>1</channel_count><nominal_srate>100</nominal_srate><channel_format>int8</channel_format></info>";
  const samples = [0, 1, 2].flatMap((i) => [[8], Float64Array.of(i / 100).buffer, [i]]);
  writeFileSync(
    scratch("xdf", "x.xdf"),
    Buffer.concat([Buffer.from("XDF:"), chunk(2, header), chunk(3, [1, 3], ...samples)]),
  );
  const printed = await compileAndRun(
    scratch("xdf"),
    `import { readRawXdf } from "@epochal/io-xdf";
     const raw = await readRawXdf("x.xdf", { onNotice() {} });
     console.log(raw.nTimes, String(raw.sfreq));`,
  );
  expect(printed).toBe("3 100");
});

test("core-spec with signal and tfr finds a sine's frequency, on two threads", async () => {
  await install(scratch("tfr"), [...tarballs("core-spec", "signal", "tfr"), ...compilerSpecs()]);
  const printed = await compileAndRun(
    scratch("tfr"),
    `import { type AverageTFR, Info, Raw } from "@epochal/core-spec";
     import { makeEpochs, makeFixedLengthEvents } from "@epochal/signal";
     import { tfrMorlet } from "@epochal/tfr";
     const data = Float64Array.from({ length: 25_000 }, (_, i) => Math.sin((2 * Math.PI * 12 * i) / 250));
     const raw = new Raw({ info: new Info({ sfreq: 250, chNames: ["Cz"], chTypes: "eeg" }), data: { data, shape: [1, data.length] } });
     const epochs = await makeEpochs(raw, { events: makeFixedLengthEvents(raw), tmin: 0, tmax: 2 });
     const power: AverageTFR = await tfrMorlet(epochs, { freqs: [8, 12, 16], average: true, threads: 2 });
     const values = [...(await power.getData({ tmin: 1, tmax: 1 })).data];
     console.log(power.freqs[values.indexOf(Math.max(...values))]);`,
  );
  expect(printed).toBe("12");
});

test("core-spec with signal and stats finds a cluster, on two threads", async () => {
  await install(scratch("stats"), [...tarballs("core-spec", "signal", "stats"), ...compilerSpecs()]);
  const printed = await compileAndRun(
    scratch("stats"),
    `import { makeEpochs, simulateRecording } from "@epochal/signal";
     import { compareConditions } from "@epochal/stats";
     const epochs = await makeEpochs(simulateRecording(), { events: "stimulus" });
     const { clusters } = await compareConditions([epochs], { nPermutations: 1000, threads: 2 });
     console.log(clusters[0].p);`,
  );
  expect(printed).toBe("0.001");
});

test("core-spec with signal and clean removes a component", async () => {
  await install(scratch("clean"), [...tarballs("core-spec", "signal", "clean"), ...compilerSpecs()]);
  const printed = await compileAndRun(
    scratch("clean"),
    `import { applyIca } from "@epochal/clean";
     import { ICA, Info, Raw } from "@epochal/core-spec";
     const info = new Info({ sfreq: 250, chNames: ["Fz", "Cz"], chTypes: "eeg" });
     const raw = new Raw({ info, data: { data: Float64Array.of(3, 5), shape: [2, 1] } });
     const cleaned: Raw = await applyIca(raw, new ICA({ info, unmixing: [[1, 0], [0, 1]], exclude: [0] }));
     console.log((await cleaned.getData()).data.join(" "));`,
  );
  expect(printed).toBe("0 5");
});

test("the Vite example reads a FIF file, computes a TFR in workers and draws it in Chromium", async () => {
  const folder = scratch("vite");
  cpSync(join(ROOT, "examples/vite-tfr"), folder, { recursive: true });
  await sh(folder, "npm", [
    "install",
    "--prefer-offline",
    ...tarballs("core-spec", "io-fif", "signal", "tfr", "viz"),
  ]);
  await sh(folder, "npm", ["run", "build"]);
  const address = { host: "127.0.0.1", port: 0 };
  const config = { root: folder, configFile: false, logLevel: "silent", preview: address, server: address };
  // The built page, and the one that `npm run dev` serves.
  for (const serve of [() => preview(config), async () => (await createServer(config)).listen()]) {
    const server = await serve();
    try {
      await withBrowserPage(async (page) => {
        const workers = [];
        page.on("worker", (worker) => workers.push(worker));
        await page.goto(server.resolvedUrls.local[0]);
        await page.setInputFiles("input[type=file]", scratch("demo_raw.fif"));
        await page.waitForSelector("#figure svg image", { state: "attached", timeout: 120_000 });
        expect(await page.textContent("#figure")).toContain("Frequency (Hz)");
        expect(workers.length).toBeGreaterThan(0);
      });
    } finally {
      await server.close();
    }
  }
});

test("the pipeline takes a file to a TFR and a figure", async () => {
  const libraries = packages.map(({ name }) => name).filter((name) => name !== "cli");
  await install(scratch("pipeline"), [...tarballs(...libraries), ...compilerSpecs()]);
  const printed = await compileAndRun(
    scratch("pipeline"),
    `import { computeTfr, load, plot, save } from "@epochal/pipeline";
     const power = await computeTfr("../demo_raw.fif", { events: "stimulus", picks: "Oz" });
     await save("x-tfr.h5", power);
     const stored = await load("x-tfr.h5", { type: "average_tfr" });
     console.log(await stored.equals(power), (await plot("tfr", stored)).toSvg().startsWith("<"));`,
  );
  expect(printed).toBe("true true");
});
