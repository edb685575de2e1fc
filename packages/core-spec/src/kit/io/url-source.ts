import { EpochalError, isEpochalError } from "../../diagnostics/errors.js";
import { type ByteSource, boundedSource, type Folder, isPlainName } from "./byte-source.js";
import { blobSource } from "./memory-sources.js";

/** The URL without its query, which may hold a secret that has no place in a message. */
function publicName(url: URL): string {
  return url.origin + url.pathname;
}

async function fetchRange<Body>(
  url: URL,
  offset: number,
  length: number,
  take: (response: Response) => Promise<Body>,
): Promise<Body> {
  const file = publicName(url);
  try {
    const response = await fetch(url, { headers: { Range: `bytes=${offset}-${offset + length - 1}` } });
    if (response.ok || response.status === 416) return await take(response);
    await response.body?.cancel();
    const code = response.status === 404 ? "file-not-found" : "read-failed";
    throw new EpochalError(code, `The server answered ${response.status} ${response.statusText}.`, { file });
  } catch (cause) {
    if (isEpochalError(cause)) throw cause;
    throw new EpochalError("read-failed", "The request failed.", { file, cause });
  }
}

function urlFolder(url: URL): Folder {
  return {
    name: url.pathname.split("/").at(-2) ?? "",
    async open(name) {
      if (!isPlainName(name)) return null;
      try {
        return await urlSource(new URL(`./${encodeURIComponent(name)}${url.search}`, url));
      } catch (error) {
        if (isEpochalError(error) && error.code === "file-not-found") return null;
        throw error;
      }
    },
    list: async () => [],
    parent: () => null,
  };
}

/** A source that reads with range requests. From a server without them, the whole file is fetched once. */
export function urlSource(url: URL): Promise<ByteSource> {
  const [name, folder] = [publicName(url), urlFolder(url)];
  const read = (offset: number, length: number): Promise<Uint8Array> =>
    fetchRange(url, offset, length, async (response) => {
      const bytes = new Uint8Array(await response.arrayBuffer());
      if (response.status === 206 && bytes.length === length) return bytes;
      throw new EpochalError("read-failed", "The server did not send the bytes asked for.", {
        file: name,
        byte: offset,
      });
    });
  return fetchRange(url, 0, 1, async (response) => {
    const body = await response.blob();
    if (response.status !== 206) return blobSource(response.ok ? body : new Blob([]), name, folder);
    const size = Number(/\/(\d+)$/.exec(response.headers.get("Content-Range") ?? "")?.[1]);
    if (Number.isSafeInteger(size)) return boundedSource({ name, size, folder, read });
    throw new EpochalError(
      "read-failed",
      "The server must send Content-Range, and expose it to other origins.",
      { file: name },
    );
  });
}
