// Lining up the landmarks of trials, between a transform and its average.
import { type AnyTFR, isEpochalError, KIND_NAMES } from "@epochal/core-spec";
import type { Keys } from "@epochal/core-spec/diagnostics";
import { warpTfr } from "@epochal/stats";
import { conflict, refuse, term, unusable } from "../options/conflicts.js";
import { type Job, taskOf } from "../options/steps.js";

export interface WarpOptions {
  /** Stretches each trial's power so that these times of the metadata line up, as `warpTfr` does, before any average. */
  readonly warp?: string | readonly string[];
  /** The times at which they line up, in seconds. The default is each one's median. */
  readonly warpTo?: number | readonly number[];
}

export const WARP: Keys<WarpOptions> = { warp: true, warpTo: true };

type Options = Job<
  WarpOptions & {
    readonly output?: string;
    readonly method?: string;
    readonly preload?: boolean;
    readonly byCondition?: boolean;
  }
>;

const FIELDS = new Map([
  ["landmarks", "warp"],
  ["to", "warpTo"],
]);

export function checkWarp(options: Options): void {
  const { warp, method, output = "avg_power" } = options;
  if (warp === undefined) refuse(options, ["warpTo"], "without ", term("warp"));
  else if (options.byCondition && options.warpTo === undefined)
    throw conflict([
      "With ",
      term("byCondition"),
      ", give ",
      term("warpTo"),
      ", so that all conditions line up at the same times.",
    ]);
  if (method === "stockwell") refuse(options, ["warp"], "with ", term("method", method));
  if (output !== "avg_power" && output !== "power")
    refuse(options, ["warp"], "with ", term("output", output));
}

/** The power of single trials after the warp, or its average, whose comment says where the landmarks lie. */
export async function warped(trials: AnyTFR, options: Options): Promise<AnyTFR> {
  const { warp = [], warpTo, output, preload = true } = options;
  if (trials.type !== "epochs_tfr")
    throw unusable(["warp"], `without epochs, and these give ${KIND_NAMES[trials.type]}`);
  try {
    const lined = warpTfr(trials, { ...taskOf(options), landmarks: warp, to: warpTo });
    const task = taskOf(options, "Time-frequency analysis");
    if (output === "power") return preload ? await lined.load(task) : lined;
    const mean = await lined.average(task);
    const places = [warp]
      .flat()
      .map(
        (name) => `${name} at ${Number(Number(lined.metadata?.column(`warped_${name}`)[0]).toFixed(4))} s`,
      );
    return mean.with({ comment: `${mean.comment} (warped: ${places.join(", ")})` });
  } catch (error) {
    if (!isEpochalError(error) || !FIELDS.has(error.place.field ?? "")) throw error;
    throw error.with({ field: FIELDS.get(error.place.field ?? "") });
  }
}
