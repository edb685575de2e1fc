import {
  detectFormat,
  hasCode,
  type Input,
  type Notice,
  openInput,
  type StreamListing,
  type Value,
} from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { unlessUnusable } from "@epochal/core-spec/plugin";
import { formatsOf } from "../formats/all.js";
import { taskOf } from "../options/steps.js";
import { ALL_TYPES, openAll } from "./open.js";
import { INPUT, type InputOptions } from "./options.js";

/** What a file holds. */
export interface Inspection {
  /** As `loadAll` gives them. There are none if the file's streams make no recording. */
  readonly values: readonly Value[];
  /** For a format that has streams, such as XDF. */
  readonly streams?: readonly StreamListing[];
}

const INSPECT: Declared<InputOptions> = { of: "inspect", keys: INPUT };

/** The values in a file, and its streams. Streams that make no recording are still listed, and a notice says why. */
export async function inspect(input: Input, options: InputOptions = {}): Promise<Inspection> {
  const job = takeOptions(options, INSPECT);
  const file = await openInput(input, { signal: job.signal });
  // A file of no known format is left to the reader, which knows more kinds of table.
  const format = await unlessUnusable(
    () => detectFormat(file, { plugins: formatsOf(job) }),
    () => {},
  );
  // The reader says the same of any damage.
  const held: Notice[] = [];
  const task = { ...taskOf(job, `Reading ${file.name}`), onNotice: (notice: Notice) => held.push(notice) };
  const streams = await format?.listStreams?.(file, task);
  try {
    return { values: await openAll(file, ALL_TYPES, job), ...(streams && { streams }) };
  } catch (error) {
    if (!streams || !hasCode(error, "no-regular-stream", "streams-apart")) throw error;
    const { code, reason: message, problem, remedies, facts, place } = error;
    for (const notice of [...held, { code, message, problem, remedies, facts, place }])
      job.onNotice(notice as Notice);
    return { values: [], streams };
  }
}
