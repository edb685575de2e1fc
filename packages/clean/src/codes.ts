import type { ChannelCodes } from "./channels/codes.js";
import type { IcaCodes } from "./ica/codes.js";
import type { SpanCodes } from "./spans/codes.js";

/** The codes of this package's own errors and notices. */
export interface CleanCodes extends ChannelCodes, IcaCodes, SpanCodes {}

declare module "@epochal/core-spec" {
  interface Codes extends CleanCodes {}
}
