// The bytes of one file on a server, by the range requests of RFC 9110.
import { EpochalError } from "../../diagnostics/errors.js";
import { discard, OUT_OF_RANGE, publicName, request } from "./url-requests.js";

const PARTIAL = 206;

export interface RemoteFile {
  readonly size: number;
  /** The whole file, where the server sent it in the first place. */
  readonly blob?: Blob;
  read(offset: number, length: number, signal: AbortSignal | undefined): Promise<Uint8Array>;
}

function rangeOf(offset: number, length: number): HeadersInit {
  return { Range: `bytes=${offset}-${offset + length - 1}` };
}

/** The first and last byte of a part, and the size of the file. Each is NaN where the server does not say. */
function contentRange({ headers }: Response): { first: number; last: number; size: number } {
  const [, first, last, size] =
    /(?:(\d+)-(\d+)|\*)\/(\d+|\*)$/.exec(headers.get("Content-Range") ?? "") ?? [];
  return { first: Number(first), last: Number(last), size: Number(size) };
}

/** Ranges and lengths then count the packed bytes, of which a part cannot be unpacked. */
function isPacked({ headers }: Response): boolean {
  return !/^(identity)?$/i.test(headers.get("Content-Encoding") ?? "");
}

/** Whether two answers are of different versions. Servers weaken a tag, or add to it, when they pack a file. */
function differ(first: Headers, second: Headers): boolean {
  const [tags, dates] = ["ETag", "Last-Modified"].map((name) =>
    [first, second].map((headers) => headers.get(name)?.replace(/^W\/|-(gzip|br|zstd|deflate)(?="$)/g, "")),
  );
  const [before, now] = tags.every(Boolean) ? tags : dates;
  return before !== undefined && now !== undefined && before !== now;
}

/** The size by a HEAD request, or NaN. */
async function statedSize(url: URL, signal: AbortSignal | undefined): Promise<number> {
  const headers = { "Accept-Encoding": "identity" };
  return request(url, { method: "HEAD", headers, signal }, async (response) =>
    response.status === 200 && !isPacked(response)
      ? Number(response.headers.get("Content-Length")) || Number.NaN
      : Number.NaN,
  ).catch((error) => (error.code === "aborted" ? Promise.reject(error) : Number.NaN));
}

function rangedFile(url: URL, size: number, version: Headers): RemoteFile {
  const file = publicName(url);
  let whole: Blob | undefined;
  const check = async (response: Response, found: number): Promise<void> => {
    if (
      response.status !== OUT_OF_RANGE &&
      !differ(version, response.headers) &&
      (Number.isNaN(found) || found === size)
    )
      return;
    await discard(response);
    throw new EpochalError("file-changed", "The file has changed since it was opened. Read it again.", {
      file,
    });
  };
  const keepWhole = async (response: Response): Promise<undefined> => {
    await check(response, Number.NaN);
    if (whole) return void (await discard(response));
    const body = await response.blob();
    await check(response, body.size);
    whole = body;
  };

  /** Some of the bytes from `offset` on, or none when the whole file came in their place. */
  async function readPart(
    offset: number,
    length: number,
    signal?: AbortSignal,
  ): Promise<Uint8Array | undefined> {
    return request(url, { headers: rangeOf(offset, length), signal }, async (response) => {
      if (response.status !== PARTIAL) return keepWhole(response);
      if (isPacked(response)) {
        await discard(response);
        return request(url, { signal }, keepWhole);
      }
      const { first, last, size: found } = contentRange(response);
      await check(response, found);
      const bytes = new Uint8Array(await response.arrayBuffer());
      if (first <= offset && offset < first + bytes.length && bytes.length <= last + 1 - first)
        return bytes.subarray(offset - first, offset - first + length);
      throw new EpochalError("read-failed", "The server did not send the bytes asked for.", {
        file,
        byte: offset,
      });
    });
  }

  return {
    size,
    async read(offset, length, signal) {
      let bytes: Uint8Array | undefined;
      for (let done = 0; !whole; ) {
        const part = await readPart(offset + done, length - done, signal);
        if (!part) continue;
        if (part.length === length) return part;
        bytes ??= new Uint8Array(length);
        bytes.set(part, done);
        done += part.length;
        if (done === length) return bytes;
      }
      return sliceOf(whole, offset, length);
    },
  };
}

async function sliceOf(blob: Blob, offset: number, length: number): Promise<Uint8Array> {
  return new Uint8Array(await blob.slice(offset, offset + length).arrayBuffer());
}

async function wholeFile(response: Response): Promise<RemoteFile> {
  if (!response.ok) await discard(response);
  const blob = response.ok ? await response.blob() : new Blob([]);
  return { size: blob.size, blob, read: (offset, length) => sliceOf(blob, offset, length) };
}

/** Asks for the first byte. From a server without usable ranges, the whole file is fetched once. */
export function openRemote(url: URL, signal: AbortSignal | undefined): Promise<RemoteFile> {
  return request(url, { headers: rangeOf(0, 1), signal }, async (response) => {
    if (response.status !== PARTIAL) return wholeFile(response);
    // A body that is read leaves its connection open for the next request.
    await (isPacked(response) ? discard(response) : response.arrayBuffer());
    const { first, size: stated } = contentRange(response);
    if (Number.isNaN(first)) {
      const problem = "The server must send Content-Range, and expose it to other origins.";
      throw new EpochalError("read-failed", problem, { file: publicName(url) });
    }
    const size = isPacked(response) ? Number.NaN : stated || (await statedSize(url, signal));
    return Number.isSafeInteger(size)
      ? rangedFile(url, size, response.headers)
      : request(url, { signal }, wholeFile);
  });
}
