// The three files of a recording are replaced one by one, so a crash can leave old ones beside new ones. Comments
// in the header say which files were written with it.
import type { ByteSource, NoticeOptions, Range } from "@epochal/core-spec";
import { Checksum } from "@epochal/core-spec/plugin";
import type { Sections } from "./text/sections.js";

/** Opening a recording must stay quick, so only so many pieces of its data count, spread from end to end. */
const PROBES = 8;
const PROBE_BYTES = 4096;

type Part = "data" | "markers";

function probesOf(size: number): Range[] {
  if (size <= PROBES * PROBE_BYTES) return [{ start: 0, stop: size }];
  return Array.from({ length: PROBES }, (_, i) => {
    const start = Math.floor(((size - PROBE_BYTES) * i) / (PROBES - 1));
    return { start, stop: start + PROBE_BYTES };
  });
}

/** Adds what counts of these bytes, which lie `at` an offset in a data file of this `size`. */
export function addData(sum: Checksum, bytes: Uint8Array, at: number, size: number): void {
  for (const { start, stop } of probesOf(size))
    sum.add(bytes.subarray(Math.max(0, start - at), Math.max(0, stop - at)));
}

const labelOf = (part: Part): string => ` Checksum of the ${part}: `;

export function encodeChecksum(part: Part, sum: Checksum): string {
  return `;${labelOf(part)}${sum}`;
}

function checksumIn({ remarks }: Sections, part: Part): string | undefined {
  return remarks.find((line) => line.startsWith(labelOf(part)))?.slice(labelOf(part).length);
}

/** Checks the first `size` bytes of the data, which are those that the header counts. Fewer are a cut. */
export async function checkData(
  header: Sections,
  data: ByteSource,
  size: number,
  { onNotice }: NoticeOptions,
): Promise<void> {
  const stated = checksumIn(header, "data");
  if (stated === undefined || size === 0 || size > data.size) return;
  const sum = new Checksum();
  const pieces = await Promise.all(probesOf(size).map(({ start, stop }) => data.read(start, stop - start)));
  for (const piece of pieces) sum.add(piece);
  if (`${sum}` === stated) return;
  const message =
    "These are not the data that the header was written with, so its names, rate and scales may not be theirs. Saving may have been interrupted.";
  onNotice?.({ code: "corrupt-file", message, place: { file: data.name } });
}

/** The two files hold the same checksum. It is not worked out again, since markers may be edited. */
export function checkMarkers(header: Sections, markers: Sections, { onNotice }: NoticeOptions): void {
  const found = checksumIn(markers, "markers");
  if (found === undefined || found === checksumIn(header, "markers")) return;
  const message = "These markers were written with another header. Saving may have been interrupted.";
  onNotice?.({ code: "companion-mismatch", message, place: { file: markers.file } });
}
