// From a stream's stamps to evenly spaced samples, and what that shows of its clock.
import { EpochalError, type NoticeOptions, Rational } from "@epochal/core-spec";
import { advised } from "@epochal/core-spec/diagnostics";
import {
  counted,
  fitStampGrid,
  type StampGrid,
  type StampGridOptions,
  stampPeriod,
} from "@epochal/core-spec/plugin";
import { type Stream, titleOf } from "../file/stream.js";
import { childOf } from "../file/xml.js";
import { followSetbacks, mendStamps, type Setback } from "./mend.js";

/** The greatest share by which the rate may wander for the stamps to be followed. No crystal changes by 0.2%. */
export const WANDER = { auto: 0.002, line: 0, curve: 0.5 };
/** How jitter is removed. @useDeclaredType */
export type Dejitter = keyof typeof WANDER;

const LONGEST_DAYS = 31;
/** Seconds. It is the shortest gap for pyxdf, which also wants 500 samples to be missing. */
const SURE_GAP = 1;

export interface TimingOptions {
  /** Gives the recording the rate that its stream states, in place of the fitted one. Markers keep their samples. */
  readonly nominalRate?: boolean;
  /**
   * The clock that is fitted through the stamps between two gaps. A `line` is pyxdf's, with its gaps, and a `curve` follows a rate
   * that changes slowly. The default, `auto`, takes the curve where it matters and stays within 0.2% of the rate.
   */
  readonly dejitter?: Dejitter;
}

export interface Timing {
  readonly grid: StampGrid;
  readonly setbacks: readonly Setback[];
}

export function milliseconds(seconds: number): string {
  return `${Number((1000 * seconds).toFixed(seconds < 0.01 ? 2 : 0))} ms`;
}

/** Whether the device samples evenly, and all of its samples are sent. */
function isEven({ nominal, desc }: Stream): boolean {
  return nominal > 0 && childOf(desc, "synchronization", "can_drop_samples")?.text.toLowerCase() !== "true";
}

/** The rows stay in the file's order, so no stamp may be before the last. */
function rising(stamps: Float64Array): Float64Array {
  let latest = stamps[0];
  return stamps.map((stamp) => {
    latest = Math.max(latest, stamp);
    return latest;
  });
}

/** Whether the stamps stray from the fitted clock by enough to move a marker to another sample. */
function isUnsteady({ wander, sfreq }: StampGrid): boolean {
  return wander.left * sfreq.toNumber() >= 0.5;
}

function dejittered(
  stamps: Float64Array,
  rates: StampGridOptions,
  period: number,
  mode: Dejitter,
): StampGrid {
  const gridWith = (wander: number, leastGap: number): StampGrid =>
    fitStampGrid(stamps, { ...rates, dejitter: true, wander, leastGap });
  if (mode === "line") return gridWith(WANDER.line, Math.max(SURE_GAP, 500 * period));
  const grid = gridWith(WANDER.auto, 0);
  // Only a clock that is otherwise steady shows that samples are missing in a short step.
  return isUnsteady(grid) ? gridWith(WANDER[mode], SURE_GAP) : grid;
}

function report(stream: Stream, grid: StampGrid, { onNotice }: NoticeOptions): void {
  const { nominal, id } = stream;
  const { stretches, gaps, jitter, error, wander, stampOfRow } = grid;
  const seconds = stretches.reduce(
    (sum, { rows }) => sum + stampOfRow(rows.stop - 1) - stampOfRow(rows.start),
    0,
  );
  const rate = seconds > 0 ? (stream.rowCount - stretches.length) / seconds : grid.sfreq.toNumber();
  const drift = nominal && 1e6 * (rate / nominal - 1);
  const lost = gaps.reduce((sum, { start, stop }) => sum + stop - start, 0) / grid.sfreq.toNumber();
  const amount =
    Math.abs(drift) < 1e4
      ? `${Number(Math.abs(drift).toFixed(1))} ppm`
      : `${(Math.abs(drift) / 1e4).toFixed(1)}%`;
  const parts = [
    `The rate of ${titleOf(stream)} is ${Number(rate.toPrecision(9))} Hz`,
    nominal ? `, ${amount} ${drift < 0 ? "below" : "above"} the nominal ${nominal} Hz` : "",
    `. Its stamps jitter by ${milliseconds(jitter)}, at most ${milliseconds(error)}. `,
    wander.followed > 0
      ? `The rate wanders, which was followed up to ${milliseconds(wander.followed)} from a straight clock. `
      : "",
    grid.keepsRows ? "" : "It was resampled, since its samples are not evenly spaced. ",
    gaps.length > 0
      ? `It has ${counted(gaps.length, "gap")}, of ${Number(lost.toPrecision(4))} s in all.`
      : "It has no gap.",
  ];
  const facts = { stream: id, sfreq: rate, drift, jitter, gaps: gaps.length };
  onNotice?.({ code: "clock-fitted", message: parts.join(""), facts });
  if (!isUnsteady(grid)) return;
  const problem = `For seconds at a time, the stamps of ${titleOf(stream)} are up to ${milliseconds(wander.left)} from the straight clock. If the samples were taken so unevenly, markers are off by as much.`;
  const remedy = { goal: "follow the stamps", option: "dejitter", value: "curve" };
  onNotice?.({
    code: "clock-unsteady",
    ...advised(problem, remedy),
    facts: { stream: id, seconds: wander.left },
  });
}

/** `shared` are the setbacks of the stream that gives the recording its samples. */
export function fitStream(
  stream: Stream,
  options: TimingOptions & NoticeOptions,
  shared: readonly Setback[] = [],
): Timing {
  const { nominalRate, dejitter = "auto", onNotice } = options;
  const period = stream.nominal ? 1 / stream.nominal : stampPeriod(stream.stamps.filter(Number.isFinite));
  if (!(period > 0))
    throw new EpochalError(
      "no-regular-stream",
      `Neither the header nor the stamps of ${titleOf(stream)} give a rate.`,
    );
  const { stamps, strays, setbacks } = mendStamps(followSetbacks(stream.stamps, shared), period);
  if (!(stamps[stamps.length - 1] - stamps[0] < LONGEST_DAYS * 86_400))
    throw new EpochalError(
      "limit-exceeded",
      `The stamps of ${titleOf(stream)} span over ${LONGEST_DAYS} days.`,
    );
  if (strays > 0) {
    const message = `In ${titleOf(stream)}, ${counted(strays, "sample")} with a wild stamp took the time of the neighbours.`;
    onNotice?.({ code: "file-repaired", message });
  }
  if (setbacks.length > 0) {
    const message = `The clock of ${titleOf(stream)} goes back in ${counted(setbacks.length, "place")}, and no clock offset explains it. The samples were joined there, and markers from another computer may be off after it.`;
    onNotice?.({ code: "clock-reset", message, facts: { stream: stream.id, count: setbacks.length } });
  }
  const nominal = stream.nominal ? Rational.from(stream.nominal) : undefined;
  const rates = { nominal, sfreq: nominalRate ? nominal : undefined };
  const grid = isEven(stream)
    ? dejittered(stamps, rates, period, dejitter)
    : fitStampGrid(rising(stamps), rates);
  report(stream, grid, options);
  return { grid, setbacks };
}
