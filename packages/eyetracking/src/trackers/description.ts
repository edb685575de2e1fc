// How a tracker lays out its export, as plain data. The same shapes are valid as JSON.

import type { Eye } from "../gaze/channels.js";
import type { TimeUnit } from "../tables/units.js";

/**
 * A column's name, or several, of which the first that the table has is taken. Letter case, spaces and punctuation
 * do not count. A name that ends in `[*]` fits with anything in brackets there, or with nothing. `#4` is the fourth column.
 */
export type ColumnName = string | readonly string[];

/** Picks the rows whose cell passes any one of the tests. A rule whose column the table lacks picks none. */
export interface RowRule {
  readonly column: ColumnName;
  /** The cell is one of these texts, in any letter case. An empty cell is `""`. */
  readonly is?: readonly string[];
  /** The cell is none of these texts. */
  readonly isNot?: readonly string[];
  /** The cell is a number below this. */
  readonly below?: number;
  /** The cell is a number above this. */
  readonly above?: number;
}

/** Where one eye looks. */
export interface TrackerGaze {
  /** Left out for the two eyes together. That is read only when the table has no gaze of a single eye. */
  readonly eye?: Eye;
  readonly x: ColumnName;
  readonly y: ColumnName;
  /** A `fraction` runs from 0 to 1 across the screen. The default is the unit in the name of x, or else `px`. */
  readonly unit?: "px" | "fraction" | "deg" | "rad";
  /** From the bottom or the centre, y points up. The default is `top-left`. */
  readonly origin?: "top-left" | "bottom-left" | "centre";
  /** The rows in which this gaze is lost. */
  readonly lost?: readonly RowRule[];
  /** The same x and y in millimetres on the screen. They show its size. */
  readonly inMillimetres?: readonly [ColumnName, ColumnName];
  /** The same x and y in degrees. They show the pixels per degree. */
  readonly inDegrees?: readonly [ColumnName, ColumnName];
}

/** The size of one pupil. */
export interface TrackerPupil {
  readonly eye?: Eye;
  readonly column: ColumnName;
  /** The default is the unit in the column's name, or else the tracker's own (`au`). */
  readonly unit?: "mm" | "m" | "au";
  /** The rows in which this pupil is lost. */
  readonly lost?: readonly RowRule[];
}

/** A column whose texts become annotations. A text that is repeated from one sample to the next counts once. */
export interface TrackerMarker {
  readonly column: ColumnName;
  /** Put before the text, with a slash: `input` gives `input/11`. */
  readonly label?: string;
  /** Only cells that start with this count. The text is what follows, to the end of the line. */
  readonly prefix?: string;
  /** Texts that mean no marker. */
  readonly ignore?: readonly string[];
  /** A column that becomes the extra `value`. */
  readonly value?: ColumnName;
  /** The markers whose value is a trigger code. It is also put after their text, with a slash. */
  readonly coded?: readonly string[];
  /** True for a state that every row repeats, such as the stimulus. Only the rows of samples then count. */
  readonly held?: boolean;
}

/** The kinds of eye event that a tracker reports. */
export type TrackerEventKind = "fixation" | "saccade" | "blink";

/** A column that tells which of the tracker's own events each sample belongs to. */
export interface TrackerEvents {
  readonly eye?: Eye;
  /** It holds `Fixation`, `Saccade` or `Blink`. With `kind`, it holds the event's number, and is empty outside one. */
  readonly column: ColumnName;
  readonly kind?: TrackerEventKind;
  /** A column of numbers that tells two events of one kind apart. */
  readonly index?: ColumnName;
  /** The rows that belong to no event. */
  readonly except?: readonly RowRule[];
  /** The event's start, in the unit of the time column, where that is before its first row. */
  readonly start?: ColumnName;
  /** A fixation's x and y, in the unit of the gaze. */
  readonly position?: readonly [ColumnName, ColumnName];
}

/** Where the file tells of the screen. Each name is that of a column, or starts a line above the table. */
export interface TrackerScreen {
  /** Width and height in pixels: one entry with both numbers, or an entry for each. */
  readonly resolution?: ColumnName;
  readonly width?: ColumnName;
  readonly height?: ColumnName;
  /** Width and height in millimetres. */
  readonly size?: ColumnName;
  /** From the eye to the screen, in millimetres. Of a column, the median is taken. */
  readonly distance?: ColumnName;
}

/** A further table of the export, on the same clock and in the same unit of time. It has one of `markers`, `kind` and `pupils`. */
export interface TrackerFile {
  /** Its name. What the main file's name has before the tracker's `file` is put before this too. */
  readonly file: string;
  /** The stamp of a row, or the start of its event. */
  readonly time: ColumnName;
  /** The rows to leave out. */
  readonly skip?: readonly RowRule[];
  /** The column with the text of each row's marker. */
  readonly markers?: ColumnName;
  /** The eye event that each row is. It needs `end` or `milliseconds`. */
  readonly kind?: TrackerEventKind;
  readonly end?: ColumnName;
  /** The event's duration. */
  readonly milliseconds?: ColumnName;
  readonly pupils?: readonly TrackerPupil[];
}

/** The layout of a tracker's export. Of several entries for one eye, the first whose columns the table has is taken. */
export interface Tracker {
  /** Short and in lower case: `tobii-pro-lab`. It becomes the `source` of the tracker's events. */
  readonly name: string;
  /** The time stamps. Without them, the rate must be stated. */
  readonly time?: ColumnName;
  /** The default is the unit in the column's name, or else the one that gives a tracker's rate. */
  readonly timeUnit?: TimeUnit;
  /** A column that counts the samples. If it skips none, a short wait between two stamps is no gap. */
  readonly counter?: ColumnName;
  /** The rows that are no samples when they have no gaze: messages, or another sensor's. */
  readonly skip?: readonly RowRule[];
  /** The columns that tell the recordings in one file apart, such as the participant. */
  readonly recording?: readonly ColumnName[];
  readonly gaze?: readonly TrackerGaze[];
  readonly pupils?: readonly TrackerPupil[];
  readonly markers?: readonly TrackerMarker[];
  readonly events?: readonly TrackerEvents[];
  readonly screen?: TrackerScreen;
  /** How the name of the table of gaze ends. Only then are the files of `beside` looked for. */
  readonly file?: string;
  readonly beside?: readonly TrackerFile[];
}
