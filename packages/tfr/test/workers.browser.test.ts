import { once } from "node:events";
import { createServer } from "node:http";
import { join } from "node:path";
import { tfrArrayMorlet } from "@epochal/tfr";
import { build } from "esbuild";
import { relativeError, withBrowserPage } from "test-support";
import { afterAll, beforeAll, expect, test } from "vitest";

const OPTIONS = {
  sfreq: 250,
  freqs: Array.from({ length: 30 }, (_, i) => 6 + i),
  output: "avg_power_itc",
  decim: 2,
};
const SHAPE = [20, 8, 1000];
const POLICIES = {
  "/": "script-src 'self' 'wasm-unsafe-eval'; worker-src blob:",
  "/no-workers": "script-src 'self' 'wasm-unsafe-eval'; worker-src 'none'",
  "/no-wasm": "script-src 'self'",
};

const APP = `
  import { tfrArrayMorlet } from "./src/index.js";
  const array = { data: new Float64Array(160000).map((_, i) => (i * i) % 1009), shape: ${JSON.stringify(SHAPE)} };
  const run = (options) => tfrArrayMorlet(array, { ...${JSON.stringify(OPTIONS)}, ...options });
  let posts = 0;
  const post = Worker.prototype.postMessage;
  Worker.prototype.postMessage = function (...args) { posts++; post.apply(this, args); };

  async function compare() {
    const notices = [];
    const alone = await run({ threads: 1 });
    let shared = alone;
    for (let i = 0; i < 200 && posts + notices.length === 0; i++) {
      shared = await run({ threads: 3, onNotice: ({ code }) => notices.push(code) });
    }
    const controller = new AbortController();
    const onProgress = () => controller.abort();
    return {
      notices,
      usedWorkers: posts > 0,
      identical: shared.data.every((value, i) => Object.is(value, alone.data[i])),
      cancelled: await run({ threads: 3, signal: controller.signal, onProgress }).catch(({ code }) => code),
      sharedMemory: typeof SharedArrayBuffer,
      values: Array.from(alone.data.subarray(0, 2000)),
    };
  }
  globalThis.outcome = compare().catch(({ code }) => ({ code }));`;

let script = "";
const server = createServer(({ url }, response) => {
  if (url === "/app.js") response.writeHead(200, { "content-type": "text/javascript" }).end(script);
  else {
    response.writeHead(200, { "content-type": "text/html", "content-security-policy": POLICIES[url] ?? "" });
    response.end('<script type="module" src="/app.js"></script>');
  }
});

beforeAll(async () => {
  const { outputFiles } = await build({
    stdin: { contents: APP, resolveDir: join(import.meta.dirname, "..") },
    ...{ bundle: true, minify: true, format: "esm", conditions: ["@epochal/source"], write: false },
  });
  script = outputFiles[0].text;
  await once(server.listen(0, "127.0.0.1"), "listening");
});
afterAll(() => void server.close());

function visit(path: string) {
  return withBrowserPage(async (page) => {
    await page.goto(`http://127.0.0.1:${server.address().port}${path}`);
    return page.evaluate(() => globalThis.outcome);
  });
}

test("a minified bundle uses workers in a page without shared memory, and agrees with Node", async () => {
  const { values, ...outcome } = await visit("/");
  expect(outcome).toEqual({
    notices: [],
    usedWorkers: true,
    identical: true,
    cancelled: "aborted",
    sharedMemory: "undefined",
  });
  const data = new Float64Array(160_000).map((_, i) => (i * i) % 1009);
  const expected = await tfrArrayMorlet({ data, shape: SHAPE }, OPTIONS);
  expect(relativeError(values, expected.data.subarray(0, 2000))).toBeLessThan(1e-13);
});

test("a page that forbids workers gets the same result, with a notice", async () => {
  expect(await visit("/no-workers")).toMatchObject({
    notices: ["worker-failed"],
    usedWorkers: false,
    identical: true,
  });
});

test("a page that forbids WebAssembly gets an error that says so", async () => {
  expect(await visit("/no-wasm")).toEqual({ code: "unsupported" });
});
