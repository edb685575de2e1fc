import { isEpochalError } from "../../diagnostics/errors.js";
import { type ByteSource, boundedSource, type Folder, isPlainName } from "./byte-source.js";
import { openRemote } from "./url-file.js";
import { publicName } from "./url-requests.js";

/** Many servers answer with a page, and not with 404, for a file that they lack. */
const WEB_PAGE =
  /^\s*(<\?xml[^>]*>\s*)?(<!-{2}.*?-->\s*)*<(!doctype\s+html|html|head|body|title|meta|script|h1|div|p)[\s>]/is;
const PAGE_START_BYTES = 512;

/** The signals of the readers that are at work on a file and its companions, by their folder. */
type Watchers = AbortSignal[];
const WATCHERS = /* @__PURE__ */ new WeakMap<Folder, Watchers>();

/** Runs `work`, during which `signal` ends every request for a source behind a URL, and for the files beside it. */
export async function abortingRequests<Result>(
  { folder }: ByteSource,
  signal: AbortSignal | undefined,
  work: () => Promise<Result>,
): Promise<Result> {
  const watchers = folder && WATCHERS.get(folder);
  if (!watchers || !signal) return work();
  watchers.push(signal);
  try {
    return await work();
  } finally {
    watchers.splice(watchers.lastIndexOf(signal), 1);
  }
}

/** A name that was made from the file's own has that one's escapes already. */
function besideUrl(url: URL, name: string): URL {
  const [escaped = ""] = /[^/]*%[\da-f]{2}(?=[^/]*$)/i.exec(url.pathname) ?? [];
  const kept = name.startsWith(escaped) ? escaped : "";
  return new URL(`./${kept}${encodeURIComponent(name.slice(kept.length))}${url.search}`, url);
}

function urlFolder(url: URL, watchers: Watchers): Folder {
  const folder: Folder = {
    name: url.pathname.split("/").at(-2) ?? "",
    async open(name) {
      if (!isPlainName(name)) return null;
      try {
        const source = await urlSource(besideUrl(url, name), watchers.at(-1), watchers);
        const start = await source.read(0, Math.min(source.size, PAGE_START_BYTES));
        return WEB_PAGE.test(new TextDecoder().decode(start)) && !/\.html?$/i.test(name) ? null : source;
      } catch (error) {
        if (isEpochalError(error) && error.code === "file-not-found") return null;
        throw error;
      }
    },
    list: async () => [],
    parent: () => null,
  };
  WATCHERS.set(folder, watchers);
  return folder;
}

/** A source that reads with range requests, and fails when the file changes. `opening` stops the first of them. */
export async function urlSource(
  url: URL,
  opening?: AbortSignal,
  watchers: Watchers = [],
): Promise<ByteSource> {
  const { size, blob, read } = await openRemote(url, opening);
  return boundedSource({
    name: publicName(url),
    size,
    ...(blob && { blob }),
    folder: urlFolder(url, watchers),
    read: (offset, length, _scratch, signal) => read(offset, length, signal ?? watchers.at(-1)),
  });
}
