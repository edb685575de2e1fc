import * as text from "@epochal/io-text";
import { expect, test } from "vitest";

test("the public names", () => {
  expect(Object.keys(text).sort()).toEqual([
    "applyBidsCompanions",
    "bidsEventsFormat",
    "csvFormat",
    "eveFormat",
    "readAnnotationsCsv",
    "readAnnotationsTxt",
    "readBidsEvents",
    "readEventsText",
    "readMontage",
    "txtFormat",
    "validateBidsHed",
    "writeAnnotationsCsv",
    "writeAnnotationsTxt",
    "writeBidsEvents",
    "writeEventsText",
  ]);
});
