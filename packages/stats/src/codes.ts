import type { ComparingCodes } from "./comparing/codes.js";
import type { MeasureCodes } from "./measures/codes.js";
import type { RegressionCodes } from "./regression/codes.js";

/** The codes of this package's own errors and notices. */
export interface StatsCodes extends ComparingCodes, MeasureCodes, RegressionCodes {}

declare module "@epochal/core-spec" {
  interface Codes extends StatsCodes {}
}
