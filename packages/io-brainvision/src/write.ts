import {
  type ByteSink,
  EpochalError,
  expectValue,
  type Output,
  type Raw,
  readBlocks,
  type TaskOptions,
  type WriteOptions,
} from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import {
  badArgument,
  Checksum,
  checkSamples,
  counted,
  quote,
  quoteList,
  stemOf,
  writeAtomically,
} from "@epochal/core-spec/plugin";
import { addData, encodeChecksum } from "./checksums.js";
import { encodeHeader, storageOf, usualNames } from "./header/encode.js";
import { encodeMarkers } from "./markers/markers.js";
import { encodeExact } from "./text/exact-values.js";
import { toLine } from "./text/sections.js";

/** Dividing by a step and multiplying again costs about this much, which is no loss to report. */
const DOUBLE_NOISE = 1e-14;

async function writeSamples(sink: ByteSink, raw: Raw, options: TaskOptions): Promise<Checksum> {
  const sum = new Checksum();
  const steps = raw.info.channels.map((channel) => storageOf(channel).step);
  let [rounded, overflowed] = [0, 0];
  for await (const {
    array: {
      data,
      shape: [channels, length],
    },
  } of readBlocks(raw.source, { ...options, axes: [1] })) {
    const view = new DataView(new ArrayBuffer(data.length * 4));
    for (let row = 0; row < channels; row++) {
      for (let i = 0; i < length; i++) {
        const value = data[row * length + i] / steps[row];
        const stored = Math.fround(value);
        view.setFloat32((i * channels + row) * 4, stored, true);
        if (!(Math.abs(stored - value) > Math.abs(value) * DOUBLE_NOISE)) continue;
        if (Number.isFinite(stored)) rounded++;
        else overflowed++;
      }
    }
    const bytes = new Uint8Array(view.buffer);
    addData(sum, bytes, sink.size, 4 * steps.length * raw.nTimes);
    await sink.write(bytes);
  }
  if (overflowed > 0)
    throw new EpochalError("unsupported", `${counted(overflowed, "value")} would be too large for float32.`);
  if (rounded > 0)
    options.onNotice?.({
      code: "samples-rounded",
      message: `Rounded ${counted(rounded, "value")} to float32, which has 7 digits.`,
    });
  return sum;
}

function reportChangedText({ info, annotations }: Raw, { onNotice }: TaskOptions): void {
  const names = usualNames(info);
  const changed = [
    ...info.chNames.filter((name, i) => name !== names[i]),
    ...[...annotations.count().keys()].filter((text) => toLine(text) !== text || text.includes("\\1")),
  ];
  if (changed.length === 0) return;
  const message = `The format cannot hold every sign in ${quoteList(changed)}, so other programs will see other text.`;
  onNotice?.({ code: "changed-for-mne", message });
}

function toBytes(lines: readonly string[]): Uint8Array {
  return new TextEncoder().encode(`${lines.join("\r\n")}\r\n`);
}

const WRITE_RAW_BRAINVISION: Declared<WriteOptions> = {
  of: "writeRawBrainVision",
  keys: { overwrite: true },
  mne: { fmt: { same: ["auto", "brainvision"] } },
};

/**
 * Writes a recording as a `.vhdr` header with `.vmrk` markers and float32 `.eeg` data beside it. What the
 * format has no field for is kept in comments, for Epochal alone.
 */
export async function writeRawBrainVision(
  output: Output,
  raw: Raw,
  options: WriteOptions = {},
): Promise<void> {
  options = takeOptions(options, WRITE_RAW_BRAINVISION);
  const { info, annotations } = expectValue(raw, "raw");
  checkSamples(raw, { format: "BrainVision" });
  await writeAtomically(output, options, async ({ name, create, reserve }) => {
    if (!/\.vhdr$/i.test(name))
      throw badArgument(
        `A recording is written under its header's name, which ends in .vhdr, not ${quote(name)}.`,
      );
    reportChangedText(raw, options);
    await reserve?.(4 * info.channels.length * raw.nTimes);
    const stem = stemOf(name);
    const names = [name, `${stem}.vmrk`, `${stem}.eeg`];
    const sinks = new Map<string, ByteSink>();
    // Files appear in the opposite order. Over old ones the header goes first, as it alone can tell them from the new.
    for (const own of options.overwrite ? names.toReversed() : names) sinks.set(own, await create(own));
    const [header, markers, data] = names.flatMap((own) => sinks.get(own) ?? []);
    const exact = encodeExact(annotations);
    const ofMarkers = encodeChecksum("markers", new Checksum().add(toBytes(exact)));
    await markers.write(toBytes(encodeMarkers(annotations, info, { stem, remarks: [ofMarkers, ...exact] })));
    const ofData = encodeChecksum("data", await writeSamples(data, raw, options));
    const remarks = [ofData, ofMarkers, ...encodeExact(info)];
    await header.write(toBytes(encodeHeader(info, { stem, remarks, nTimes: raw.nTimes })));
  });
}
