/** The kernel is compiled twice: as it stands, and with f32 here. */
export type Real = f64;
