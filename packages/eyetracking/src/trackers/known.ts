import type { Delimiter } from "@epochal/core-spec/csv";
import type { Tracker } from "./description.js";
import { GAZEPOINT } from "./gazepoint.js";
import { columnFinder, type FindColumn } from "./names.js";
import { NEON, PUPIL_CORE, PUPIL_CORE_SURFACE } from "./pupil-labs.js";
import { SMI_BEGAZE, SMI_IDF } from "./smi.js";
import { TOBII_PRO_LAB, TOBII_SDK, TOBII_STUDIO } from "./tobii.js";

/** The trackers whose exports are recognised by their header. Copy one to describe a layout that is like it. */
export const TRACKERS: readonly Tracker[] = Object.freeze([
  TOBII_PRO_LAB,
  TOBII_STUDIO,
  TOBII_SDK,
  SMI_IDF,
  SMI_BEGAZE,
  GAZEPOINT,
  PUPIL_CORE,
  PUPIL_CORE_SURFACE,
  NEON,
]);

/** A table's header is among this many lines. */
const HEADER_LINES = 200;

/** How well a header fits: 0 unless it has the time and a gaze or a pupil, and else the number of those that it has. */
export function fitOf({ time, gaze = [], pupils = [] }: Tracker, find: FindColumn): number {
  if (time !== undefined && find(time) < 0) return 0;
  const pairs = gaze.filter(({ x, y }) => find(x) >= 0 && find(y) >= 0).length;
  return 4 * pairs + pupils.filter(({ column }) => find(column) >= 0).length;
}

export interface HeaderGuess {
  readonly cells: readonly string[];
  readonly delimiter: Delimiter;
}

/** Each way to take one of a text's first lines for a header. */
export function* headerGuesses(text: string): Generator<HeaderGuess> {
  for (const line of text.split(/\r\n?|\n/, HEADER_LINES)) {
    // Lines that start with a number are rows, and the header is above them.
    if (/^"?-?\d[\d.,]*"?[\t;,|]+"?-?\d/.test(line)) return;
    for (const delimiter of ["\t", ";", ",", "|"] as const) {
      if (!line.includes(delimiter)) continue;
      yield { cells: line.split(delimiter).map((cell) => cell.trim().replace(/^"|"$/g, "")), delimiter };
    }
  }
}

/** The tracker that fits a text's header best. */
export function recognise(
  text: string,
  trackers: readonly Tracker[],
): (HeaderGuess & { tracker: Tracker }) | null {
  for (const guess of headerGuesses(text)) {
    const find = columnFinder(guess.cells);
    // Trackers share the names of their stamps and of the mean gaze, so their other columns settle a tie.
    const fits = trackers.map((tracker) => {
      const fit = fitOf(tracker, find);
      const others = [...(tracker.events ?? []), ...(tracker.markers ?? [])];
      return fit && fit + others.filter(({ column }) => find(column) >= 0).length / 100;
    });
    const best = Math.max(...fits);
    if (best > 0) return { ...guess, tracker: trackers[fits.indexOf(best)] };
  }
  return null;
}
