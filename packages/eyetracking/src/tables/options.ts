import type { RationalLike, TaskOptions, TextOptions } from "@epochal/core-spec";
import type { DelimitedOptions } from "@epochal/core-spec/csv";
import type { Declared } from "@epochal/core-spec/diagnostics";
import type { ScreenOptions } from "../gaze/screen.js";
import type { Tracker } from "../trackers/description.js";
import type { GazeColumnNames } from "./columns.js";
import type { TimeUnit } from "./units.js";

export const GAZE_UNITS = ["px", "fraction", "deg", "rad"] as const;

export interface ReadGazeTableOptions
  extends ScreenOptions,
    TextOptions,
    TaskOptions,
    Pick<DelimitedOptions, "delimiter" | "decimal"> {
  /** The table's layout: a description, the path of one in JSON, or a name in `TRACKERS`. By default the header shows it. */
  readonly tracker?: Tracker | string;
  /** Of several recordings in one export, the one with this name or participant, or this number from 1. The default is the first. */
  readonly recordingId?: string | number;
  /** Samples per second. It is needed when there is no time column. */
  readonly sfreq?: RationalLike;
  readonly columns?: GazeColumnNames;
  /**
   * The unit of x and y. `fraction` runs from 0 to 1 across the screen, and becomes pixels if its resolution is known.
   * The default is the tracker's, or the one in their names, or else `px`.
   */
  readonly gazeUnit?: "px" | "fraction" | "deg" | "rad";
  /** The default is the tracker's, or the one in the column's name, or else the one that gives a tracker's rate. */
  readonly timeUnit?: TimeUnit;
}

export const READ_GAZE_TABLE: Declared<ReadGazeTableOptions> = {
  of: "readGazeTable",
  keys: {
    tracker: true,
    recordingId: true,
    sfreq: true,
    columns: true,
    gazeUnit: true,
    timeUnit: true,
    screen: true,
    encoding: true,
    delimiter: true,
    decimal: true,
  },
};
