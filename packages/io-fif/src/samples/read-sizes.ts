export const READ_BYTES = 2 ** 21;
/** Up to this many unwanted bytes are read to save a second read. */
export const NEAR_BYTES = 2 ** 16;
