/**
 * The version of the specification that annotations, events, recordings and the data made from them are written
 * in. A kind of value that came later is written in the version that introduced it. Neither is the package's version.
 */
export const SPEC_VERSION = "1.0";
