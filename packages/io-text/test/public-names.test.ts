import * as text from "@epochal/io-text";
import { expect, test } from "vitest";

test("the public names", () => {
  expect(Object.keys(text).sort()).toEqual([
    "applyBidsCompanions",
    "bidsEventsFormat",
    "csvFormat",
    "eveFormat",
    "readAnnotationsBids",
    "readAnnotationsCsv",
    "readAnnotationsTxt",
    "readEventsText",
    "readMontage",
    "txtFormat",
    "validateBidsHed",
    "writeAnnotationsBids",
    "writeAnnotationsCsv",
    "writeAnnotationsTxt",
    "writeEventsText",
  ]);
});
