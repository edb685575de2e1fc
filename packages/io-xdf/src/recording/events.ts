// What happened during a recording, on its grid: the markers, the gaps and the joints.
import {
  type AnnotationInit,
  type ByteSource,
  EpochalError,
  Rational,
  type TaskOptions,
} from "@epochal/core-spec";
import { JOINT_MARKS, PAUSE_MARK, type StampGrid } from "@epochal/core-spec/plugin";
import { type Stream, titleOf } from "../file/stream.js";
import type { Timing } from "../timing/grid.js";
import { followSetbacks } from "../timing/mend.js";
import { readMarkers } from "./markers.js";

/** The stream that gives the recording its samples. */
export interface Main extends Timing {
  readonly stream: Stream;
}

/** Seconds. A few markers, such as a program's settings, may be sent this long before the samples or after them. */
const NEAR = 60;
const FEW = 2;

/** Refuses a stream whose stamps all lie before the recording or after it, by more than `slack` seconds. */
export function checkOverlap(
  main: Main,
  stream: Stream,
  [first, last]: readonly number[],
  slack: number,
  option: string,
): void {
  const { stampOfSample, nTimes } = main.grid;
  const [early, late] = [stampOfSample(-0.5) - last, first - stampOfSample(nTimes)];
  const seconds = Math.max(early, late);
  if (!(seconds > slack)) return;
  const where = `${early > 0 ? "ends" : "starts"} ${Number(seconds.toPrecision(4))} s ${early > 0 ? "before" : "after"}`;
  const problem = `The times of two streams do not overlap: ${titleOf(stream)} ${where} ${titleOf(main.stream)}. Their clocks may differ.`;
  throw new EpochalError("streams-apart", problem, {
    facts: { streams: [main.stream.id, stream.id], seconds },
    remedies: [
      { goal: "read the file without it", option, value: option === "streams" ? main.stream.id : "none" },
    ],
  });
}

export async function markerItems(
  source: ByteSource,
  main: Main,
  streams: readonly Stream[],
  options: TaskOptions,
): Promise<AnnotationInit[]> {
  const { timeOf, sfreq } = main.grid;
  const earliest = Rational.of(-1, 2).div(sfreq);
  const lists: AnnotationInit[][] = [];
  for (const stream of streams) {
    const markers = await readMarkers(source, stream, options);
    if (markers.length === 0) continue;
    const stamps = followSetbacks(stream.stamps, main.setbacks);
    const times = Float64Array.from(markers, ({ row }) => stamps[row]).sort();
    checkOverlap(
      main,
      stream,
      [times[0], times[times.length - 1]],
      markers.length > FEW ? 0 : NEAR,
      "markerStreams",
    );
    const origin = streams.length > 1 && { stream: stream.name };
    lists.push(
      markers.map(({ row, description, extras }) => {
        const onset = timeOf(stamps[row]);
        // Jitter may put a marker of the first sample just before it.
        return {
          onset: onset.sign < 0 && onset.gt(earliest) ? 0 : onset,
          description,
          extras: { ...extras, ...origin },
        };
      }),
    );
  }
  return lists.flat();
}

function pause(start: number, stop: number, sfreq: Rational, chNames?: readonly string[]): AnnotationInit {
  const [onset, duration] = [start, stop - start].map((samples) => Rational.of(samples).div(sfreq));
  return { onset, duration, description: PAUSE_MARK, chNames };
}

export function breakItems({ grid, setbacks }: Main): AnnotationInit[] {
  const joints = setbacks.flatMap(({ row }) => {
    const onset = grid.timeOf(grid.stampOfRow(row));
    return JOINT_MARKS.map((description) => ({ onset, description }));
  });
  return [...grid.gaps.map(({ start, stop }) => pause(start, stop, grid.sfreq)), ...joints];
}

/** The spans of the recording in which a further stream has no rows. */
export function absenceItems({ grid }: Main, own: StampGrid, chNames: readonly string[]): AnnotationInit[] {
  const sampleOf = (row: number): number => grid.timeOf(own.stampOfRow(row)).mul(grid.sfreq).round();
  const edges = [
    0,
    ...own.stretches.flatMap(({ rows }) => [sampleOf(rows.start), sampleOf(rows.stop - 1) + 1]),
    grid.nTimes,
  ];
  return edges.flatMap((edge, i) => {
    const [start, stop] = [Math.max(0, edge), Math.min(grid.nTimes, edges[i + 1])];
    return i % 2 === 0 && stop > start ? pause(start, stop, grid.sfreq, chNames) : [];
  });
}
