import * as pipeline from "@epochal/pipeline";
import * as formats from "@epochal/pipeline/formats";
import { expect, test } from "vitest";

test("the public names are these", () => {
  expect(Object.keys(pipeline).sort()).toEqual(
    `FIGURE_KINDS FORMATS MARK_KINDS addToBids align analyseGaze averageByCondition checkFile checkSave clean compare computeIca computePsd
    computeRegression computeTfr
    convert extractEyeEvents inspect load loadAll plot prepareEpochs prepareReport preprocess quickLook save
    takeMeasures`.split(/\s+/),
  );
  expect(Object.keys(formats)).toEqual(["LIGHT_FORMATS"]);
});
