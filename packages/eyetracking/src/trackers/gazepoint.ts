import type { RowRule, Tracker, TrackerGaze } from "./description.js";

const unset = (column: string): RowRule[] => [{ column, below: 1 }];

const pointOfGaze = (name: string): TrackerGaze => ({
  x: `${name}X`,
  y: `${name}Y`,
  unit: "fraction",
  lost: unset(`${name}V`),
});

const SIDES = [
  { eye: "left", side: "L" },
  { eye: "right", side: "R" },
] as const;

/** The `all_gaze` export of Gazepoint Analysis, and logs of the Open Gaze API. */
export const GAZEPOINT: Tracker = {
  name: "gazepoint",
  // The brackets hold the date.
  time: "TIME [*]",
  timeUnit: "s",
  counter: "CNT",
  // The best point of gaze (B) is as measured. That of the fixation filter (F) is smoothed.
  gaze: [
    ...SIDES.map(({ eye, side }) => ({ eye, ...pointOfGaze(`${side}POG`) })),
    pointOfGaze("BPOG"),
    pointOfGaze("FPOG"),
  ],
  pupils: SIDES.flatMap(({ eye, side }) => [
    { eye, column: `${side}PMM`, unit: "mm" as const, lost: unset(`${side}PMMV`) },
    { eye, column: `${side}PUPILD`, unit: "m" as const, lost: unset(`${side}PUPILV`) },
    { eye, column: `${side}PD`, lost: unset(`${side}PV`) },
  ]),
  markers: [
    { column: ["USER", "USER_DATA"], ignore: ["0"] },
    { column: "MEDIA_NAME", label: "stimulus" },
    { column: "KB", label: "key", ignore: ["0"] },
    { column: "CS", label: "mouse", ignore: ["0"] },
  ],
  events: [
    {
      column: "FPOGID",
      kind: "fixation",
      except: unset("FPOGV"),
      start: "FPOGS",
      position: ["FPOGX", "FPOGY"],
    },
    { column: "BKID", kind: "blink", except: unset("BKID") },
  ],
};
