import type { ByteSink } from "./destination.js";

/**
 * Has `produce` append to a file while its next bytes are being made. Each of its writes settles once the one
 * before is done, so it must fill two arrays in turn, or a new one each time.
 */
export async function writeBehind(
  file: ByteSink,
  produce: (sink: Pick<ByteSink, "write">) => Promise<void>,
): Promise<void> {
  let pending = Promise.resolve();
  try {
    await produce({
      async write(bytes) {
        await pending;
        pending = file.write(bytes);
        // A failure is thrown by the next call, and must not count as unhandled until then.
        pending.catch(() => undefined);
      },
    });
    await pending;
  } finally {
    await pending.catch(() => undefined);
  }
}
