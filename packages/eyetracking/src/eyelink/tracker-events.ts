import { type Info, Rational } from "@epochal/core-spec";
import { firstIndexWhere } from "@epochal/core-spec/plugin";
import { type Draft, linkEvents } from "../events/link.js";
import { addMovement, addPosition, type Measurements, rounded } from "../events/metrics.js";
import { dispersionOf, findProjection } from "../gaze/angles.js";
import { EYES } from "../gaze/channels.js";
import { extentOfRuns } from "../gaze/sample-runs.js";
import { type Pair, screenOf } from "../gaze/screen.js";
import { positionNames } from "./layout.js";
import type { Clock } from "./messages.js";
import type { EventRecord } from "./records.js";
import type { Timeline } from "./timeline.js";
import { type HrefAngle, positionScale, positionUnit } from "./units.js";

interface Setting {
  readonly info: Info;
  readonly timeline: Timeline;
  readonly clock: Clock;
  readonly href: HrefAngle;
}

const MILLISECOND = Rational.of(1, 1000);

const sizeOrNull = (value: number): number | null => (value >= 0 ? value : null);

/** What the tracker printed on the event's end line. */
function printedExtras({ kind, eye, values, block }: EventRecord, href: HrefAngle): Measurements {
  const extras: Measurements = { eye, source: "eyelink" };
  if (kind === "blink") return extras;
  const unit = positionUnit(block?.eventWords ?? []);
  const scale = positionScale(unit, block?.prescaler ?? 1, href);
  const first: Pair = [scale(values[0]), scale(values[1])];
  if (kind === "fixation") {
    addPosition(extras, "mean", unit, first);
    extras.pupil_size_au = sizeOrNull(values[2]) || null;
    return extras;
  }
  // Without a start or an end, the tracker prints the distance to its mark for a missing value.
  extras.amplitude_deg = Number.isNaN(values[0] + values[1] + values[2] + values[3])
    ? null
    : sizeOrNull(values[4]);
  extras.peak_velocity_deg_s = sizeOrNull(values[5] / (block?.velocityPrescaler ?? 1));
  return addMovement(extras, unit, first, [scale(values[2]), scale(values[3])]);
}

/** Tells whether a blink of the same eye starts within an event. */
function blinkFinder(records: readonly EventRecord[]): (event: EventRecord) => boolean {
  const [left, right] = EYES.map((side) =>
    records.filter(({ kind, eye }) => kind === "blink" && eye === side).sort((a, b) => a.end - b.end),
  );
  return ({ eye, start, end }) => {
    const blinks = eye === "left" ? left : right;
    return blinks[firstIndexWhere(blinks.length, (i) => blinks[i].end >= start)]?.start <= end;
  };
}

/** The tracker's fixations, saccades and blinks. It does not print a fixation's dispersion, so that is measured. */
export function trackerEvents(
  records: readonly EventRecord[],
  { info, timeline, clock, href }: Setting,
): Draft[] {
  const rate = info.sfreq.toNumber();
  const period = Rational.of(1).div(info.sfreq);
  const runs = timeline.placed.flatMap((placed) => placed.runs);
  const shifts = new Map(
    timeline.placed.map(({ block, shift, runs }) => [block, runs.length > 0 ? shift : 0]),
  );
  const gazeUnit = info.channels.find(({ type }) => type === "eyegaze")?.unit ?? "";
  const projection = findProjection(gazeUnit, screenOf({ info }));
  const [leftNames, rightNames] = EYES.map((eye) =>
    positionNames(eye).filter((name) => info.indexOf(name) >= 0),
  );
  const containsBlink = blinkFinder(records);
  const drafts = records.map((record): Draft => {
    const { kind, eye, start, end, block } = record;
    const onset = clock(start + ((block && shifts.get(block)) ?? 0));
    // An end stamp is that of the last sample. At 2000 Hz a whole millisecond stands for both of its samples.
    const coversPair =
      rate > 1000 && !block?.hasFractions && Number.isInteger(start) && Number.isInteger(end);
    const duration = clock(timeline.zero + end - start).add(coversPair ? MILLISECOND : period);
    const chNames = eye === "left" ? leftNames : rightNames;
    const extras = printedExtras(record, href);
    if (kind === "saccade") extras.contains_blink = containsBlink(record);
    if (kind === "fixation") {
      const [first, length] = [onset, duration].map((time) => Math.round(time.toNumber() * rate));
      const [x, y] = chNames
        .slice(0, 2)
        .map((name) => extentOfRuns(runs, info.indexOf(name), { start: first, stop: first + length }));
      extras.dispersion_deg = projection && x ? rounded(dispersionOf(projection, x, y)) : null;
    }
    return { onset, duration, description: kind === "blink" ? "BAD_blink" : kind, chNames, extras };
  });
  return linkEvents(drafts);
}
