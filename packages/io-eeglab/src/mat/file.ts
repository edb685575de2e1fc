import { type ByteSource, EpochalError, type TaskOptions } from "@epochal/core-spec";
import { refuseGzip } from "@epochal/core-spec/plugin";
import { readVariables } from "./elements.js";
import { HEADER_BYTES } from "./numbers.js";
import type { MatStructs, Wanted } from "./values.js";

/** Reads a file of version 7.3. It is passed in, so that a small page can do without the HDF5 library. */
export type Hdf5Reading = (source: ByteSource, wanted: Wanted, options: TaskOptions) => Promise<MatStructs>;

/** The header ends with the version and the letters `MI`, as two numbers of 16 bits in the file's byte order. */
export function versionOf(head: Uint8Array): { isHdf5: boolean; isLittleEndian: boolean } | null {
  const mark = String.fromCharCode(...head.subarray(HEADER_BYTES - 2, HEADER_BYTES));
  const isLittleEndian = mark === "IM";
  const version = head[HEADER_BYTES - (isLittleEndian ? 3 : 4)];
  const isMat = (isLittleEndian || mark === "MI") && (version === 1 || version === 2);
  return isMat ? { isHdf5: version === 2, isLittleEndian } : null;
}

/** The wanted variables of a MAT file, and whether the file is cut short. */
export async function readMat(
  source: ByteSource,
  { wanted, readHdf5 }: { wanted: Wanted; readHdf5: Hdf5Reading },
  options: TaskOptions,
): Promise<{ variables: MatStructs; isCut: boolean }> {
  const head = await source.read(0, Math.min(HEADER_BYTES, source.size));
  const version = versionOf(head);
  if (version?.isHdf5) return { variables: await readHdf5(source, wanted, options), isCut: false };
  if (version) return readVariables(source, { wanted, ...version }, options);
  await refuseGzip(source);
  if (head.length < HEADER_BYTES && new TextDecoder().decode(head).startsWith("MATLAB"))
    throw new EpochalError("truncated-file", "The file ends inside its header.", { byte: source.size });
  throw new EpochalError(
    "wrong-format",
    "This is no EEGLAB set: it is not a MAT file of version 5 or later.",
    { byte: 0 },
  );
}
