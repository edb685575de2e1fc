import { EpochalError, type Rational, type Raw } from "@epochal/core-spec";
import {
  type DetectionMethod,
  detectEyeEvents,
  type GazeOptions,
  readGaze,
  setEyeEvents,
  setScreen,
} from "@epochal/eyetracking";
import type { Option } from "commander";
import { refuseFlags } from "../arguments/usage-error.js";
import { expected, listOf, names, option, positive, rate, size, wholeFrom } from "../arguments/values.js";
import type { Context } from "../commands/command.js";
import { type InputFlags, readOne } from "../files/input.js";

export interface GazeFlags extends Pick<GazeOptions, "columns" | "gazeUnit" | "timeUnit" | "blocks"> {
  readonly detect?: boolean;
  readonly detector?: DetectionMethod;
  readonly sfreq?: Rational;
  readonly screenPx?: [number, number];
  readonly screenM?: [number, number];
  readonly distance?: number;
  readonly applyOffsets?: boolean;
}

export const GAZE_FLAGS = [
  "detect",
  "detector",
  "sfreq",
  "screenPx",
  "screenM",
  "distance",
  "applyOffsets",
  "columns",
  "gazeUnit",
  "timeUnit",
  "blocks",
] as const;
const RECORDING_FLAGS = [
  "annotations",
  "ignoreDates",
  "montage",
  "condition",
  "label",
  "channelsAt",
  "stimChannel",
] as const;
const GAZE_TEXT = /\.(asc|tsv|csv|txt)(\.gz)?$/i;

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
    option("--detect", "find saccades, fixations and blinks in the samples, in place of the file's own"),
    option("--detector <method>", "how to find them (default: adaptive)", [
      "adaptive",
      "engbert-kliegl",
      "velocity",
      "dispersion",
    ]),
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
    option("--blocks <n,...>", "the EyeLink recording blocks to read, counted from 0", listOf(wholeFrom(0))),
    option("--screen-px <WxH>", "the screen's size in pixels", size),
    option("--screen-m <WxH>", "the screen's size in metres", size),
    option("--distance <m>", "from the eye to the screen, in metres", positive),
    option(
      "--apply-offsets",
      "move an EyeLink message that starts with a number back by that many milliseconds",
    ),
  ].map((made) => made.helpGroup("Eye tracking:"));
}

/** Whether the flags say that the input holds gaze. A plain table cannot be told from a table of events otherwise. */
export function asksForGaze(flags: GazeFlags): boolean {
  return GAZE_FLAGS.some((key) => flags[key] !== undefined);
}

/** A recording with gaze channels, and with detected events on request. */
export async function readGazeInput(
  path: string,
  flags: GazeFlags & InputFlags,
  context: Context,
): Promise<Raw> {
  const { terminal } = context;
  if (!flags.detect) refuseFlags(flags, ["detector"], "without --detect");
  if (GAZE_TEXT.test(path)) refuseFlags(flags, RECORDING_FLAGS, "with a text file of gaze");
  else refuseFlags(flags, ["sfreq"], "with a file that states its rate");
  if (!/\.(tsv|csv|txt)(\.gz)?$/i.test(path))
    refuseFlags(flags, ["columns", "gazeUnit", "timeUnit"], "without a table");
  if (!/\.(asc|txt)(\.gz)?$/i.test(path))
    refuseFlags(flags, ["applyOffsets", "blocks"], "without an EyeLink file");
  const screen = { resolution: flags.screenPx, size: flags.screenM, distance: flags.distance };
  const raw = GAZE_TEXT.test(path)
    ? await terminal.track(`Reading ${path}`, (task) => readGaze(path, { ...flags, ...task, screen }))
    : setScreen(await readOne(path, ["raw"], flags, context), screen);
  if (!raw.hasChannelType("eyetrack"))
    throw new EpochalError("no-channels", "The recording has no gaze channels.", { file: path });
  return flags.detect
    ? setEyeEvents(
        raw,
        await terminal.track("Detecting eye events", (task) =>
          detectEyeEvents(raw, { ...task, method: flags.detector }),
        ),
      )
    : raw;
}
