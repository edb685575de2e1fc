import {
  Annotations,
  type ByteSource,
  EpochalError,
  type Input,
  type Notice,
  Rational,
  Raw,
  type TaskOptions,
  type TextOptions,
} from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { badArgument, checkChoice, counted, quote, readHead, withInput } from "@epochal/core-spec/plugin";
import { EYE_DESCRIPTIONS } from "../events/eye-event.js";
import { type MergeEyesOptions, mergeEyes } from "../events/merge.js";
import { setTrackerAnnotations } from "../events/outside.js";
import { wholeLines } from "../gaze/lines.js";
import { runsSource } from "../gaze/sample-runs.js";
import type { ScreenOptions } from "../gaze/screen.js";
import { withTrackerInfo } from "../gaze/tracker-info.js";
import type { Block } from "./block.js";
import { gapAnnotations } from "./gaps.js";
import { type Clock, messageAnnotation, portAnnotation } from "./messages.js";
import { AscParser } from "./parser.js";
import { isBinaryEyelink } from "./preamble.js";
import { recordingInfo } from "./recording-info.js";
import type { AscContent } from "./records.js";
import { placeBlocks } from "./timeline.js";
import { trackerEvents } from "./tracker-events.js";
import { convertRows, type HrefAngle } from "./units.js";

const ANNOTATION_KINDS = ["fixations", "saccades", "blinks", "messages", "buttons", "inputs"] as const;

export interface ReadRawEyelinkOptions extends MergeEyesOptions, ScreenOptions, TextOptions, TaskOptions {
  /** Which lines become annotations. The default is all. Gaps are always marked. */
  readonly createAnnotations?: boolean | readonly (typeof ANNOTATION_KINDS)[number][];
  /** Takes a number that starts a message for the milliseconds by which it came late. The default is false. */
  readonly applyOffsets?: boolean;
  /** Merges the two eyes' events, as `mergeEyes` does. The default is false. */
  readonly findOverlaps?: boolean;
  /** The recording blocks to read, counted from 0. The default is all. */
  readonly blocks?: readonly number[];
  /** How HREF coordinates become radians. They lie on a plane, so the default is `arctangent`; MNE takes the `arcsine`. */
  readonly hrefAngle?: HrefAngle;
}

export const READ_RAW_EYELINK: Declared<ReadRawEyelinkOptions> = {
  of: "readRawEyelink",
  keys: {
    createAnnotations: true,
    applyOffsets: true,
    findOverlaps: true,
    overlapThreshold: true,
    blocks: true,
    hrefAngle: true,
    screen: true,
    encoding: true,
  },
};

type Notify = (notice: Notice) => void;

async function parse(
  source: ByteSource,
  options: ReadRawEyelinkOptions,
  notify: Notify,
): Promise<AscContent> {
  if (isBinaryEyelink(await readHead(source, 16))) {
    throw new EpochalError(
      "wrong-format",
      "This is EyeLink's binary format. Run SR Research's edf2asc on it, and read the .asc file that it writes.",
    );
  }
  const parser = new AscParser(notify, options.encoding);
  for await (const { bytes, isCut } of wholeLines(source, options)) parser.take(bytes, isCut);
  return parser.finish();
}

function chooseBlocks(all: readonly Block[], indices: readonly number[] | undefined): readonly Block[] {
  if (all.length === 0) {
    throw new EpochalError(
      "wrong-format",
      "There is no START line, so this is not an EyeLink recording. If edf2asc wrote it, run that again without -ne or -s.",
    );
  }
  if (indices && (indices.length === 0 || !indices.every((index) => all[index]))) {
    throw badArgument(
      `The file has ${counted(all.length, "block")}, counted from 0, so ${quote(indices)} will not do.`,
      "blocks",
    );
  }
  return indices ? all.filter((_, index) => indices.includes(index)) : all;
}

function wantedKinds({ createAnnotations = true }: ReadRawEyelinkOptions): (kind: string) => boolean {
  if (typeof createAnnotations === "boolean") return () => createAnnotations;
  for (const kind of [createAnnotations].flat()) checkChoice(kind, ANNOTATION_KINDS, "createAnnotations");
  return (kind) => (createAnnotations as readonly string[]).includes(`${kind}s`);
}

function assemble(content: AscContent, options: ReadRawEyelinkOptions, notify: Notify): Raw {
  const { applyOffsets = false, hrefAngle: href = "arctangent" } = options;
  const isWanted = wantedKinds(options);
  const blocks = chooseBlocks(content.blocks, options.blocks);
  const chosen = new Set(blocks);
  const records = content.events.filter(({ block }) => !block || chosen.has(block));
  const info = recordingInfo(content, blocks, options.screen, notify);
  for (const block of blocks) convertRows(block, href);
  const timeline = placeBlocks(
    blocks,
    { rate: info.sfreq.toNumber(), chNames: info.chNames, events: records },
    notify,
  );
  const clock: Clock = (milliseconds) => Rational.of(Math.round((milliseconds - timeline.zero) * 1000), 1e6);

  const events = trackerEvents(records, { info, timeline, clock, href });
  const messages = isWanted("message")
    ? content.messages.map((message) => messageAnnotation(message, clock, applyOffsets))
    : [];
  const clash = messages.find(({ description }) => EYE_DESCRIPTIONS.includes(description));
  if (clash) {
    const message = `A message reads ${quote(clash.description)}, as eye events do. Tell them apart by the extra "message_kind".`;
    notify({ code: "message-like-event", message });
  }
  const all = new Annotations({
    items: [
      ...events.filter(({ description }) => isWanted(description.replace("BAD_", ""))),
      ...messages,
      ...content.ports.filter(({ kind }) => isWanted(kind)).map((port) => portAnnotation(port, clock)),
      ...gapAnnotations(timeline, info),
    ],
  });
  const annotations = options.findOverlaps ? mergeEyes(all, options) : all;

  const runs = timeline.placed.flatMap((placed) => placed.runs);
  const fills = info.channels.map(({ type }) => (type === "stim" ? 0 : Number.NaN));
  const raw = new Raw({
    info: withTrackerInfo(info, {
      first_stamp_ms: timeline.zero,
      blocks: timeline.placed.map(({ start, stop }) => [start, stop]),
    }),
    data: runsSource(runs, fills, timeline.nTimes),
  });
  return setTrackerAnnotations(raw, annotations, { onNotice: notify });
}

/**
 * Reads an EyeLink ASC file, plain or gzipped, in one pass. Channels have MNE's names, and are NaN where
 * gaze was lost or not recorded. Eye events keep the tracker's measurements as extras. What the tracker
 * logged before the first sample or after the last is given by `trackerAnnotations`.
 */
export async function readRawEyelink(input: Input, options: ReadRawEyelinkOptions = {}): Promise<Raw> {
  options = takeOptions(options, READ_RAW_EYELINK);
  checkChoice(options.hrefAngle ?? "arctangent", ["arctangent", "arcsine"], "hrefAngle");
  return withInput(input, options, async (source, { onNotice = () => {} }) =>
    assemble(await parse(source, options, onNotice), options, onNotice),
  );
}
