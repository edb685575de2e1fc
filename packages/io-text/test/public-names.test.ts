import * as text from "@epochal/io-text";
import { expect, test } from "vitest";

test("the public names", () => {
  expect(Object.keys(text).sort()).toEqual([
    "addRecordingBids",
    "applyBidsCompanions",
    "bidsEventsFormat",
    "csvFormat",
    "eveFormat",
    "readAnnotationsBids",
    "readAnnotationsCsv",
    "readAnnotationsTxt",
    "readEventsEve",
    "readMontage",
    "txtFormat",
    "validateBidsHed",
    "writeAnnotationsBids",
    "writeAnnotationsCsv",
    "writeAnnotationsTxt",
    "writeEventsEve",
  ]);
});
