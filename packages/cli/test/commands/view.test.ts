import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { Annotations, readValues } from "@epochal/core-spec";
import { readRawFif } from "@epochal/io-fif";
import { filter } from "@epochal/signal";
import { relativeError, scratchFolder } from "test-support";
import { expect, test, vi } from "vitest";
import { servedRaw, servedSource } from "../../src/viewer/client.js";
import { PAGE_FORMATS } from "../../src/viewer/formats.js";
import { done, epochal, writeRecording } from "../epochal.js";
import { viewing } from "../viewer/viewing.js";

const scratch = scratchFolder();
const path = scratch("a_raw.fif");
await writeRecording(path);
await done`convert ${path} ${scratch("a.json")}`;

await done`convert ${path} ${scratch("events.csv")}`;
writeFileSync(scratch("untimed.csv"), "x,y\n1,4\n2,5\n3,6\n");
writeFileSync(scratch("timed.csv"), "time,x,y\n0,1,4\n0.002,2,5\n0.004,3,6\n");

async function served(url) {
  const manifest = await (await fetch(`${url}recording.json`)).json();
  if (manifest.type === "samples") return servedRaw(manifest, url);
  return (await readValues(servedSource(manifest, url), { plugins: PAGE_FORMATS }))[0];
}

test.runIf(process.platform !== "win32")(
  "it prints its address, opens it, and ends cleanly on Ctrl-C",
  async () => {
    const [browser, log] = [scratch("browser"), scratch("opened")];
    writeFileSync(browser, `#!/bin/sh\necho "$1" > "${log}.part" && mv "${log}.part" "${log}"\n`, {
      mode: 0o755,
    });
    const bin = fileURLToPath(new URL("../../src/bin.ts", import.meta.url));
    const child = spawn(
      process.execPath,
      ["--conditions=@epochal/source", "--import=tsx", bin, "view", path],
      {
        env: { ...process.env, BROWSER: browser },
      },
    );
    const exit = once(child, "exit");
    try {
      const line = String((await once(child.stdout, "data"))[0]);
      await vi.waitUntil(() => existsSync(log), { timeout: 30_000 });
      expect(readFileSync(log, "utf8")).toBe(line);
      // A download that nobody finishes must not keep the process alive.
      expect((await fetch(`${line.trim()}files/0`)).status).toBe(200);
    } finally {
      child.kill("SIGINT");
    }
    expect(await exit).toEqual([0, null]);
  },
);

test("--port is obeyed, and one in use is named", () =>
  viewing([path], async (url) => {
    const { port } = new URL(url);
    const { code, stderr } = await epochal`view ${path} --no-open --port ${port}`;
    expect([code, stderr]).toEqual([1, `error: Port ${port} is in use. Give another --port, or none.\n`]);
  }));

test("--page writes a page that can reach no network, and replaces none unasked", async () => {
  const page = scratch("viewer.html");
  await done`view --page ${page}`;
  const [, policy] = /Content-Security-Policy" content="([^"]*)"/.exec(readFileSync(page, "utf8"));
  expect(policy).toContain("default-src 'none'");
  expect(policy).not.toContain("connect-src");
  expect((await epochal`view --page ${page}`).stderr).toContain("--overwrite");
});

test.each([
  [[scratch("none.fif")], 1, "none.fif"],
  [[scratch("a.json")], 1, "needs a recording"],
  [[path, "--annotations", scratch("none.csv")], 1, "none.csv"],
  [[path, "--port", "70000"], 2, "0 to 65535"],
  [[path, "--page", scratch("v.html")], 2, "holds no recording"],
  [["--page", scratch("v.fif")], 2, "ends in .html"],
  [[scratch("untimed.csv")], 1, "--sfreq"],
  [[scratch("events.csv")], 1, "needs a recording"],
  [["--filter", "1:40"], 2, "without a recording"],
  [["--annotations", scratch("a.json")], 2, "without a recording"],
])("bad input ends it before anything is served (%#)", async (args, code, words) => {
  expect(await epochal`view --no-open ${args}`).toEqual({
    code,
    stdout: "",
    stderr: expect.stringContaining(words),
  });
});

test("flags for the reader hold in the page", async () => {
  await done`convert ${path} ${scratch("a.edf")}`;
  await viewing([scratch("a.edf"), "--stim-channel", "Cz"], async (url) => {
    const raw = await served(url);
    expect(raw.pick("stim").chNames).toEqual(["Cz"]);
  });
});

test("the traces can be filtered and picked, and annotations of other channels stay to be saved", async () => {
  const annotations = new Annotations({ items: [{ onset: 1, description: "BAD_pop", chNames: ["Fz"] }] });
  writeFileSync(scratch("pop.json"), JSON.stringify(annotations));
  const wanted = await filter(await readRawFif(path), { lFreq: 1, hFreq: 20 }).getData({
    picks: ["Cz", "Oz"],
  });
  const flags = ["--filter", "1:20", "--picks", "Cz,Oz", "--annotations", scratch("pop.json")];
  await viewing([path, ...flags], async (url) => {
    const raw = await served(url);
    expect(relativeError((await raw.getData()).data, wanted.data)).toBeLessThan(1e-9);
    expect(raw.annotations.toJSON().items).toEqual(annotations.toJSON().items);
  });
});

test.each([["timed.csv"], ["untimed.csv", "--sfreq", "500"]])("a table of gaze opens: %s", (name, ...flags) =>
  viewing([scratch(name), ...flags], async (url) => {
    const raw = await served(url);
    expect([String(raw.sfreq), ...(await raw.getData()).data]).toEqual(["500", 1, 2, 3, 4, 5, 6]);
  }),
);

test("a recording in a plugin's format reaches the page", async () => {
  const core = new URL("../../../core-spec/src/index.ts", import.meta.url);
  writeFileSync(scratch("a.bytes"), Uint8Array.of(3, 1, 4));
  writeFileSync(
    scratch("plugin.mjs"),
    `import { Info, Raw } from "${core}";
    export const format = { name: "bytes", extensions: [".bytes"], sniff: () => false, async read(source) {
      const data = { data: Float64Array.from(await source.read(0, 3)), shape: [1, 3] };
      return [new Raw({ info: new Info({ sfreq: 1, chNames: ["x"] }), data })];
    } };`,
  );
  await viewing([scratch("a.bytes"), "--plugin", scratch("plugin.mjs")], async (url) => {
    const raw = await served(url);
    expect([...(await raw.getData()).data]).toEqual([3, 1, 4]);
  });
});
