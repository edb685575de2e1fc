import type { ByteSource, TaskOptions } from "@epochal/core-spec";
import { preloadSource } from "@epochal/core-spec/plugin";
import { HEADER_BYTES } from "../tags/codes.js";
import { viewOf } from "../tags/numbers.js";
import type { Run } from "./layout.js";
import { checkHeader } from "./source.js";

/** The runs with their files in memory, and every buffer's header checked. */
export async function preloadRuns(runs: readonly Run[], { signal, onProgress }: TaskOptions): Promise<Run[]> {
  const files = [...new Set(runs.map(({ source }) => source))];
  const total = files.reduce((sum, { size }) => sum + size, 0);
  const copies = new Map<ByteSource, { source: ByteSource; view: DataView }>();
  let before = 0;
  for (const file of files) {
    const source = await preloadSource(file, {
      signal,
      onProgress: ({ done }) => onProgress?.({ done: before + done, total }),
    });
    copies.set(file, { source, view: viewOf(await source.read(0, source.size)) });
    before += file.size;
  }
  return runs.map((run) => {
    const { source, view } = copies.get(run.source) as { source: ByteSource; view: DataView };
    for (let i = 0; i < (run.stop - run.start) / run.samplesPerBuffer; i++) {
      checkHeader({ run, at: 0 }, view, run.at + i * (HEADER_BYTES + run.size));
    }
    return { ...run, source };
  });
}
