import { noteRead, openPath } from "#files";
import { warnOnConsole } from "../../diagnostics/console.js";
import { badArgument, EpochalError, withPlace } from "../../diagnostics/errors.js";
import type { Notice } from "../../diagnostics/notices.js";
import type { Declared } from "../../diagnostics/options/declared.js";
import { checkOptions } from "../../diagnostics/options/form.js";
import { passOn, takeOptions } from "../../diagnostics/options/take.js";
import { type TaskOptions, throwIfAborted } from "../../diagnostics/tasks.js";
import { giveTurn } from "../../diagnostics/turns.js";
import { reportDoubts } from "../plausibility/doubts.js";
import type { ByteSource } from "./byte-source.js";
import { blobSource, bytesSource } from "./memory-sources.js";
import { abortingRequests, urlSource } from "./url-source.js";

/** What a reader takes: a path (in Node), a URL, a `Blob` or `File`, bytes, or any source. */
export type Input = string | URL | Blob | Uint8Array | ArrayBuffer | ByteSource;

function toSource(input: Input, signal: AbortSignal | undefined): ByteSource | Promise<ByteSource> {
  if (typeof input === "string" || input instanceof URL) {
    const remote = /^https?:\/\//i.test(String(input)) && URL.canParse(input);
    return remote ? urlSource(new URL(input), signal) : openPath(input, signal);
  }
  if (input instanceof Blob) return blobSource(input);
  if (ArrayBuffer.isView(input)) return bytesSource(input);
  if (input instanceof ArrayBuffer) return bytesSource(new Uint8Array(input));
  if (typeof input?.read === "function") return input;
  throw badArgument("A reader takes a path, a URL, a Blob, bytes or a ByteSource.");
}

type OpenOptions = Pick<TaskOptions, "signal"> & { allowEmpty?: boolean };

const OPEN_INPUT: Declared<OpenOptions> = { of: "openInput", keys: { allowEmpty: true } };

/** A source for an input. A file of no bytes is an `empty-file` error unless `allowEmpty` is set. */
export async function openInput(input: Input, options: OpenOptions = {}): Promise<ByteSource> {
  const { allowEmpty = false, signal } = takeOptions(options, OPEN_INPUT);
  const source = await toSource(input, signal);
  if (source.size === 0 && !allowEmpty)
    throw new EpochalError("empty-file", "The file is empty.", { file: source.name });
  return source;
}

/**
 * For a reader: opens an input, and has `read` make something of it. Each error, and each notice sent through
 * the options that `read` is given, names the file unless it names another. The keys of the options are the
 * reader's to check. Without `onNotice`, notices go to the console. A value that `read` gives is checked for
 * plausibility.
 */
export async function withInput<Options extends TaskOptions, Result>(
  input: Input,
  options: Options,
  read: (source: ByteSource, options: Options) => Result | Promise<Result>,
): Promise<Result> {
  const { signal, onNotice } = checkOptions(options, "{ onNotice }");
  throwIfAborted(signal);
  const source = await openInput(input, { signal });
  const file = source.name;
  const said = new Set<string>();
  const placed = (notice: Notice): void => {
    said.add(notice.code);
    (onNotice || warnOnConsole)({ ...notice, place: { ...notice.place, file: notice.place?.file ?? file } });
  };
  return withPlace({ file }, async () => {
    const result = await abortingRequests(source, signal, async () =>
      read(source, passOn({ ...options, onNotice: placed })),
    );
    noteRead(source.path, result);
    if (signal) await giveTurn();
    await reportDoubts(result, said, { ...options, onNotice: placed });
    return result;
  });
}
