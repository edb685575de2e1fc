/** The version of the specification that this package implements. It is apart from the package's own. */
export const SPEC_VERSION = "1.0";
