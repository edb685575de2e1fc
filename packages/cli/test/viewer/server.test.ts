import { createHash } from "node:crypto";
import { once } from "node:events";
import { appendFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { Server } from "node:net";
import { buffer } from "node:stream/consumers";
import { Annotations, Info, Raw, readValues } from "@epochal/core-spec";
import { readRawEdf, writeRawEdf } from "@epochal/io-edf";
import { applyBidsCompanions } from "@epochal/io-text";
import { FORMATS } from "@epochal/pipeline";
import { scratchFolder } from "test-support";
import { expect, test, vi } from "vitest";
import { servedRaw, servedSource } from "../../src/viewer/client.js";
import { PAGE_FORMATS } from "../../src/viewer/formats.js";
import { writeRecording } from "../epochal.js";
import { viewing, writeDataset } from "./viewing.js";

const scratch = scratchFolder();
const path = scratch("a_raw.fif");
const raw = await writeRecording(path, { duration: 90, sfreq: 1000 });
const bytes = readFileSync(path);
writeFileSync(scratch("notes.txt"), "private");

/** A request to the server at `url`, with its path and headers sent just as given. */
async function ask(url, rest = "", options = {}) {
  const [response] = await once(
    request(url, { path: new URL(url).pathname + rest, ...options }).end(),
    "response",
  );
  return { status: response.statusCode, headers: response.headers, body: await buffer(response) };
}
const manifestOf = async (url) => JSON.parse((await ask(url, "recording.json")).body);

test("it listens on the loopback address alone, under a token that is new each time", async () => {
  const listen = vi.spyOn(Server.prototype, "listen");
  const first = await viewing([path], (url) => {
    expect(listen.mock.contexts.map((server) => server.address().address)).toEqual(["127.0.0.1"]);
    return url;
  });
  listen.mockRestore();
  expect(first).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[0-9a-f]{48}\/$/);
  expect(await viewing([path], (url) => new URL(url).pathname)).not.toBe(new URL(first).pathname);
});

test("without the token, or under another host's name, there is nothing", () =>
  viewing([path], async (url) => {
    const { pathname, port } = new URL(url);
    for (const rest of ["", "recording.json", "files/0"]) {
      for (const prefix of [
        "/",
        `/${"0".repeat(48)}/`,
        `${pathname.slice(0, -2)}/`,
        pathname.replace(/\w/, "x"),
      ])
        expect((await ask(url, "", { path: prefix + rest })).status).toBe(403);
      for (const host of [`example.test:${port}`, `127.0.0.1.example.test:${port}`, "localhost.example.test"])
        expect((await ask(url, rest, { headers: { host } })).status).toBe(403);
      expect((await ask(url, rest, { headers: { host: `localhost:${port}` } })).status).toBe(200);
    }
  }));

test("it serves no other file, and writes none of them", () =>
  viewing([path], async (url) => {
    const before = readdirSync(scratch());
    for (const rest of [
      "notes.txt",
      "a_raw.fif",
      "files/1",
      "files/",
      "files/../notes.txt",
      "files/%2e%2e%2fnotes.txt",
      "%",
    ])
      expect((await ask(url, rest)).status).toBe(404);
    for (const method of ["PUT", "POST", "DELETE"])
      expect((await ask(url, "files/0", { method })).status).toBe(405);
    expect(readdirSync(scratch())).toEqual(before);
    expect(readFileSync(path).equals(bytes)).toBe(true);
  }));

test("it answers range requests", () =>
  viewing([path], async (url) => {
    const size = bytes.length;
    expect(size).toBeGreaterThan(2 ** 22);
    for (const [range, start, stop] of [
      ["0-0", 0, 1],
      ["100-199", 100, 200],
      ["7-", 7, size],
      ["-5", size - 5, size],
      [`${size - 1}-${size + 99}`, size - 1, size],
    ]) {
      const { status, headers, body } = await ask(url, "files/0", { headers: { range: `bytes=${range}` } });
      expect([status, headers["content-range"]]).toEqual([206, `bytes ${start}-${stop - 1}/${size}`]);
      expect(body.equals(bytes.subarray(start, stop))).toBe(true);
    }
    for (const range of [`${size}-`, "-0"])
      expect((await ask(url, "files/0", { headers: { range: `bytes=${range}` } })).status).toBe(416);
    for (const range of ["bytes=9-1", "bytes=0-1,5-6", "lines=1-2"])
      expect((await ask(url, "files/0", { headers: { range } })).body.equals(bytes)).toBe(true);
    const head = await ask(url, "files/0", { method: "HEAD" });
    expect([head.headers["content-length"], head.body.length]).toEqual([String(size), 0]);
  }));

