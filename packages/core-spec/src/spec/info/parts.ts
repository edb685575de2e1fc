// The parts of the measurement info that are plain data.
import type { Position } from "./channel.js";

export type Matrix = readonly (readonly number[])[];

/** A digitised point. */
export interface DigPoint {
  /** 1 fiducial, 2 head-position coil, 3 electrode, 4 head shape. */
  readonly kind: number;
  /** Its number within its kind. Of fiducials: 1 left ear, 2 nasion, 3 right ear. */
  readonly ident: number;
  readonly position: Position;
  readonly coordFrame: number;
}

/** A rigid transform between two frames, named by their FIFF numbers. */
export interface Transform {
  readonly from: number;
  readonly to: number;
  /** 4 x 4, in metres, applied to column vectors. */
  readonly matrix: Matrix;
}

/** A signal-space projection. */
export interface Projection {
  readonly description: string;
  /** 1 for a field pattern, 10 for an average EEG reference. */
  readonly kind: number;
  /** True when the data have been projected already. */
  readonly active: boolean;
  readonly explainedVariance: number | null;
  readonly chNames: readonly string[];
  /** A row per vector, a column per name in `chNames`. */
  readonly vectors: Matrix;
}

/** A CTF gradient compensation: how much of each reference sensor to take from each MEG sensor. */
export interface Compensation {
  /** CTF's own code, such as the bytes of `G3BR`. */
  readonly ctfKind: number;
  /** The grade, for the codes that have one. */
  readonly kind: number;
  /** Whether the file held the matrix calibrated. */
  readonly saveCalibrated: boolean;
  readonly rowNames: readonly string[];
  readonly colNames: readonly string[];
  /** Calibrated: it applies to data in physical units. */
  readonly matrix: Matrix;
}

export interface Subject {
  readonly id?: number;
  readonly hisId?: string;
  readonly firstName?: string;
  readonly middleName?: string;
  readonly lastName?: string;
  /** `1980-05-17`. */
  readonly birthday?: string;
  /** 0 unknown, 1 male, 2 female. */
  readonly sex?: number;
  /** 1 right, 2 left, 3 both. */
  readonly hand?: number;
  /** Kilograms. */
  readonly weight?: number;
  /** Metres. */
  readonly height?: number;
}

export interface Device {
  readonly type?: string;
  readonly model?: string;
  readonly serial?: string;
  readonly site?: string;
}

/** Sensor positions by channel name, in the head frame. */
export interface Montage {
  readonly positions: Readonly<Record<string, Position>>;
  readonly nasion?: Position;
  readonly lpa?: Position;
  readonly rpa?: Position;
}
