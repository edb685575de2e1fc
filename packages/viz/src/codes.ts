import type { NoFacts } from "@epochal/core-spec";

/** The codes of this package's own errors and notices. */
export interface VizCodes {
  /**
   * The font is not installed, or its file cannot be read as a font.
   *
   * Give the name of an installed font, or the path of a TrueType or OpenType file.
   */
  "bad-font": NoFacts;
  /**
   * Several files were given to the viewer together, and some are no part of the recording that it opened.
   *
   * Open the others one at a time.
   */
  "files-unused": { readonly files: readonly string[] };
  /**
   * The font is not installed, so another one was used whose letters have the same widths.
   *
   * If a journal asks for that very font, give the path of its file.
   */
  "font-replaced": NoFacts;
  /**
   * A figure has characters that no available font can draw. A box stands for each of them.
   *
   * Choose a font that has these characters.
   */
  "glyphs-missing": NoFacts;
  /**
   * A figure has no room for the names of its sensors, so they were left out.
   *
   * Make the figure wider, or draw fewer channels.
   */
  "labels-omitted": NoFacts;
  /**
   * The annotation is locked, so the viewer does not change it. Eye events are locked, because their
   * measurements belong to their times.
   *
   * To change it all the same, clear its Locked box first.
   */
  locked: NoFacts;
  /**
   * A baseline mode was asked for but not applied. There is no baseline, or the data are already corrected.
   *
   * Give a baseline too, and data that are not yet corrected.
   */
  "mode-unused": NoFacts;
  /**
   * None of the annotations lies within the recording in the viewer, so nothing was changed.
   *
   * Check that they belong to this recording.
   */
  "no-overlap": NoFacts;
  /**
   * The figure's labels and keys do not fit into the size that was asked for, with text of that size.
   *
   * Make the figure larger or the text smaller, or draw fewer panels.
   */
  "no-room": NoFacts;
  /**
   * The samples are complex numbers, and the viewer shows only their real part.
   *
   * To see their size, save the absolute values as a recording and open that.
   */
  "real-part": NoFacts;
  /**
   * The annotation changed while you were editing it in the viewer, so the edit was not made.
   *
   * Select it again, and repeat the edit.
   */
  "stale-annotation": NoFacts;
  /**
   * The figure had no room for text of the usual size, so its text is smaller.
   *
   * Check the smallest size that your journal allows. Make the figure larger, or draw fewer panels.
   */
  "text-shrunk": { readonly points: number };
  /**
   * Some channels of a figure have values that are missing or infinite. They are not drawn, and a mean is
   * taken over the other values.
   *
   * Find out why they are missing. You can mark these channels as bad, or interpolate them.
   */
  "values-missing": { readonly channels: readonly string[] };
}

declare module "@epochal/core-spec" {
  interface Codes extends VizCodes {}
}
