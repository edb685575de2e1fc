import * as eyetracking from "@epochal/eyetracking";
import { expect, test } from "vitest";

test("the public names are these", () => {
  expect(Object.keys(eyetracking).sort()).toEqual(
    `TRACKERS addEyeData addIncomingSaccades alignToEeg bidsGazeFormat blinksOf calibrationsOf cleanPupil detectEyeEvents
    dropSaccadeEpochs eyeEventTable eyelinkFormat fixationsOf gazeQuality incomingSaccade interpolateBlinks makeEyeEvents
    measureEyeEvents mergeEyes pursuitsOf readGaze readGazeBids readGazeTable readRawEyelink saccadesOf screenOf
    setEyeEvents setScreen simulateGaze trackerAnnotations trackerTableFormat withIncomingSaccades`.split(
      /\s+/,
    ),
  );
});
