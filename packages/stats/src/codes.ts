import type { ComparingCodes } from "./comparing/codes.js";

/** The codes of this package's own errors and notices. */
export interface StatsCodes extends ComparingCodes {}

declare module "@epochal/core-spec" {
  interface Codes extends StatsCodes {}
}
