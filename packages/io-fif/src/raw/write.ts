import {
  Annotations,
  type Channel,
  EpochalError,
  expectValue,
  type Output,
  Rational,
  type RationalLike,
  type Raw,
  type WriteOptions,
} from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { badArgument, checkSamples, selectSource } from "@epochal/core-spec/plugin";
import { encodeAnnotationsBlock } from "../annotations/encode.js";
import { exactBlock, exactValuesTag } from "../exact/values.js";
import { removeOldParts } from "../files/old-parts.js";
import { planParts, roomInPart, type SplitOptions } from "../files/splitting.js";
import { overheadOf, writeTree } from "../files/write.js";
import { encodeInfo, measurementTree } from "../info/encode.js";
import { foreignItems } from "../info/foreign.js";
import { isShielded } from "../info/shielding.js";
import { type SampleFormat, writeSamples } from "../samples/attempts.js";
import { withCalibration } from "../samples/encoding.js";
import { BLOCK, HEADER_BYTES, INT32_MAX, TAG } from "../tags/codes.js";
import { intTag } from "../tags/numbers.js";
import { type Block, block, type Tag } from "../tags/tree.js";
import { streamedBuffers } from "./buffers.js";
import { decodeRawInfo } from "./read.js";

/** Some readers load a whole buffer to get at one sample, so none grows past this. */
const LARGEST_BUFFER_BYTES = 2 ** 23;

export interface WriteRawFifOptions extends WriteOptions, SplitOptions {
  /**
   * How samples are stored: `short` is int16, `int` int32, `single` float32 and `double` float64. One that
   * rounds says so in a notice. The default, `auto`, is the narrowest that keeps every value.
   */
  readonly fmt?: SampleFormat;
  /** The seconds in each buffer of samples. The default is 1. */
  readonly bufferSizeSec?: RationalLike;
}

const scaling = ({ range, cal }: Channel): number => Math.fround(range) * Math.fround(cal);

function checkExtent({ firstSample, nTimes }: Raw): void {
  if (Math.max(-firstSample, firstSample + nTimes) > INT32_MAX) {
    throw new EpochalError(
      "unsupported",
      `FIF numbers samples up to ${INT32_MAX}, and these run from ${firstSample} to ${firstSample + nTimes - 1}.`,
      { field: "firstSample" },
    );
  }
}

const WRITE_RAW_FIF: Declared<WriteRawFifOptions> = {
  of: "writeRawFif",
  keys: { overwrite: true, fmt: true, splitSize: true, splitNaming: true, bufferSizeSec: true },
  mne: {
    picks: { note: "Call pick on the recording first." },
    tmin: { same: [0], note: "Call crop on the recording first." },
    tmax: { note: "Call crop on the recording first." },
    proj: { same: [false], note: "Call applyProj on the recording first." },
    dropSmallBuffer: { same: [false], note: "Every sample is written." },
  },
};

/**
 * Writes a recording block by block, in several parts if it is large, and through gzip if the name ends in
 * `.gz`. The files appear whole or not at all. Returns their names, without the folder.
 */
export async function writeRawFif(
  output: Output,
  raw: Raw,
  options: WriteRawFifOptions = {},
): Promise<string[]> {
  options = takeOptions(options, WRITE_RAW_FIF);
  const { info, source, annotations, sfreq } = expectValue(raw, "raw");
  checkSamples(raw, { format: "FIF", complex: true });
  checkExtent(raw);
  const asked = Rational.from(options.bufferSizeSec ?? 1)
    .mul(sfreq)
    .ceil();
  if (asked < 1) throw badArgument("A buffer must last longer than 0 s.", "bufferSizeSec");
  const isBare = annotations.with({ origTime: null, offset: null }).equals(new Annotations());
  const marks = isBare ? null : encodeAnnotationsBlock(annotations, { info, sfreq });

  return writeSamples(
    output,
    { info, sources: [source], scaling, integers: true },
    options,
    async (destination, attempt) => {
      const { encoding, onNotice } = attempt;
      const sampleType = (source.complex && encoding.format.complexType) || encoding.format.type;
      const infoBlock = encodeInfo(withCalibration(info, encoding), { sampleType, onNotice });
      const dataBlock = (start: number, buffers?: Tag): Block =>
        block(isShielded(info) ? BLOCK.shieldedRaw : BLOCK.raw, [
          intTag(TAG.firstSample, raw.firstSample + start),
          buffers,
          ...foreignItems(info, "raw"),
        ]);
      const usual = decodeRawInfo(measurementTree(info, infoBlock, []), dataBlock(0));
      const header = [marks?.usual, exactBlock(marks?.exact, exactValuesTag({ info: usual }, { info }))];

      const rowBytes = info.channels.length * encoding.format.bytes * (source.complex ? 2 : 1);
      const overhead = overheadOf(measurementTree(info, infoBlock, [...header, dataBlock(0)]));
      const room = roomInPart(options, overhead, HEADER_BYTES + rowBytes);
      const perBuffer = Math.min(
        asked,
        Math.floor(Math.min(LARGEST_BUFFER_BYTES, room - HEADER_BYTES) / rowBytes),
      );
      const perPart = perBuffer * Math.floor(room / (HEADER_BYTES + perBuffer * rowBytes));
      const parts = planParts(destination.name, raw.nTimes, perPart, options);
      for (const { name, start, stop, previous, next, sum } of parts) {
        const samples = selectSource(source, [
          { start: 0, stop: source.shape[0] },
          { start, stop },
        ]);
        const data = dataBlock(
          start,
          streamedBuffers(samples, { type: sampleType, samplesPerBuffer: perBuffer, rowBytes }, attempt),
        );
        await writeTree(
          destination,
          name,
          measurementTree(info, infoBlock, [...header, previous, data, next]),
          sum,
        );
      }
      await removeOldParts(destination, parts, options);
      return parts.map(({ name }) => name);
    },
  );
}
