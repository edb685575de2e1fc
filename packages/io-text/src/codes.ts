import type { NoFacts } from "@epochal/core-spec";

/** The codes of this package's own errors and notices. */
export interface TextFormatCodes {
  /**
   * Several tables or sidecars of a BIDS dataset apply equally to a recording, and BIDS allows only one.
   *
   * Remove or rename all but one of the files that the message names.
   */
  "ambiguous-companion": NoFacts;
  /**
   * A cell that must hold a time holds something else.
   *
   * Write seconds, such as 2.5 or 1/512. An onset may also be a date.
   */
  "bad-time": NoFacts;
  /**
   * The types of channels and the bad channels were taken from the BIDS table channels.tsv.
   *
   * Nothing is needed. To keep the recording's own, read it without the BIDS tables.
   */
  "bids-channels": NoFacts;
  /**
   * The recording does not fit what the BIDS dataset already holds, so nothing was written.
   *
   * Give the recording the labels that the message asks for, or put it into another dataset.
   */
  "bids-conflict": NoFacts;
  /**
   * The positions of electrodes were taken from the BIDS table electrodes.tsv.
   *
   * Nothing is needed. To keep the recording's own, read it without the BIDS tables.
   */
  "bids-electrodes": { readonly count: number };
  /**
   * Events were taken from the BIDS table events.tsv, and added to the recording's annotations.
   *
   * Nothing is needed. To keep only the recording's own, read it without the BIDS tables.
   */
  "bids-events": { readonly count: number };
  /**
   * BIDS tools take the HED version from dataset_description.json, which does not state the version of these
   * annotations.
   *
   * Set HEDVersion in that file to the version that the message gives.
   */
  "bids-hed-version": NoFacts;
  /**
   * The BIDS dataset lacks something that the recording does not state. Nothing was made up for it.
   *
   * Add what the message names, before you share the dataset.
   */
  "bids-incomplete": { readonly missing: readonly string[] };
  /**
   * The table's name gets no BIDS sidecar, so BIDS tools will not find the HED definitions.
   *
   * Give the file a name that ends in _events.tsv.
   */
  "bids-no-sidecar": NoFacts;
  /**
   * A recording went into a BIDS dataset with channels of gaze or pupil size, under the types that BIDS has for them.
   * mne-bids reads it, but MNE 1.13 then raises a KeyError wherever it looks up the types, as in `pick` and `filter`.
   *
   * In Python, first call `mne.preprocessing.eyetracking.set_channel_types_eyetrack`, or give those channels the type `misc`.
   */
  "bids-eye-channels": { readonly channels: readonly string[] };
  /**
   * Some text in a BIDS table starts with a quotation mark. It was written as it is, which is how mne-bids reads it.
   *
   * In pandas, read the table with quoting=csv.QUOTE_NONE. In a spreadsheet, set the text qualifier to none.
   */
  "bids-quotation-mark": NoFacts;
  /**
   * The HED for single columns was taken out of the sidecar, because the table's HED column now holds whole
   * strings.
   *
   * Nothing is needed. To keep the old sidecar, write to another folder.
   */
  "bids-sidecar-changed": NoFacts;
  /**
   * A cell that names channels has a bar in it, and no sidecar says whether that separates names.
   *
   * State the Delimiter of the column in the table's sidecar.
   */
  "channels-assumed": NoFacts;
  /**
   * A text file leaves open what its columns are, and its values do not fit the usual reading well. For example,
   * the durations look like end times.
   *
   * Check the reading that the message gives. If it is wrong, change the file as the message says.
   */
  "columns-assumed": NoFacts;
  /**
   * A file of electrodes has no landmarks and no known coordinate system. Its x was taken to point right, y
   * forward and z up.
   *
   * Look at the positions in a figure, or add the landmarks or a coordsystem.json.
   */
  "frame-assumed": NoFacts;
  /**
   * A HED definition has the wrong form, or stands among other tags.
   *
   * In a BIDS sidecar, put definitions in an entry that has nothing else.
   */
  "hed-definition-invalid": NoFacts;
  /**
   * A HED string in a BIDS sidecar has the wrong number of # signs.
   *
   * Give a column's one string exactly one #, and the string of a level none.
   */
  "hed-placeholder-invalid": NoFacts;
  /**
   * A HED string in a BIDS sidecar names a column in braces, but that column has no HED or has braces of its
   * own.
   *
   * Give that column HED without braces, or take the reference out.
   */
  "hed-sidecar-braces-invalid": NoFacts;
  /**
   * A HED entry in a BIDS sidecar has the wrong form or the wrong place, or the sidecar cannot be read.
   *
   * Put it directly in a column's entry, as a string or as an object with a string for each level but n/a.
   */
  "hed-sidecar-invalid": NoFacts;
  /**
   * A column of a BIDS events table has values for which the sidecar gives no HED.
   *
   * Add those values to the sidecar, or correct them in the table.
   */
  "hed-sidecar-key-missing": NoFacts;
  /**
   * Some rows of a BIDS events table have an id that the recording already uses. Those rows lost their id.
   *
   * If you refer to those rows, give them other ids.
   */
  "ids-dropped": { readonly count: number };
  /**
   * The positions of electrodes contradict their names. For example, Fz does not lie in front of Pz.
   *
   * Look at the positions in a figure. Correct the coordinate system that the file states, or add landmarks.
   */
  "implausible-axes": NoFacts;
  /**
   * A column has the name of a field of annotations, but values that do not suit that field. It was kept as an
   * extra.
   *
   * To use it as that field, correct its values.
   */
  "kept-as-extra": NoFacts;
  /**
   * The usual column of a table gives no descriptions, so they were taken from elsewhere.
   *
   * If that is the wrong choice, name the column that holds the labels.
   */
  "label-assumed": NoFacts;
  /**
   * A row of a file of electrodes has a position but no name.
   *
   * Add the name, or take the row out.
   */
  "missing-name": NoFacts;
  /**
   * The onsets are dates, but the file does not say when its recording starts. They count from the earliest date
   * for now.
   *
   * Attach the annotations to their recording, which places them by their dates.
   */
  "origin-assumed": NoFacts;
  /**
   * In a BIDS events table, the column of samples disagrees with the onsets. The onsets were used.
   *
   * Check which of the two is right, and correct the other.
   */
  "sample-mismatch": NoFacts;
  /**
   * Some text was written in a changed form, because the format or a spreadsheet would misread it. Epochal reads
   * the original back.
   *
   * Nothing is needed for Epochal. If another tool must see the exact text, write a JSON or FIF file.
   */
  "text-escaped": NoFacts;
  /**
   * A line above a table was taken for a title, and left out.
   *
   * Check that it is not a row of data.
   */
  "title-skipped": NoFacts;
  /**
   * A BIDS sidecar gives onsets or durations in a unit other than seconds. They were read as seconds, as BIDS
   * demands.
   *
   * If they really are in that unit, convert them to seconds, or state the unit when you read the table.
   */
  "unit-ignored": NoFacts;
  /**
   * A BIDS table of channels has a type or a status that is not known. It changed nothing.
   *
   * Use the types and the statuses that BIDS defines.
   */
  "unknown-value": NoFacts;
}

declare module "@epochal/core-spec" {
  interface Codes extends TextFormatCodes {}
}
