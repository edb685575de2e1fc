import type { NoFacts } from "@epochal/core-spec";

/** The codes of the command's own errors. */
export interface CliCodes {
  /**
   * A plugin could not be loaded, or it exports no format.
   *
   * Check its path or its package's name, and that it exports an object with name, extensions, sniff and read.
   */
  "bad-plugin": NoFacts;
  /**
   * The viewer's server cannot listen on this port, most often because another program uses it.
   *
   * Choose another port, or leave the choice to the command.
   */
  "port-unavailable": NoFacts;
}

declare module "@epochal/core-spec" {
  interface Codes extends CliCodes {}
}
