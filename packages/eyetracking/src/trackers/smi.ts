import { EYES } from "../gaze/channels.js";
import type { Tracker } from "./description.js";

/** B is the two eyes together. */
const SIDES = [{ eye: "left", side: "L" }, { eye: "right", side: "R" }, { side: "B" }] as const;

/** The samples that the IDF Converter writes, and BeGaze as its legacy export. Lost gaze is (0, 0). */
export const SMI_IDF: Tracker = {
  name: "smi",
  time: "Time",
  skip: [{ column: "Type", isNot: ["SMP"] }],
  gaze: SIDES.map(({ side, ...eye }) => ({ ...eye, x: `${side} POR X [px]`, y: `${side} POR Y [px]` })),
  pupils: SIDES.flatMap(({ side, ...eye }) => [
    { ...eye, column: [`${side} Pupil Diameter [mm]`, `${side} Mapped Diameter [mm]`], unit: "mm" as const },
    { ...eye, column: [`${side} Dia [px]`, `${side} Dia X [px]`, `${side} Area [*]`], unit: "au" as const },
  ]),
  markers: [
    { column: "#4", prefix: "# Message:" },
    { column: "Trigger", label: "input", ignore: ["0"], held: true },
  ],
  events: SIDES.map(({ side, ...eye }) => ({ ...eye, column: `${side} Event Info` })),
  screen: { resolution: "Calibration Area", size: "Stimulus Dimension [mm]", distance: "Head Distance [mm]" },
};

const NAMED = [...EYES.map((eye) => ({ eye, side: eye })), { side: "Binocular" }];

/** The raw data of BeGaze's metrics export. */
export const SMI_BEGAZE: Tracker = {
  name: "smi-begaze",
  time: "RecordingTime [ms]",
  skip: [
    { column: "Category Group", isNot: ["Eye"] },
    { column: NAMED.map(({ side }) => `Category ${side}`), is: ["Separator", "User Event"] },
  ],
  recording: ["Participant"],
  gaze: NAMED.map(({ side, ...eye }) => ({
    ...eye,
    x: `Point of Regard ${side} X [px]`,
    y: `Point of Regard ${side} Y [px]`,
  })),
  pupils: EYES.map((eye) => ({ eye, column: `Pupil Diameter ${eye} [mm]` })),
  markers: [
    { column: "Content" },
    { column: "Annotation Name" },
    { column: "Stimulus", label: "stimulus", held: true },
    { column: "Port Status", label: "input", ignore: ["0"], held: true },
  ],
  events: NAMED.map(({ side, ...eye }) => ({ ...eye, column: `Category ${side}`, index: `Index ${side}` })),
};
