// Where an annotation goes when it is drawn, moved or resized. Positions are samples from the first, and may be
// fractions, as a pointer's are. Edge k lies before sample k, so edge n is the end of a recording of n samples.
import {
  type Annotation,
  type AnnotationInit,
  type Raw,
  sampleToTime,
  spanToSamples,
} from "@epochal/core-spec";
import { clamp } from "../../draw/numbers.js";

type Grid = Pick<Raw, "sfreq" | "nTimes">;
export type Times = Required<Pick<AnnotationInit, "onset" | "duration">>;
export type Edge = "start" | "stop";

function between(start: number, stop: number, { sfreq }: Grid): Times {
  return { onset: sampleToTime(start, sfreq), duration: sampleToTime(stop - start, sfreq) };
}

/** The span between two positions, in either order. It covers at least one sample. */
export function drawn(from: number, to: number, grid: Grid): Times {
  const start = clamp(Math.round(Math.min(from, to)), 0, grid.nTimes - 1);
  return between(start, clamp(Math.round(Math.max(from, to)), start + 1, grid.nTimes), grid);
}

/** An instant on the nearest sample. */
export function instant(at: number, grid: Grid): Times {
  const sample = clamp(Math.round(at), 0, grid.nTimes - 1);
  return between(sample, sample, grid);
}

/** Later by some samples, as far as the recording allows. It covers as many samples as before. */
export function moved(item: Annotation, by: number, grid: Grid): Times {
  const { start, stop } = spanToSamples(item, grid.sfreq);
  const length = stop - start;
  const first = clamp(start + Math.round(by), 0, grid.nTimes - Math.max(1, length));
  const times = between(first, first + length, grid);
  if (length > 0) return times;
  // An instant stays one, an unknown duration stays unknown, and one below a sample's is not rounded away.
  const room = sampleToTime(grid.nTimes - first, grid.sfreq);
  return { ...times, duration: item.duration?.gt(room) ? room : item.duration };
}

/** With one edge at a position. The other keeps its exact time, and at least one sample stays between them. */
export function resized(item: Annotation, edge: Edge, to: number, grid: Grid): Times {
  const { start, stop } = spanToSamples(item, grid.sfreq);
  if (edge === "start") {
    const onset = sampleToTime(clamp(Math.round(to), 0, stop - 1), grid.sfreq);
    return { onset, duration: item.end.sub(onset) };
  }
  const end = sampleToTime(Math.min(grid.nTimes, Math.max(start + 1, Math.round(to))), grid.sfreq);
  return { onset: item.onset, duration: end.sub(item.onset) };
}
