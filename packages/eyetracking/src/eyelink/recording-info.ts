import { EpochalError, Info, type Notice } from "@epochal/core-spec";
import { median } from "@epochal/core-spec/plugin";
import { findProjection } from "../gaze/angles.js";
import { mergeScreens, type Pair, type Screen, screenOf, screenToJson } from "../gaze/screen.js";
import { withTrackerInfo } from "../gaze/tracker-info.js";
import type { Block } from "./block.js";
import { type Calibration, calibrationsIn, calibrationsOf } from "./calibration.js";
import { channelsNamed, positionNames } from "./layout.js";
import { screenIn } from "./messages.js";
import { dateIn } from "./preamble.js";
import type { AscContent } from "./records.js";
import { rateOf } from "./timeline.js";
import { positionUnit, sharedSetting } from "./units.js";

function findRate(
  blocks: readonly Block[],
  { messages }: AscContent,
  notify: (notice: Notice) => void,
): number {
  const timed = blocks.filter((block) => rateOf(block) !== null);
  if (timed.length > 0) return sharedSetting(timed, "rate in hertz", (block) => rateOf(block) as number);
  const stated = messages
    .map(({ text }) => /^(?:RECCFG|!MODE RECORD) \w+ ([1-9]\d{1,3})\b/.exec(text))
    .find(Boolean);
  if (stated) return Number(stated[1]);
  notify({
    code: "rate-assumed",
    message: "The file states no rate and has too few samples to show one, so it is taken as 1000 Hz.",
  });
  return 1000;
}

/** Each `END` line gives the pixels per degree that the tracker worked with, from its own set-up of the screen. */
function pixelsPerDegree(blocks: readonly Block[]): Pair | undefined {
  const stated = blocks.flatMap(({ resolution, sampleWords }) =>
    resolution && positionUnit(sampleWords) === "px" ? [resolution] : [],
  );
  return stated.length > 0 ? [median(stated.map(([x]) => x)), median(stated.map(([, y]) => y))] : undefined;
}

/** A validation prints each miss in pixels and in degrees, which gives the scale to a few per cent. */
function scaleOfValidation(calibrations: readonly Calibration[]): Pair | undefined {
  const { points = [] } = calibrations.findLast((calibration) => calibration.points.length > 0) ?? {};
  const pixels = points.reduce(
    (sum, { position, gaze }) => sum + Math.hypot(gaze[0] - position[0], gaze[1] - position[1]),
    0,
  );
  const scale = Math.round((100 * pixels) / points.reduce((sum, { offset }) => sum + offset, 0)) / 100;
  return scale > 0 && Number.isFinite(scale) ? [scale, scale] : undefined;
}

/** With the scale of the last validation, where nothing better turns pixels into degrees. */
function withEstimatedScale(info: Info, unit: string, notify: (notice: Notice) => void): Info {
  const screen = screenOf({ info });
  const scale = unit === "px" && !findProjection(unit, screen) && scaleOfValidation(calibrationsOf({ info }));
  if (!scale) return info;
  const message = `No END line gives the pixels per degree, so they are estimated from the validation as ${scale[0]}.`;
  notify({ code: "scale-estimated", message, facts: { pixelsPerDegree: scale[0] } });
  return withTrackerInfo(info, { screen: screenToJson({ ...screen, pixelsPerDegree: scale }) });
}

/** The channels, the rate and the circumstances of the chosen blocks. */
export function recordingInfo(
  content: AscContent,
  blocks: readonly Block[],
  screen: Screen | undefined,
  notify: (notice: Notice) => void,
): Info {
  const sampled = blocks.filter((block) => block.columns);
  const names = new Set(blocks.flatMap((block) => block.columns ?? block.eyes.flatMap(positionNames)));
  if (names.size === 0)
    throw new EpochalError("corrupt-file", "The block does not say which eye it follows.", {
      line: blocks[0].line,
    });
  const telling = sampled.length > 0 ? sampled : blocks;
  if (sampled.length === 0)
    notify({
      code: "no-samples",
      message: "The file has events but no samples, so its channels are NaN throughout.",
    });
  const unit = sharedSetting(telling, "unit of gaze", (block) => positionUnit(block.sampleWords));
  const measuring = telling.filter((block) => block.pupilMeasure);
  const stated = {
    ...screenIn(content.messages, blocks[0].start + 1),
    pixelsPerDegree: pixelsPerDegree(blocks),
  };
  const eyetracking = {
    screen: screenToJson(mergeScreens(stated, screen)),
    pupil_measure:
      measuring.length > 0 ? sharedSetting(measuring, "pupil measure", (block) => block.pupilMeasure) : null,
    calibrations: calibrationsIn(content.messages),
    preamble: content.preamble.filter(Boolean),
  };
  const info = new Info({
    sfreq: findRate(telling, content, notify),
    channels: channelsNamed(names, unit),
    measDate: dateIn(content.preamble, notify),
    foreign: { eyetracking },
  });
  return withEstimatedScale(info, unit, notify);
}
