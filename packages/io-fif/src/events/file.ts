import {
  type Events,
  eventsFromJson,
  expectValue,
  type Input,
  type Output,
  type TaskOptions,
  type WriteOptions,
} from "@epochal/core-spec";
import { writeAtomically } from "@epochal/core-spec/plugin";
import { decodeEpochs } from "../epochs/read.js";
import { exactBlock, exactValuesTag, restoreExact } from "../exact/values.js";
import { contentOf, type FifFile, readFif, requireContent, requireWhole } from "../files/open.js";
import { writeTree } from "../files/write.js";
import { BLOCK, TAG } from "../tags/codes.js";
import { block, tagOf } from "../tags/tree.js";
import { decodeEventsBlock, encodeCodeMap, encodeEventsBlock } from "./list.js";

export async function decodeEvents(file: FifFile, options: TaskOptions): Promise<Events> {
  if (contentOf(file) === "epochs") return (await decodeEpochs(file, options)).events;
  const parent = requireContent(file, "events");
  const usual = decodeEventsBlock(tagOf(parent, TAG.eventList) ? parent : requireWhole(file, parent));
  if (contentOf(file) !== "events") return usual;
  return (
    restoreExact(file.root, { events: usual }, (exact) => eventsFromJson(exact.events), options) ?? usual
  );
}

/** Reads an event list with its code map, or the events of a file of epochs. Samples include the first sample. */
export function readEventsFif(input: Input, options: TaskOptions = {}): Promise<Events> {
  return readFif(input, options, decodeEvents);
}

/** Writes an event list with its code map. MNE expects the name to end in `-eve.fif`. */
export async function writeEventsFif(
  output: Output,
  events: Events,
  options: WriteOptions = {},
): Promise<void> {
  const usual = encodeEventsBlock(
    expectValue(events, "events").toRows(),
    encodeCodeMap(events.eventId, options),
  );
  const exact = exactValuesTag({ events: decodeEventsBlock(usual) }, { events });
  const root = block(BLOCK.root, [usual, exactBlock(exact)]);
  await writeAtomically(output, options, (destination) => writeTree(destination, destination.name, root));
}
