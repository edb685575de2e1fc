import type { NoFacts } from "./no-facts.js";

/** What several readers say about a file. */
export interface ReadingCodes {
  /**
   * A file or a folder does not exist. It may be one that the given file refers to.
   *
   * Check the path. Keep the files of one recording together in one folder.
   */
  "file-not-found": NoFacts;
  /**
   * A file that a header names is not there. A file with the header's own name, or in another letter
   * case, was read in its place.
   *
   * Check that it belongs to this recording. This is usual after the files were renamed.
   */
  "companion-renamed": { readonly stated: string; readonly used: string };
  /**
   * The path leads to a folder or a device, where a file is needed.
   *
   * Give the file itself.
   */
  "not-a-file": NoFacts;
  /**
   * The system or the server could not deliver the bytes of a file.
   *
   * Check the disk or the connection, and try again.
   */
  "read-failed": { readonly status: number };
  /**
   * The file holds nothing to read: no bytes, no rows or no samples.
   *
   * Check that it is the right file, and that it was saved or copied to its end.
   */
  "empty-file": NoFacts;
  /**
   * The content of the file is not in the format that was expected, or in none that is known here.
   *
   * Check which program wrote the file. Use the reader of that format, or export the file in a format that
   * Epochal reads.
   */
  "wrong-format": NoFacts;
  /**
   * The file holds another kind of data than is needed, such as epochs in place of a recording.
   *
   * Give a file of the kind that is needed, or read this one as what it is.
   */
  "wrong-kind": { readonly found: readonly string[]; readonly wanted: readonly string[] };
  /**
   * A part of the file breaks the rules of its format. As a notice, it means that the sound part was read.
   *
   * Get a new copy of the file, or export it again. The place in the message shows where the damage is.
   */
  "corrupt-file": NoFacts;
  /**
   * The file ends too early. As a notice, it means that all that is whole before the cut was read.
   *
   * Copy or download the file again. If the recording itself was cut off, check that the part that is left is
   * enough.
   */
  "truncated-file": { readonly samplesWhole: true };
  /**
   * The file breaks a rule of its format in a way that could be worked around. The message says how.
   *
   * Check that the repair is what you expect.
   */
  "file-repaired": NoFacts;
  /**
   * The header of the file counts more or fewer samples than the file holds.
   *
   * Check that the recording is as long as you expect. If it is not, copy the file again.
   */
  "length-mismatch": { readonly stated: number; readonly found: number };
  /**
   * Nearly all events of the file lie on one sample. A wrong column or a wrong unit for their times does that.
   *
   * Look at the times in the file, and check how it was exported. Nothing is needed if the events do belong together.
   */
  "events-piled-up": { readonly count: number; readonly total: number };
  /**
   * A trigger channel has values that are not whole numbers. It may have been scaled, filtered or resampled, or it
   * may hold an analogue signal.
   *
   * Plot the channel, and check the events that are found on it. Take them from the original recording if you can.
   */
  "fractional-trigger": { readonly channel: string; readonly value: number };
  /**
   * The recording is split over several files, and one of them was not found.
   *
   * Put all the parts in one folder, under the names that they were saved with.
   */
  "missing-part": { readonly part: string };
  /**
   * The recording has pauses. They were filled with zeros and marked as BAD_ACQ_SKIP, so that later events
   * keep their times.
   *
   * Leave the marked spans out of your analysis, as filters and epochs do by default.
   */
  "gaps-filled": { readonly count: number };
  /**
   * The nasion and the two ears lie on one line, so they give no head frame for the electrodes.
   *
   * Correct the positions of the landmarks.
   */
  "bad-landmarks": NoFacts;
  /**
   * The date in the file is not a valid date, so the data have none.
   *
   * Set the date yourself if you need it, for example to place annotations that have a date.
   */
  "date-ignored": NoFacts;
  /**
   * A stated sampling rate does not agree with what the file itself shows, so it was not used.
   *
   * Check that the rate in the message is the true one.
   */
  "rate-ignored": { readonly stated: number; readonly used: number };
  /**
   * A field of the file cannot be used, and was left out. The rest was read.
   *
   * Keep the original file if you need that field.
   */
  "field-dropped": NoFacts;
  /**
   * Epochal had stored exact values beside the format's own, but they no longer agree or cannot be read. The
   * format's own values were used.
   *
   * Nothing is needed if the file was edited on purpose. Its times may now be rounded as the format rounds
   * them.
   */
  "exact-values-ignored": NoFacts;
  /**
   * Some annotations in the file cannot be read, and were left out.
   *
   * Look at the place in the message, and mend the file if you need those annotations.
   */
  "annotations-skipped": { readonly count: number };
  /**
   * The file has no condition of that name or at that position.
   *
   * Choose one of the conditions that the message lists.
   */
  "unknown-condition": { readonly condition: string | number; readonly choices: readonly string[] };
  /**
   * Several conditions of the file fit, and one is needed.
   *
   * Choose one by a name that no other has, or by its position.
   */
  "ambiguous-condition": { readonly condition: string | number; readonly choices: readonly string[] };
}
