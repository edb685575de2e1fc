import type { NoFacts } from "./no-facts.js";

/** What several writers say. */
export interface WritingCodes {
  /**
   * A file of that name exists already, and was left as it is.
   *
   * Choose another name, or allow the file to be overwritten.
   */
  "output-exists": NoFacts;
  /**
   * The output is a file that was read, perhaps under another name, or a part or a companion of one. Nothing was
   * written. An input can only be replaced by the same kind of data.
   *
   * Give the output another name.
   */
  "output-is-input": { readonly input: string };
  /**
   * A file of a gigabyte or more is being written.
   *
   * If you did not expect that, stop the work and ask for fewer channels, frequencies or times.
   */
  "large-output": { readonly bytes: number };
  /**
   * A file or a folder could not be written.
   *
   * The message gives the cause. Check the folder and the free space, and try again.
   */
  "write-failed": NoFacts;
  /**
   * The format has no place for some of the data, so the file lacks them.
   *
   * Write a format that keeps them too, or keep the original.
   */
  "not-kept": { readonly lost: readonly string[] };
  /**
   * The format stores numbers with fewer digits than the data have, so samples were rounded.
   *
   * Nothing is needed if the error is far below the noise. Otherwise write a format or a precision with more
   * digits.
   */
  "samples-rounded": { readonly count: number };
  /**
   * MNE cannot take some of the data as they are, so they were written in another form, or MNE will see them
   * differently.
   *
   * The message says what differs. Keep it in mind when you open the file in MNE.
   */
  "changed-for-mne": NoFacts;
  /**
   * The file was written and Epochal reads it, but MNE will not open it.
   *
   * If you need the file in MNE, change what the message names, or write another format.
   */
  "unreadable-by-mne": NoFacts;
}
