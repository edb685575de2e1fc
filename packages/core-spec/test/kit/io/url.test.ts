import { createServer } from "node:http";
import { gzipSync } from "node:zlib";
import { openInput } from "@epochal/core-spec";
import { withInput } from "@epochal/core-spec/plugin";
import { failure } from "test-support";
import { afterAll, describe, expect, test } from "vitest";

const BYTES = Uint8Array.from({ length: 100 }, (_, i) => i);
let answer = null;
let requests = [];
const server = createServer((request, response) => {
  requests.push(request.url);
  const [first, last] =
    /(\d+)-(\d+)/
      .exec(request.headers.range ?? "")
      ?.slice(1)
      .map(Number) ?? [];
  const part = ({ from = first, to = last, body = BYTES, size = body.length, headers } = {}) =>
    response
      .writeHead(206, { "Content-Range": `bytes ${from}-${to}/${size}`, ...headers })
      .end(body.subarray(from, to + 1));
  const whole = (body = BYTES, headers = {}) =>
    response.writeHead(200, { "Content-Length": body.length, ...headers }).end(body);
  answer({ request, response, first, last, part, whole, turn: requests.length });
});
await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
afterAll(() => {
  server.closeAllConnections();
  server.close();
});

/** The URL of a file that is served so. */
function serve(handler, name = "a.bin") {
  [answer, requests] = [handler, []];
  return `http://127.0.0.1:${server.address().port}/${name}`;
}

const PACKED = [gzipSync(BYTES), { "Content-Encoding": "gzip", ETag: 'W/"1-gzip"' }];
const packed = ({ first, part, whole }) =>
  first === undefined ? whole(...PACKED) : part({ body: PACKED[0], headers: PACKED[1] });
const later = (first, second) => (context) => (context.turn === 1 ? first : second)(context);
const once = (fault) => (context) => (context.turn === 2 ? fault(context) : context.part());
const plain =
  (headers) =>
  ({ part }) =>
    part({ headers });

test.each([
  ["parts that are shorter than asked", ({ part, first, last }) => part({ to: Math.min(last, first + 6) })],
  ["parts that are longer", ({ part, first }) => part({ from: first - (first % 16), to: 99 })],
  ["the whole file later on", later(plain(), ({ whole }) => whole())],
  ["a length of *", ({ first, part, whole }) => (first === undefined ? whole() : part({ size: "*" }))],
  [
    "a length of * and no HEAD",
    ({ request, response, first, part, whole }) =>
      request.method === "HEAD"
        ? response.writeHead(405).end()
        : first === undefined
          ? whole()
          : part({ size: "*" }),
  ],
  ["ranges of the packed file", packed],
  ["the same later on", later(plain({ ETag: '"1"' }), packed)],
  ["one 503", once(({ response }) => response.writeHead(503).end())],
  ["one reset", once(({ request }) => request.socket.destroy())],
  [
    "one reset within the body",
    once(({ request, response }) =>
      response
        .writeHead(206, { "Content-Range": "bytes 20-49/100", "Content-Length": 30 })
        .write("ab", () => request.socket.destroy()),
    ),
  ],
])("a server may answer with %s", async (_, handler) => {
  const source = await openInput(serve(handler));
  expect([source.size, await source.read(20, 30), await source.read(90, 10)]).toEqual([
    100,
    BYTES.slice(20, 50),
    BYTES.slice(90),
  ]);
});

test("a whole file that came is not fetched again", async () => {
  const source = await openInput(serve(later(plain(), ({ whole }) => whole())));
  for (const offset of [0, 10, 20]) await source.read(offset, 5);
  expect(requests).toHaveLength(2);
});

const [MONDAY, TUESDAY] = ["Mon, 02", "Tue, 03"].map((day) => ({
  "Last-Modified": `${day} Mar 2020 10:00:00 GMT`,
}));

test.each([
  ["its tag", plain({ ETag: '"1"', ...MONDAY }), plain({ ETag: '"2"', ...MONDAY })],
  ["its date", plain(MONDAY), plain(TUESDAY)],
  ["its size", plain(), ({ part }) => part({ size: 101 })],
  ["a range that it no longer has", plain(), ({ response }) => response.writeHead(416).end()],
  ["the tag of the whole", plain({ ETag: '"1"' }), ({ whole }) => whole(BYTES, { ETag: '"2"' })],
  ["the size of the whole", plain(), ({ whole }) => whole(BYTES.subarray(1))],
])("a changed file is known by %s", async (_, before, after) => {
  const source = await openInput(serve(later(before, after)));
  expect((await failure(() => source.read(20, 30))).code).toBe("file-changed");
});

test("other bytes than were asked for are never taken", async () => {
  const source = await openInput(serve(later(plain(), ({ part }) => part({ from: 21, to: 50 }))));
  expect(await failure(() => source.read(20, 30))).toMatchObject({
    code: "read-failed",
    place: { byte: 20 },
  });
});

test.each([
  [503, 4],
  [403, 1],
])("a lasting %d is an error after %d requests", async (status, count) => {
  const error = await failure(() => openInput(serve(({ response }) => response.writeHead(status).end())));
  expect([error.code, error.facts, requests.length]).toEqual(["read-failed", { status }, count]);
});

describe.each([
  ["asks for patience", ({ response }) => response.writeHead(503, { "Retry-After": 600 }).end()],
  ["never answers", () => {}],
])("a signal ends the wait for a server that %s", (_, stall) => {
  test.each([
    ["on opening", 1, (url, signal) => openInput(url, { signal })],
    ["in a reader", 2, (url, signal) => withInput(url, { signal }, (source) => source.read(5, 5))],
    ["for a companion", 2, (url, signal) => withInput(url, { signal }, ({ folder }) => folder.open("b"))],
    ["in a later read", 2, async (url, signal) => (await openInput(url)).read(5, 5, undefined, signal)],
  ])("%s", async (_, turn, run) => {
    const stop = new AbortController();
    const url = serve((context) => {
      if (context.turn < turn) return context.part();
      stall(context);
      setTimeout(() => stop.abort(), 20);
    });
    expect([(await failure(() => run(url, stop.signal))).code, requests.length]).toEqual(["aborted", turn]);
  });
});

test("a reader's signal has no hold on the reads that come after it", async () => {
  const stop = new AbortController();
  const source = await withInput(serve(plain()), { signal: stop.signal }, (opened) => opened);
  stop.abort();
  expect([...(await source.read(5, 1))]).toEqual([5]);
});

test("a web page in place of a companion counts as none, whatever type the server states", async () => {
  const bodies = { "/a.json": "\n<!DOCTYPE html>\n<title>App</title>", "/a.tsv": "onset\n1\n" };
  const url = serve(({ request, whole }) =>
    whole(Buffer.from(bodies[request.url] ?? "x"), { "Content-Type": "text/html" }),
  );
  const { folder } = await openInput(url);
  expect([await folder.open("a.json"), (await folder.open("a.tsv")).size]).toEqual([null, 8]);
});

test("a companion of a name with a space is asked for with one escape", async () => {
  const { folder } = await openInput(serve(({ whole }) => whole(), "my data.vhdr"));
  for (const name of ["my data.eeg", "my%20data.vmrk", "5%.eeg"]) await folder.open(name);
  expect(requests.slice(1)).toEqual(["/my%20data.eeg", "/my%20data.vmrk", "/5%25.eeg"]);
});
