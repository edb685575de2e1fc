import { boolean, integer, listOf, number, optional, orNull, record, required, string } from "./schema.js";

export const matrix = listOf(listOf(number));

export const digPoint = record("DigPoint", "A digitised point.", {
  kind: required(integer, "1 fiducial, 2 head-position coil, 3 electrode, 4 head shape."),
  ident: required(integer, "Its number within its kind. Of fiducials: 1 left ear, 2 nasion, 3 right ear."),
  position: required(listOf(number, 3), "x, y and z in metres."),
  coord_frame: required(integer, "The FIFF number of its frame."),
});

export const transform = record("Transform", "A rigid transform between two frames.", {
  from: required(integer, "The FIFF number of the frame that it starts from."),
  to: required(integer, "The FIFF number of the frame that it leads to."),
  matrix: required(listOf(listOf(number, 4), 4), "Rows, in metres, applied to column vectors."),
});

export const projection = record("Projection", "A signal-space projection.", {
  description: required(string, "Its name."),
  kind: required(integer, "1 for a field pattern, 10 for an average EEG reference."),
  active: required(boolean, "True when the data have been projected already."),
  explained_variance: required(orNull(number), "The share of the variance that it explains, when known."),
  ch_names: required(listOf(string), "The channels of the vectors. The recording may lack some."),
  vectors: required(matrix, "A row per vector, a column per name in `ch_names`."),
});

export const compensation = record("Compensation", "A CTF gradient compensation.", {
  ctf_kind: required(integer, "CTF's own code, such as the bytes of `G3BR`."),
  kind: required(integer, "The grade, for the codes that have one."),
  save_calibrated: required(boolean, "Whether the file held the matrix calibrated."),
  row_names: required(listOf(string), "The MEG sensors."),
  col_names: required(listOf(string), "The reference sensors."),
  matrix: required(matrix, "How much of each reference to take from each sensor, in physical units."),
});

export const subject = record("Subject", "The person who was recorded.", {
  id: optional(integer, "A number in the study."),
  his_id: optional(string, "A code in the hospital's or the study's records."),
  first_name: optional(string, "The given name."),
  middle_name: optional(string, "The middle name."),
  last_name: optional(string, "The family name."),
  birthday: optional(string, "As `1980-05-17`."),
  sex: optional(integer, "0 unknown, 1 male, 2 female."),
  hand: optional(integer, "1 right, 2 left, 3 both."),
  weight: optional(number, "Kilograms."),
  height: optional(number, "Metres."),
});

export const device = record("Device", "A recording system.", {
  type: optional(string, "The maker or the kind."),
  model: optional(string, "The model."),
  serial: optional(string, "The serial number."),
  site: optional(string, "Where it stands."),
});
