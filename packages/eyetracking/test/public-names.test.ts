import * as eyetracking from "@epochal/eyetracking";
import { expect, test } from "vitest";

test("the public names are these", () => {
  expect(Object.keys(eyetracking).sort()).toEqual(
    `addEyeData addIncomingSaccades alignToEeg bidsGazeFormat blinksOf calibrationsOf detectEyeEvents
    dropSaccadeEpochs eyeEventTable eyelinkFormat fixationsOf incomingSaccade interpolateBlinks makeEyeEvents
    measureEyeEvents mergeEyes readGaze readGazeBids readGazeTable readRawEyelink saccadesOf screenOf
    setEyeEvents setScreen simulateGaze trackerAnnotations`.split(/\s+/),
  );
});
