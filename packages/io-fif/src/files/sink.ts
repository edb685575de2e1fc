import { type ByteSink, isEpochalError } from "@epochal/core-spec";
import { writeBehind } from "@epochal/core-spec/plugin";

/** A file that is written from start to end. */
export interface Sink {
  /** Settles once the bytes before these are written, so the caller may fill a second array meanwhile. */
  write(bytes: Uint8Array): Promise<void>;
}

async function gzipped(file: ByteSink, produce: (sink: Sink) => Promise<void>): Promise<void> {
  const { readable, writable } = new CompressionStream("gzip");
  const writer = writable.getWriter();
  const drained = readable.pipeTo(new WritableStream({ write: (bytes) => file.write(bytes) }));
  drained.catch(() => undefined);
  try {
    // The stream may keep a chunk after it has taken it, so it gets a copy.
    await produce({ write: (bytes) => Promise.race([drained, writer.write(bytes.slice())]) });
    await Promise.race([drained, writer.close()]);
  } catch (error) {
    writer.abort(error).catch(() => undefined);
    // When the file failed, that is the cause, whatever the stream made of it.
    await drained.catch((cause) => {
      if (cause !== error && isEpochalError(cause)) throw cause;
    });
    throw error;
  }
  await drained;
}

/** Has `produce` fill a file, through gzip if its name ends in `.gz`. */
export function fillFile(
  file: ByteSink,
  name: string,
  produce: (sink: Sink) => Promise<void>,
): Promise<void> {
  return /\.gz$/i.test(name) ? gzipped(file, produce) : writeBehind(file, produce);
}
