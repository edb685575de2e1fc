import type { Option } from "commander";
import { expected, names, option, positive, size } from "../arguments/values.js";
import { declared } from "./meanings.js";

/** `x=GazeX,y=GazeY`. */
function columnNames(text: string): Record<string, string | null> {
  return Object.fromEntries(
    names(text).map((pair) => {
      const [, role, name] = /^(x|y|pupil|time)=(.+)$/.exec(pair) ?? [];
      if (!role) throw expected("names for x, y, pupil or time, as in x=GazeX,y=GazeY");
      return [role, pair === "time=none" ? null : name];
    }),
  );
}

export function eyeEventOptions(): Option[] {
  return [
    declared(option("--measure", "work out the measurements that the file's own events lack"), {
      standsFor: [{ call: "measureEyeEvents" }],
    }),
    declared(option("--merge-eyes", "make one event of a left and a right one that coincide"), {
      standsFor: [{ call: "mergeEyes" }],
    }),
  ];
}

export function gazeOptions(): Option[] {
  return [
    declared(
      option("--detect", "find saccades, fixations and blinks in the samples, in place of the file's own"),
      { standsFor: [{ call: "detectEyeEvents" }] },
    ),
    declared(
      option("--detector <method>", "how to find them (default: adaptive)", [
        "adaptive",
        "engbert-kliegl",
        "velocity",
        "dispersion",
      ]),
      { sets: "detect.method", needs: "--detect", standsFor: [{ option: "method" }] },
    ),
    declared(
      option(
        "--pursuit",
        "as --detect, and tell smooth pursuit from fixations: for video or a moving target",
      ),
      {
        sets: "detect.pursuit",
      },
    ),
    declared(
      option(
        "--columns <role=name,...>",
        "a table's columns for x, y, pupil and time; time=none ignores its times",
        columnNames,
      ),
      { sets: "readOptions.columns" },
    ),
    declared(
      option("--gaze-unit <unit>", "of a table's x and y (default: the one in their names, or px)", [
        "px",
        "fraction",
        "deg",
        "rad",
      ]),
      { sets: "readOptions.gazeUnit" },
    ),
    declared(option("--time-unit <unit>", "of a table's time column", ["s", "ms", "us", "ns"]), {
      sets: "readOptions.timeUnit",
    }),
    declared(option("--screen-px <WxH>", "the screen's size in pixels", size), { sets: "screen.resolution" }),
    declared(option("--screen-m <WxH>", "the screen's size in metres", size), { sets: "screen.size" }),
    declared(option("--distance <m>", "from the eye to the screen, in metres", positive), {
      sets: "screen.distance",
    }),
  ].map((made) => made.helpGroup("Eye tracking:"));
}
