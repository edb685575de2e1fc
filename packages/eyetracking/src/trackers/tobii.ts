import { EYES } from "../gaze/channels.js";
import type { Tracker } from "./description.js";

/** Screen projects count pixels on the display (DACS), and Glasses in the scene video (MCS). Units in names are optional. */
const inPixels = (name: string): string[] => [`${name} [DACS px]`, name, `${name} [MCS px]`, `${name} [px]`];

/** The data export of Pro Lab, for trackers under a screen and for Glasses 2 and 3. */
export const TOBII_PRO_LAB: Tracker = {
  name: "tobii-pro-lab",
  time: [
    "Recording timestamp [*]",
    "Recording timestamp ms",
    "Recording timestamp us",
    "Computer timestamp [*]",
  ],
  skip: [
    { column: "Sensor", isNot: ["Eye Tracker"] },
    { column: "Gyro X [*]", isNot: [""] },
    { column: "Accelerometer X [*]", isNot: [""] },
    { column: "Magnetometer X [*]", isNot: [""] },
  ],
  recording: ["Participant name", "Recording name"],
  gaze: [
    ...EYES.map((eye) => ({
      eye,
      x: inPixels(`Gaze point ${eye} X`),
      y: inPixels(`Gaze point ${eye} Y`),
      unit: "px" as const,
      lost: [{ column: `Validity ${eye}`, is: ["Invalid"] }],
      inMillimetres: [`Gaze point ${eye} X [DACS mm]`, `Gaze point ${eye} Y [DACS mm]`] as const,
    })),
    { x: inPixels("Gaze point X"), y: inPixels("Gaze point Y"), unit: "px" },
  ],
  pupils: EYES.map((eye) => ({
    eye,
    column: [`Pupil diameter ${eye} [mm]`, `Pupil diameter ${eye}`],
    unit: "mm",
    lost: [{ column: `Validity ${eye}`, is: ["Invalid"] }],
  })),
  markers: [{ column: "Event", value: "Event value", coded: ["TTL in", "TTL out"] }],
  events: [
    {
      column: "Eye movement type",
      index: "Eye movement type index",
      position: [inPixels("Fixation point X"), inPixels("Fixation point Y")],
    },
  ],
  screen: {
    width: ["Recording resolution width [*]", "Recording media width [*]"],
    height: ["Recording resolution height [*]", "Recording media height [*]"],
    distance: EYES.map((eye) => `Eye position ${eye} Z [DACS mm]`),
  },
};

/** Validity runs from 0 to 4. From 2 on, the tracker cannot tell that it sees this eye. */
const unsure = (column: string): { column: string; above: number }[] => [{ column, above: 1 }];

/** Studio 3 has `GazePointLeftX (ADCSpx)`. Earlier versions and ClearView have `GazePointXLeft`. */
export const TOBII_STUDIO: Tracker = {
  name: "tobii-studio",
  time: ["RecordingTimestamp", "Timestamp"],
  skip: [{ column: ["ValidityLeft", "ValidityRight"], is: [""] }],
  recording: ["ParticipantName", "RecordingName"],
  gaze: [
    ...EYES.map((eye) => ({
      eye,
      x: [`GazePoint${eye}X (ADCSpx)`, `GazePointX${eye}`],
      y: [`GazePoint${eye}Y (ADCSpx)`, `GazePointY${eye}`],
      lost: unsure(`Validity${eye}`),
      inMillimetres: [`GazePoint${eye}X (ADCSmm)`, `GazePoint${eye}Y (ADCSmm)`] as const,
    })),
    { x: ["GazePointX (ADCSpx)", "GazePointX"], y: ["GazePointY (ADCSpx)", "GazePointY"] },
  ],
  pupils: EYES.map((eye) => ({ eye, column: `Pupil${eye}`, unit: "mm", lost: unsure(`Validity${eye}`) })),
  markers: [
    { column: "Event", value: "Descriptor" },
    { column: "StudioEvent", value: "StudioEventData" },
    { column: "ExternalEvent", value: "ExternalEventValue" },
    { column: "KeyPressEvent", label: "key" },
    { column: "MouseEvent", label: "mouse" },
    { column: "EventMarkerValue", label: "input", ignore: ["0"], held: true },
  ],
  events: [
    { column: "GazeEventType", index: "FixationIndex" },
    { column: "FixationIndex", kind: "fixation" },
  ],
  screen: { resolution: "RecordingResolution", distance: ["DistanceLeft", "DistanceRight"] },
};

/** The fields of the Pro SDK's gaze data, with a column for each coordinate. */
export const TOBII_SDK: Tracker = {
  name: "tobii-sdk",
  time: ["system_time_stamp", "device_time_stamp"],
  gaze: EYES.map((eye) => ({
    eye,
    x: `${eye}_gaze_point_on_display_area_x`,
    y: `${eye}_gaze_point_on_display_area_y`,
    unit: "fraction",
    lost: [{ column: [`${eye}_gaze_point_validity`, `${eye}_gaze_point_valid`], is: ["0", "False"] }],
  })),
  pupils: EYES.map((eye) => ({ eye, column: `${eye}_pupil_diameter`, unit: "mm" })),
};
