import { readdirSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { memoryFolder, openInput } from "@epochal/core-spec";
import { decodeText, readContent, readHead } from "@epochal/core-spec/plugin";
import { collectNotices, failure, scratchFolder } from "test-support";
import { afterAll, expect, test } from "vitest";

const scratch = scratchFolder();
const bytes = Uint8Array.from({ length: 100 }, (_, i) => i);
writeFileSync(scratch("a.bin"), bytes);

let sent = 0;
const server = createServer((request, response) => {
  if (request.url.includes("missing")) return response.writeHead(404).end();
  if (request.url.includes("plain")) return response.end(bytes);
  const [first, last] = /(\d+)-(\d+)/.exec(request.headers.range).slice(1).map(Number);
  sent += last + 1 - first;
  response
    .writeHead(206, { "Content-Range": `bytes ${first}-${last}/100` })
    .end(bytes.subarray(first, last + 1));
});
await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
afterAll(() => server.close());
const site = `http://127.0.0.1:${server.address().port}`;

test.each([
  ["a path", scratch("a.bin")],
  ["a file URL", pathToFileURL(scratch("a.bin"))],
  ["bytes", bytes],
  ["a buffer", bytes.buffer],
  ["a blob", new Blob([bytes])],
  ["a URL with ranges", `${site}/a.bin`],
  ["a URL without", new URL(`${site}/plain.bin`)],
])("%s reads any range, and none past its end", async (_, input) => {
  const source = await openInput(input);
  expect([source.size, ...(await source.read(97, 3))]).toEqual([100, 97, 98, 99]);
  expect(await failure(() => source.read(98, 3))).toMatchObject({
    code: "truncated-file",
    place: { byte: 98 },
  });
});

test("only the bytes asked for are fetched, and a message never shows the query", async () => {
  sent = 0;
  await (await openInput(`${site}/a.bin`)).read(10, 5);
  expect(sent).toBe(6);
  const error = await failure(() => openInput(`${site}/missing?token=secret`));
  expect([error.code, error.place.file]).toEqual(["file-not-found", `${site}/missing`]);
});

test("a missing file, a folder and an empty file are told apart", async () => {
  writeFileSync(scratch("empty"), "");
  const errors = await Promise.all(
    [scratch("none"), scratch(), scratch("empty")].map((path) => failure(() => openInput(path))),
  );
  expect(errors.map((error) => error.code)).toEqual(["file-not-found", "not-a-file", "empty-file"]);
});

test("no handle outlives a read, and a file that changed is not read", async () => {
  writeFileSync(scratch("b.bin"), bytes);
  const handles = () => readdirSync("/dev/fd").length;
  const before = handles();
  const source = await openInput(scratch("b.bin"));
  await source.read(0, 10);
  writeFileSync(scratch("b.bin"), bytes.subarray(1));
  expect((await failure(() => source.read(0, 10))).code).toBe("file-changed");
  expect(handles()).toBeLessThanOrEqual(before);
});

test("companions are found beside a file and nowhere else", async () => {
  const { folder } = await openInput(scratch("a.bin"));
  expect((await folder.open("a.bin")).size).toBe(100);
  expect([await folder.open(`../${folder.name}/a.bin`), await folder.open("none")]).toEqual([null, null]);
  const dropped = await memoryFolder([new File(["x"], "a"), ["b", bytes]]).open("a");
  expect((await dropped.folder.open("b")).size).toBe(100);
});

test("gzip is unpacked; a cut stream and a bomb are typed errors", async () => {
  const packed = gzipSync(bytes);
  expect(await readContent(await openInput(packed))).toEqual(bytes);
  expect([...(await readHead(await openInput(packed), 2))]).toEqual([0, 1]);
  expect((await failure(async () => readContent(await openInput(packed.subarray(0, 50))))).code).toBe(
    "corrupt-file",
  );
  const bomb = await openInput(gzipSync(new Uint8Array(2 ** 27)));
  expect((await failure(() => readContent(bomb))).code).toBe("limit-exceeded");
});

test("a gzip bomb of many chunks is refused near its start, and an abort reaches the caller", async () => {
  const bomb = await openInput(Buffer.concat(Array(1000).fill(gzipSync(new Uint8Array(2 ** 24)))));
  let share = 0;
  const onProgress = ({ done, total }) => {
    share = done / total;
  };
  expect((await failure(() => readContent(bomb, { onProgress }))).reason).toContain("swells");
  expect(share).toBeLessThan(0.05);
  const stop = new AbortController();
  const aborting = { signal: stop.signal, onProgress: () => stop.abort() };
  expect((await failure(() => readContent(bomb, aborting))).code).toBe("aborted");
});

test("text is decoded as people save it", () => {
  const text = "on µV €";
  const little = Buffer.from(`\ufeff${text}`, "utf16le");
  for (const saved of [
    Buffer.from(text),
    Buffer.from(`\ufeff${text}`),
    little,
    little.subarray(2),
    Buffer.from(little).swap16(),
  ]) {
    expect(decodeText(saved)).toBe(text);
  }
  const { codes, onNotice } = collectNotices();
  expect(decodeText(Buffer.from("on \xb5V \x80", "latin1"), { onNotice })).toBe(text);
  expect(codes).toEqual(["encoding-assumed"]);
});

test("the notice for text that is not UTF-8 gives the first line that is not", () => {
  const { notices, onNotice } = collectNotices();
  decodeText(Buffer.concat([Buffer.from("é\r\nb\nc"), Buffer.of(0xb5)]), { onNotice });
  expect(notices[0].place.line).toBe(3);
});
