import {
  detectFormat,
  EpochalError,
  isEpochalError,
  openInput,
  type Rational,
  type Raw,
} from "@epochal/core-spec";
import { headText, readHead } from "@epochal/core-spec/plugin";
import {
  bidsGazeFormat,
  type DetectionMethod,
  detectEyeEvents,
  eyelinkFormat,
  type ReadGazeOptions,
  readGaze,
  setEyeEvents,
  setScreen,
} from "@epochal/eyetracking";
import type { Option } from "commander";
import { standsFor } from "../arguments/meanings.js";
import { refuseFlags } from "../arguments/usage-error.js";
import { expected, keysOf, names, option, positive, rate, size } from "../arguments/values.js";
import type { Context } from "../commands/command.js";
import {
  checkAnnotationFlags,
  type InputFlags,
  inputOptions,
  readOne,
  withAnnotations,
} from "../files/input.js";

export interface GazeFlags extends Pick<ReadGazeOptions, "columns" | "gazeUnit" | "timeUnit"> {
  readonly detect?: boolean;
  readonly detector?: DetectionMethod;
  readonly sfreq?: Rational;
  readonly screenPx?: [number, number];
  readonly screenM?: [number, number];
  readonly distance?: number;
}

/** `x=GazeX,y=GazeY`. */
function columnNames(text: string): Record<string, string | null> {
  return Object.fromEntries(
    names(text).map((pair) => {
      const [, role, name] = /^(x|y|pupil|time)=(.+)$/.exec(pair) ?? [];
      if (!role) throw expected("names for x, y, pupil or time, as in x=GazeX,y=GazeY");
      return [role, pair === "time=none" ? null : name];
    }),
  );
}

export function gazeOptions(): Option[] {
  return [
    standsFor(
      option("--detect", "find saccades, fixations and blinks in the samples, in place of the file's own"),
      { call: "detectEyeEvents" },
    ),
    standsFor(
      option("--detector <method>", "how to find them (default: adaptive)", [
        "adaptive",
        "engbert-kliegl",
        "velocity",
        "dispersion",
      ]),
      { option: "method" },
    ),
    option("--sfreq <hz>", "the rate of a table without times", rate),
    option(
      "--columns <role=name,...>",
      "a table's columns for x, y, pupil and time; time=none ignores its times",
      columnNames,
    ),
    option("--gaze-unit <unit>", "of a table's x and y (default: the one in their names, or px)", [
      "px",
      "fraction",
      "deg",
      "rad",
    ]),
    option("--time-unit <unit>", "of a table's time column", ["s", "ms", "us", "ns"]),
    standsFor(option("--screen-px <WxH>", "the screen's size in pixels", size), {
      option: "screen.resolution",
    }),
    standsFor(option("--screen-m <WxH>", "the screen's size in metres", size), { option: "screen.size" }),
    standsFor(option("--distance <m>", "from the eye to the screen, in metres", positive), {
      option: "screen.distance",
    }),
  ].map((made) => made.helpGroup("Eye tracking:"));
}

export const GAZE_FLAGS = keysOf<GazeFlags>(gazeOptions());
const RECORDING_FLAGS = keysOf<InputFlags>(inputOptions()).filter(
  (key) =>
    !["encoding", "decimal", "bids", "applyOffsets", "blocks", "annotations", "ignoreDates"].includes(key),
);

/** Whether the flags say that the input holds gaze. A plain table cannot be told from a table of events otherwise. */
export function asksForGaze(flags: GazeFlags): boolean {
  return GAZE_FLAGS.some((key) => flags[key] !== undefined);
}

/** What holds the gaze. A table shows nothing in its bytes, so it is one by its name, or text of no known format. */
async function kindOf(
  path: string,
  { plugins }: Context,
): Promise<"eyelink" | "bids" | "table" | "recording"> {
  if (/_physio\.tsv(\.gz)?$/i.test(path)) return "bids";
  const format = await detectFormat(path, { plugins }).catch(async (error) => {
    if (!isEpochalError(error) || error.code !== "wrong-format") throw error;
    if (headText(await readHead(await openInput(path), 4096)).includes("\0")) throw error;
  });
  if (format === eyelinkFormat) return "eyelink";
  return !format || format === bidsGazeFormat || /\.(tsv|csv|txt)(\.gz)?$/i.test(path)
    ? "table"
    : "recording";
}

async function readGazeText(
  path: string,
  flags: GazeFlags & InputFlags,
  screen: ReadGazeOptions["screen"],
  context: Context,
): Promise<Raw> {
  checkAnnotationFlags(flags);
  const { sfreq, columns, gazeUnit, timeUnit, encoding, decimal, applyOffsets, blocks } = flags;
  const options = { sfreq, columns, gazeUnit, timeUnit, encoding, decimal, applyOffsets, blocks, screen };
  const raw = await context.terminal.track(`Reading ${path}`, (task) =>
    readGaze(path, { ...options, ...task }),
  );
  return flags.annotations === undefined ? raw : withAnnotations(raw, flags.annotations, flags, context);
}

/** A recording with gaze channels, and with detected events on request. */
export async function readGazeInput(
  path: string,
  flags: GazeFlags & InputFlags,
  context: Context,
): Promise<Raw> {
  const { terminal } = context;
  if (!flags.detect) refuseFlags(flags, ["detector"], "without --detect");
  const kind = await kindOf(path, context);
  if (kind !== "recording") refuseFlags(flags, RECORDING_FLAGS, "with a text file of gaze");
  if (kind !== "table") {
    refuseFlags(flags, ["sfreq"], "with a file that states its rate");
    refuseFlags(flags, ["columns", "gazeUnit", "timeUnit"], "without a plain table");
  }
  if (kind !== "eyelink") refuseFlags(flags, ["applyOffsets", "blocks"], "without an EyeLink file");
  const screen = { resolution: flags.screenPx, size: flags.screenM, distance: flags.distance };
  const raw =
    kind === "recording"
      ? setScreen(await readOne(path, ["raw"], flags, context), screen)
      : await readGazeText(path, flags, screen, context);
  if (!raw.hasChannelType("eyetrack"))
    throw new EpochalError("no-gaze", "The recording has no gaze channels.", { file: path });
  return flags.detect
    ? setEyeEvents(
        raw,
        await terminal.track("Detecting eye events", (task) =>
          detectEyeEvents(raw, { ...task, method: flags.detector }),
        ),
        terminal.task,
      )
    : raw;
}
