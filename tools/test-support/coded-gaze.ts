// The trials of Andersson, Larsson, Holmqvist, Stridh and Nyström (2017), each labelled sample by
// sample by their two coders, MN and RA.
import { readdirSync, readFileSync } from "node:fs";
import type { Annotations, Range, Raw } from "@epochal/core-spec";
import { parseDelimited } from "@epochal/core-spec/table";
import { seededRandom } from "@epochal/core-spec/testing";
import { readGazeTable, saccadesOf } from "@epochal/eyetracking";
import { coverage, kappa } from "./agreement.js";
import { corpusPath } from "./corpus.js";

export const CODERS = ["mn", "ra"] as const;
const LABELS = { fixation: 1, saccade: 2, pso: 3, pursuit: 4, BAD_blink: 5 };
const SCREEN = { resolution: [1024, 768], size: [0.38, 0.3], distance: 0.67 } as const;

export interface CodedTrial {
  readonly name: string;
  readonly raw: Raw;
  /** For each coder, a label per sample. */
  readonly labels: readonly ArrayLike<number>[];
}

/** The participants of the `pursuit` trials whose data nobody saw until the detection of pursuit was settled. */
export function isHeldOut({ name }: CodedTrial): boolean {
  return /^(?:TH20|UH29|UL27)_/.test(name);
}

/** `gaze` has still images, and `pursuit` has video and moving dots. */
export function readCodedTrials(folder: "gaze" | "pursuit" = "gaze"): Promise<CodedTrial[]> {
  const read = async (name: string): Promise<CodedTrial> => {
    const path = corpusPath(`${folder}/${name}`);
    const table = parseDelimited(readFileSync(path, "utf8"));
    const labels = CODERS.map((coder) => table.numbers(table.find(`label_${coder}`)));
    return { name, raw: await readGazeTable(path, { sfreq: 500, screen: SCREEN }), labels };
  };
  return Promise.all(readdirSync(corpusPath(folder)).sort().map(read));
}

/** The kappa per sample against each coder, for one kind of event against all else, with the trials pooled. */
export function kappasOf(
  trials: readonly CodedTrial[],
  found: readonly Annotations[],
  description: keyof typeof LABELS,
): number[] {
  const ours = trials.flatMap(({ raw }, k) => coverage(raw, found[k], description));
  return CODERS.map((_, coder) =>
    kappa(
      ours,
      trials.flatMap(({ labels }) => Array.from(labels[coder], (label) => label === LABELS[description])),
    ),
  );
}

/** The pixels of one degree at the centre of the screen, across and down. */
const PIXELS_PER_DEGREE = [0, 1].map(
  (axis) => (SCREEN.distance * SCREEN.resolution[axis] * Math.PI) / SCREEN.size[axis] / 180,
);

/** A trial as a slower tracker would give it: the nearest samples, plus white noise in degrees on each axis. */
export async function thinned(raw: Raw, sfreq: number, noise: number, seed: number): Promise<Raw> {
  const random = seededRandom(seed);
  const normal = (): number => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  const [{ data: all }, step] = [await raw.getData(), raw.sfreq.toNumber() / sfreq];
  const length = Math.floor(raw.nTimes / step);
  const data = Float64Array.from({ length: 2 * length }, (_, i) => {
    const axis = Math.floor(i / length);
    return (
      all[axis * raw.nTimes + Math.round((i % length) * step)] + noise * PIXELS_PER_DEGREE[axis] * normal()
    );
  });
  return raw.with({ info: raw.info.with({ sfreq, lowpass: sfreq / 2 }), data: { data, shape: [2, length] } });
}

function codedSaccades(labels: ArrayLike<number>): Range[] {
  const is = (i: number): boolean => labels[i] === LABELS.saccade;
  const edges = Array.from({ length: labels.length + 1 }, (_, i) => i).filter((i) => is(i) !== is(i - 1));
  return edges.flatMap((start, k) => (k % 2 === 0 ? { start, stop: edges[k + 1] } : []));
}

/** For each coder: the share of their saccades that were found, and of the detections that are true. Pairs overlap, one to one. */
export function hitsOf(
  trials: readonly CodedTrial[],
  found: readonly Annotations[],
): { recall: number; precision: number }[] {
  return CODERS.map((_, coder) => {
    let [hits, coded, detected] = [0, 0, 0];
    for (const [k, { raw, labels }] of trials.entries()) {
      const open = codedSaccades(labels[coder]);
      coded += open.length;
      for (const { onset, end } of saccadesOf(found[k])) {
        const at = open.findIndex(
          ({ start, stop }) => raw.timeAt(start).lt(end) && onset.lt(raw.timeAt(stop)),
        );
        if (at >= 0) hits += open.splice(at, 1).length;
        detected++;
      }
    }
    return { recall: hits / coded, precision: hits / detected };
  });
}
