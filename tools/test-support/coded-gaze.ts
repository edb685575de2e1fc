// The image-viewing trials of Andersson, Larsson, Holmqvist, Stridh and Nyström (2017), each labelled sample by
// sample by their two coders, MN and RA.
import { readdirSync, readFileSync } from "node:fs";
import type { Annotations, Raw } from "@epochal/core-spec";
import { parseDelimited } from "@epochal/core-spec/table";
import { readGazeTable } from "@epochal/eyetracking";
import { coverage, kappa } from "./agreement.js";
import { corpusPath } from "./corpus.js";

export const CODERS = ["mn", "ra"] as const;
const LABELS = { fixation: 1, saccade: 2, pso: 3, BAD_blink: 5 };
const SCREEN = { resolution: [1024, 768], size: [0.38, 0.3], distance: 0.67 } as const;

export interface CodedTrial {
  readonly raw: Raw;
  /** For each coder, a label per sample. */
  readonly labels: readonly ArrayLike<number>[];
}

export function readCodedTrials(): Promise<CodedTrial[]> {
  const read = async (name: string): Promise<CodedTrial> => {
    const path = corpusPath(`gaze/${name}`);
    const table = parseDelimited(readFileSync(path, "utf8"));
    const labels = CODERS.map((coder) => table.numbers(table.find(`label_${coder}`)));
    return { raw: await readGazeTable(path, { sfreq: 500, screen: SCREEN }), labels };
  };
  return Promise.all(readdirSync(corpusPath("gaze")).sort().map(read));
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
