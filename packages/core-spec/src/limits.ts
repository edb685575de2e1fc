/** Input past one of these is refused before any work is done. Each is far above real use. */
export const LIMITS = Object.freeze({
  /** Decimal digits in the numerator or the denominator of a fraction. */
  fractionDigits: 1000,
  /** Levels of arrays and objects in a JSON document. */
  nesting: 64,
  /** Annotations in one set. */
  annotations: 10_000_000,
  /** Columns in a table that is made from rows, such as the extras of annotations, if most of its cells are empty. */
  sparseColumns: 1000,
  /** Bytes in a document or a table that is parsed whole. */
  documentBytes: 500_000_000,
  /** Errors that one validation lists, and likewise warnings. A last issue says when there are more. */
  issues: 1000,
  /** Channels in one recording. */
  channels: 100_000,
  /** Bytes in one array in memory. Larger data stay lazy and flow into a file block by block. */
  arrayBytes: 2 ** 32,
  /** Bytes in one result that a memoiser stores. A larger one is returned, with a notice. */
  memoBytes: 2_000_000_000,
  /** Bytes that a gzip stream may give for each one that it takes, after the first `gzipFreeBytes`. */
  gzipRatio: 200,
  gzipFreeBytes: 2 ** 26,
});
