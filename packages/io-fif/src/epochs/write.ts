import {
  Annotations,
  type Epochs,
  expectValue,
  type NoticeOptions,
  type Output,
  type Range,
  type WriteOptions,
} from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { checkSamples, selectAll, selectSource } from "@epochal/core-spec/plugin";
import { encodeAnnotationsBlock } from "../annotations/encode.js";
import { encodeCodeMap } from "../events/list.js";
import { exactBlock, exactValuesTag } from "../exact/values.js";
import { removeOldParts } from "../files/old-parts.js";
import { planParts, roomInPart, type SplitOptions } from "../files/splitting.js";
import { overheadOf, writeTree } from "../files/write.js";
import { encodeInfo, measurementTree } from "../info/encode.js";
import { foreignItems } from "../info/foreign.js";
import { writeSamples } from "../samples/attempts.js";
import { withCalibration } from "../samples/encoding.js";
import { matrixScaling, streamedMatrix } from "../samples/matrix.js";
import { BLOCK } from "../tags/codes.js";
import { type Block, block } from "../tags/tree.js";
import { decodeHeader, encodeHeader, fieldsOf, withEventRate } from "./header.js";
import { decodeTrials, encodeTrials, trialsForMne } from "./trials.js";

/** Room for the matrix's header and lengths, and in the drop log for each epoch that is in another part. */
const MATRIX_BYTES = 32;
const LOG_BYTES_PER_EPOCH = '"IGNORED"'.length;

export interface WriteEpochsFifOptions extends WriteOptions, SplitOptions {
  /** `single` is float32, with a notice if it rounds, and `double` float64. The default, `auto`, keeps every value. */
  readonly fmt?: "auto" | "single" | "double";
}

const WRITE_EPOCHS_FIF: Declared<WriteEpochsFifOptions> = {
  of: "writeEpochsFif",
  keys: { overwrite: true, fmt: true, splitSize: true, splitNaming: true },
};

/**
 * Writes epochs block by block, in several parts if they are large, and through gzip if the name ends in
 * `.gz`. MNE expects it to end in `-epo.fif`. Returns the names of the files, without the folder.
 */
export async function writeEpochsFif(
  output: Output,
  epochs: Epochs,
  options: WriteEpochsFifOptions = {},
): Promise<string[]> {
  options = takeOptions(options, WRITE_EPOCHS_FIF);
  const { info, source, annotations, events } = expectValue(epochs, "epochs");
  checkSamples(epochs, { format: "FIF", complex: true });
  const host = { info, sfreq: events.sfreq ?? info.sfreq };
  const marks = annotations.equals(new Annotations()) ? null : encodeAnnotationsBlock(annotations, host);
  const samples = { info, sources: [source], scaling: matrixScaling, integers: false };

  return writeSamples(output, samples, options, async (destination, attempt) => {
    const infoBlock = encodeInfo(withCalibration(info, attempt.encoding), attempt);
    const trials = trialsForMne(epochs.trials, attempt);
    const codeMap = encodeCodeMap(trials.events.eventId, attempt);
    const epochsBlock = (range: Range, reporting: NoticeOptions = { onNotice() {} }): Block =>
      block(BLOCK.epochs, [
        ...encodeHeader(epochs),
        marks?.usual,
        ...encodeTrials(trials.take(range), codeMap, reporting),
      ]);
    const tree = (exact: Block | null, content: Block): Block =>
      measurementTree(info, infoBlock, [
        exact,
        block(BLOCK.processed, [...foreignItems(info, "processed"), content]),
      ]);

    const whole = epochsBlock({ start: 0, stop: epochs.length }, attempt);
    const usual = decodeHeader(tree(null, whole), whole);
    const usualTrials = withEventRate(decodeTrials([whole])[0], whole, usual.info);
    const exact = exactBlock(
      marks?.exact,
      exactValuesTag(fieldsOf(usual, usualTrials), fieldsOf(epochs, epochs.trials)),
    );

    const epochBytes =
      info.channels.length * epochs.nTimes * attempt.encoding.format.bytes * (source.complex ? 2 : 1);
    const overhead = overheadOf(tree(exact, whole)) + MATRIX_BYTES + LOG_BYTES_PER_EPOCH * epochs.length;
    const perPart = Math.floor(roomInPart(options, overhead, epochBytes) / epochBytes);
    const parts = planParts(destination.name, epochs.length, perPart, options);
    for (const { name, start, stop, next, sum } of parts) {
      const matrix = streamedMatrix(
        selectSource(source, selectAll(source.shape).with(0, { start, stop })),
        attempt,
      );
      const { items } = parts.length === 1 ? whole : epochsBlock({ start, stop });
      // Our own block describes all parts together, so only the first has it.
      await writeTree(
        destination,
        name,
        tree(start === 0 ? exact : null, block(BLOCK.epochs, [...items, matrix, next])),
        sum,
      );
    }
    await removeOldParts(destination, parts, options);
    return parts.map(({ name }) => name);
  });
}
