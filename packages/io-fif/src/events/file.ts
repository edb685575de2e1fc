import {
  type Events,
  eventsFromJson,
  expectValue,
  type Input,
  type Output,
  type WriteOptions,
} from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { writeAtomically } from "@epochal/core-spec/plugin";
import { decodeEpochs } from "../epochs/read.js";
import { exactBlock, exactValuesTag, restoreExact } from "../exact/values.js";
import { contentOf, type FifFile, readFif, requireContent, requireWhole } from "../files/open.js";
import type { ReadFifOptions } from "../files/parts.js";
import { writeTree } from "../files/write.js";
import { BLOCK, TAG } from "../tags/codes.js";
import { block, tagOf } from "../tags/tree.js";
import { decodeEventsBlock, encodeCodeMap, encodeEventsBlock } from "./list.js";

export async function decodeEvents(file: FifFile, options: ReadFifOptions): Promise<Events> {
  if (contentOf(file) === "epochs") return (await decodeEpochs(file, options)).events;
  const parent = requireContent(file, "events");
  const usual = decodeEventsBlock(tagOf(parent, TAG.eventList) ? parent : requireWhole(file, parent));
  if (contentOf(file) !== "events") return usual;
  return (
    restoreExact(file.root, { events: usual }, (exact) => eventsFromJson(exact.events), options) ?? usual
  );
}

const READ_EVENTS_FIF: Declared<ReadFifOptions> = {
  of: "readEventsFif",
  keys: { onSplitMissing: true },
  mne: {
    include: { note: "All events are read. Select among them afterwards." },
    exclude: { note: "All events are read. Select among them afterwards." },
    mask: { note: "The codes are read as they are." },
  },
};

/** Reads an event list with its code map, or the events of a file of epochs. Samples include the first sample. */
export async function readEventsFif(input: Input, options: ReadFifOptions = {}): Promise<Events> {
  options = takeOptions(options, READ_EVENTS_FIF);
  return readFif(input, options, decodeEvents);
}

const WRITE_EVENTS_FIF: Declared<WriteOptions> = { of: "writeEventsFif", keys: { overwrite: true } };

/** Writes an event list with its code map. MNE expects the name to end in `-eve.fif`. */
export async function writeEventsFif(
  output: Output,
  events: Events,
  options: WriteOptions = {},
): Promise<void> {
  options = takeOptions(options, WRITE_EVENTS_FIF);
  const usual = encodeEventsBlock(
    expectValue(events, "events").toRows(),
    encodeCodeMap(events.eventId, options),
  );
  const exact = exactValuesTag({ events: decodeEventsBlock(usual) }, { events });
  const root = block(BLOCK.root, [usual, exactBlock(exact)]);
  await writeAtomically(output, options, (destination) => writeTree(destination, destination.name, root));
}
