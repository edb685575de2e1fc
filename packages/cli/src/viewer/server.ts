import { randomBytes, timingSafeEqual } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { text as textOf } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import {
  type ByteSource,
  type DataSource,
  EpochalError,
  isEpochalError,
  LIMITS,
  type Range,
} from "@epochal/core-spec";
import { elementCount, selectAll } from "@epochal/core-spec/plugin";
import type { DecisionsFile } from "./decisions-file.js";
import { DECISIONS, MANIFEST, type Manifest, type SavedDecisions } from "./manifest.js";
import type { Page } from "./page.js";

const LOOPBACK = "127.0.0.1";
/** Any other name may be one that another site has pointed at this machine. The port is free, for `ssh -L`. */
const OWN_HOST = /^(?:127\.0\.0\.1|localhost|\[::1\])(?::\d{1,5})?$/i;
const CHUNK_BYTES = 2 ** 22;
/** In one request for samples. The viewer asks for far fewer. */
const MOST_VALUES = 2 ** 23;

/** All that the server has. */
export interface Site {
  readonly page: Page;
  /** Null when the page is to ask for files. */
  readonly manifest: Manifest | null;
  /** By their addresses in the manifest. */
  readonly files?: ReadonlyMap<string, ByteSource>;
  /** In place of files. */
  readonly samples?: DataSource;
  /** The one file that can be written. */
  readonly decisions?: DecisionsFile;
}

export interface RunningServer {
  /** The page's address, with the token. */
  readonly url: string;
  close(): Promise<void>;
}

/** The bytes that a Range header asks for. Undefined means all, as for a form that is not understood. */
function parseRange(header: string | undefined, size: number): Range | "unsatisfiable" | undefined {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/i.exec(header ?? "") ?? [];
  if (!(first || last) || (first && last && Number(last) < Number(first))) return undefined;
  const start = first ? Number(first) : Math.max(0, size - Number(last));
  const stop = first && last ? Math.min(size, Number(last) + 1) : size;
  return start < stop ? { start, stop } : "unsatisfiable";
}

function send(response: ServerResponse, status: number, text: string, type = "text/plain"): void {
  const headers = { "Content-Type": `${type}; charset=utf-8`, "Content-Length": Buffer.byteLength(text) };
  response.writeHead(status, headers).end(text);
}

async function sendFile(
  request: IncomingMessage,
  response: ServerResponse,
  source: ByteSource,
): Promise<void> {
  const range = parseRange(request.headers.range, source.size);
  if (range === "unsatisfiable") {
    response.setHeader("Content-Range", `bytes */${source.size}`);
    return send(response, 416, "The file has no such bytes.");
  }
  const { start, stop } = range ?? { start: 0, stop: source.size };
  const end = request.method === "HEAD" ? start : stop;
  const chunkAt = (at: number): Promise<Uint8Array> => source.read(at, Math.min(CHUNK_BYTES, end - at));
  // It is read before the status is sent, so that a file that has changed gives a message.
  const first = await chunkAt(start);
  response.writeHead(range ? 206 : 200, {
    "Accept-Ranges": "bytes",
    "Content-Type": "application/octet-stream",
    "Content-Length": stop - start,
    ...(range && { "Content-Range": `bytes ${start}-${stop - 1}/${source.size}` }),
  });
  await pipeline(async function* () {
    yield first;
    for (let at = start + CHUNK_BYTES; at < end; at += CHUNK_BYTES) yield await chunkAt(at);
  }, response);
}

async function sendSamples(response: ServerResponse, source: DataSource, range: Range): Promise<void> {
  const { shape } = source;
  // A recording is asked for by its samples, and epochs by their positions.
  const axis = shape.length === 2 ? 1 : 0;
  const count = range.stop - range.start;
  if (
    count <= 0 ||
    range.stop > shape[axis] ||
    (count > 1 && elementCount(shape.with(axis, count)) > MOST_VALUES)
  )
    return send(response, 416, "The recording has no such samples, or they are too many at once.");
  const { data } = await source.read(selectAll(shape).with(axis, range));
  const { buffer, byteOffset, byteLength } = data instanceof Float64Array ? data : Float64Array.from(data);
  response.writeHead(200, { "Content-Type": "application/octet-stream", "Content-Length": byteLength });
  response.end(new Uint8Array(buffer, byteOffset, byteLength));
}

