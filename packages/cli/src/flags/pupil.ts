import type { Option } from "commander";
import { option } from "../arguments/values.js";
import { declared } from "./meanings.js";

export function pupilOptions(): Option[] {
  return [
    declared(option("--clean-pupil", "take spikes out of the pupil size, and fill its gaps of up to 0.1 s"), {
      standsFor: [{ call: "cleanPupil" }],
    }),
    declared(option("--interpolate-blinks", "draw a line in the pupil size across each BAD_blink"), {
      standsFor: [{ call: "interpolateBlinks" }],
    }),
  ];
}