test("the page may run only its own script, and talk only to its own server", () =>
  viewing([path], async (url) => {
    const { headers, body } = await ask(url);
    const [, script] = /<script type="module">(.*)<\/script>/s.exec(body);
    const policy = headers["content-security-policy"].split("; ");
    const hash = createHash("sha256").update(script).digest("base64");
    expect(policy).toContain(`script-src 'sha256-${hash}' 'wasm-unsafe-eval'`);
    expect(policy).toEqual(
      expect.arrayContaining(["default-src 'none'", "connect-src 'self'", "frame-ancestors 'none'"]),
    );
    expect(headers["access-control-allow-origin"]).toBeUndefined();
  }));

test("of a BIDS dataset, it serves the files that the recording takes and no others", async () => {
  const header = await writeDataset(scratch("bids"), raw.crop({ tmax: 2 }));
  const namesOf = ({ folders }) => folders.flatMap(({ files }) => files.map(({ name }) => name)).sort();
  const own = ["eeg", "vhdr", "vmrk"].map((extension) => `sub-01_task-a_eeg.${extension}`);
  const tables = ["sub-01_task-a_channels.tsv", "sub-01_task-a_events.tsv", "task-a_events.json"];
  await viewing([header], async (url) => {
    const manifest = await manifestOf(url);
    expect(namesOf(manifest)).toEqual([...own, ...tables, "dataset_description.json"].sort());
    const source = servedSource(manifest, url);
    const [served] = await readValues(source, { plugins: PAGE_FORMATS });
    const [onDisk] = await readValues(header, { plugins: PAGE_FORMATS });
    expect((await applyBidsCompanions(served, source)).toJSON()).toEqual(
      (await applyBidsCompanions(onDisk, header)).toJSON(),
    );
  });
  await viewing([header, "--no-bids"], async (url) => expect(namesOf(await manifestOf(url))).toEqual(own));
});

test("a recording that is costly to open is opened once, and its samples are served in its files' place", async () => {
  const shape = [3, 3_000_000];
  const data = { data: new Float64Array(9e6).map((_, i) => (i % 1001) * 1e-7), shape };
  const info = new Info({ sfreq: 1000, chNames: ["A", "B", "C"], chTypes: "eeg" });
  const annotations = new Annotations({ items: [{ onset: "2999.999", description: "last" }] });
  await writeRawEdf(scratch("long.edf"), new Raw({ info, data, annotations }));
  const onDisk = await readRawEdf(scratch("long.edf"));
  await viewing([scratch("long.edf")], async (url) => {
    const served = servedRaw(await manifestOf(url), url);
    expect(served.toJSON()).toEqual(onDisk.toJSON());
    for (const part of [{ start: 2_999_990 }, { picks: ["C", "A"], start: 5, stop: 9 }])
      expect((await served.getData(part)).data).toEqual((await onDisk.getData(part)).data);
    for (const range of ["5-5", "0-3000000", "2999999-3000001"])
      expect((await ask(url, `samples/${range}`)).status).toBe(416);
    expect((await ask(url, "files/0")).status).toBe(404);
  });
});

test("a file that changes meanwhile gives a message, and no mixed bytes", async () => {
  await writeRecording(scratch("b_raw.fif"));
  await viewing([scratch("b_raw.fif")], async (url) => {
    const source = servedSource(await manifestOf(url), url);
    appendFileSync(scratch("b_raw.fif"), "more");
    await expect(source.read(0, 4)).rejects.toThrow("b_raw.fif: The file has changed");
  });
});

test("the page has every built-in format that can hold a recording or annotations", async () => {
  const lacking = FORMATS.filter(({ name }) => !PAGE_FORMATS.some((format) => format.name === name));
  expect(lacking.map(({ name }) => name)).toEqual(["hdf5", "eve"]);
});