async function sendDecisions(response: ServerResponse, file: DecisionsFile): Promise<void> {
  const { decisions, notices, version } = await file.load();
  const saved: SavedDecisions = { decisions: decisions.toJSON(), notices };
  send(response.setHeader("ETag", version), 200, JSON.stringify(saved), "application/json");
}

async function saveDecisions(
  request: IncomingMessage,
  response: ServerResponse,
  file: DecisionsFile,
): Promise<void> {
  const { origin, host, "if-match": known, "content-length": length } = request.headers;
  if (origin?.toLowerCase() !== `http://${host?.toLowerCase()}`)
    return send(response, 403, "Only the viewer's own page may save.");
  if (known === undefined) return send(response, 428, "Say which version this replaces, with If-Match.");
  if (!(Number(length) <= LIMITS.documentBytes))
    return send(response, 413, "The decisions are too large, or do not state their length.");
  try {
    const version = await file.save(await textOf(request), known);
    if (version !== null) return send(response.setHeader("ETag", version), 200, "Saved.");
  } catch (error) {
    if (!isEpochalError(error)) throw error;
    return send(response, 422, error.problem);
  }
  const advice = "Reload to see those. To keep yours too, download a copy first.";
  send(
    response,
    412,
    `Another tab or program has saved other decisions since this page read them. ${advice}`,
  );
}

async function answer(
  request: IncomingMessage,
  response: ServerResponse,
  site: Site,
  prefix: string,
): Promise<void> {
  const headers = {
    "Content-Security-Policy": `${site.page.policy}; frame-ancestors 'none'`,
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cache-Control": "no-store",
    "Referrer-Policy": "no-referrer",
    "X-Content-Type-Options": "nosniff",
  };
  for (const [name, value] of Object.entries(headers)) response.setHeader(name, value);
  const [path] = (request.url ?? "").split("?");
  const [given, wanted] = [Buffer.from(path.slice(0, prefix.length)), Buffer.from(prefix)];
  const hasToken = given.length === wanted.length && timingSafeEqual(given, wanted);
  if (!OWN_HOST.test(request.headers.host ?? "") || !hasToken)
    return send(response, 403, "Open the whole address that `epochal view` printed.");
  const address = path.slice(prefix.length);
  const decisions = address === DECISIONS ? site.decisions : undefined;
  if (decisions && request.method === "PUT") return saveDecisions(request, response, decisions);
  if (request.method !== "GET" && request.method !== "HEAD") {
    response.setHeader("Allow", decisions ? "GET, HEAD, PUT" : "GET, HEAD");
    return send(response, 405, "This server writes nothing but the decisions.");
  }
  if (decisions) return sendDecisions(response, decisions);
  if (address === "") return send(response, 200, site.page.html, "text/html");
  if (address === MANIFEST) return send(response, 200, JSON.stringify(site.manifest), "application/json");
  const [, start, stop] = /^samples\/(\d+)-(\d+)$/.exec(address) ?? [];
  if (site.samples && start)
    return sendSamples(response, site.samples, { start: Number(start), stop: Number(stop) });
  const source = site.files?.get(address);
  return source ? sendFile(request, response, source) : send(response, 404, "There is no such file.");
}

/** Serves a site on the loopback address, under a random token. Port 0 takes a free one. */
export async function serve(site: Site, port = 0): Promise<RunningServer> {
  const prefix = `/${randomBytes(24).toString("hex")}/`;
  const server = createServer((request, response) => {
    answer(request, response, site, prefix).catch((error) => {
      if (response.headersSent) response.destroy();
      else send(response, 500, isEpochalError(error) ? error.reason : "The file could not be read.");
    });
  });
  try {
    await once(server.listen(port, LOOPBACK), "listening");
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    const why = code === "EADDRINUSE" ? "is in use" : `cannot be used (${code})`;
    throw new EpochalError("port-unavailable", `Port ${port} ${why}. Give another --port, or none.`, {
      cause,
    });
  }
  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}${prefix}`,
    async close() {
      server.close();
      server.closeAllConnections();
      await once(server, "close");
    },
  };
}
