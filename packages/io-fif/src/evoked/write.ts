import { type Evoked, expectValue, type Output, type WriteOptions } from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { badArgument, checkSamples, quote } from "@epochal/core-spec/plugin";
import { exactBlock, exactValuesTag } from "../exact/values.js";
import { writeTree } from "../files/write.js";
import { decodeInfo } from "../info/decode.js";
import { encodeInfo, measurementTree } from "../info/encode.js";
import { foreignItems } from "../info/foreign.js";
import { writeSamples } from "../samples/attempts.js";
import { withCalibration } from "../samples/encoding.js";
import { matrixScaling, streamedMatrix } from "../samples/matrix.js";
import { BLOCK } from "../tags/codes.js";
import { type Block, block } from "../tags/tree.js";
import { decodeHeader, encodeCondition, fieldsOf, foreignOfAspect } from "./header.js";

export interface WriteEvokedsFifOptions extends WriteOptions {
  /** `single` is float32, with a notice if it rounds, and `double` float64. The default, `auto`, keeps every value. */
  readonly fmt?: "auto" | "single" | "double";
}

function checkAlike([first, ...others]: readonly Evoked[]): void {
  if (!first) throw badArgument("There are no evoked data to write.");
  for (const other of others) {
    const alike =
      other.sfreq.equals(first.sfreq) && JSON.stringify(other.chNames) === JSON.stringify(first.chNames);
    if (alike) continue;
    throw badArgument(
      `A file has one set of channels and one rate, but ${quote(other.comment)} differs from ${quote(first.comment)}.`,
    );
  }
}

const WRITE_EVOKEDS_FIF: Declared<WriteEvokedsFifOptions> = {
  of: "writeEvokedsFif",
  keys: { overwrite: true, fmt: true },
  mne: { onMismatch: { same: ["raise"], note: "Data whose channels differ need a file each." } },
};

/**
 * Writes one or several sets of evoked data, which share their channels and rate. MNE expects the name to end
 * in `-ave.fif`, and gives all of them the info of the first.
 */
export async function writeEvokedsFif(
  output: Output,
  evokeds: Evoked | readonly Evoked[],
  options: WriteEvokedsFifOptions = {},
): Promise<void> {
  options = takeOptions(options, WRITE_EVOKEDS_FIF);
  const all = [evokeds].flat().map((evoked) => expectValue(evoked, "evoked"));
  checkAlike(all);
  for (const evoked of all) checkSamples(evoked, { format: "FIF", complex: true });
  const [{ info }] = all;
  const samples = { info, sources: all.map(({ source }) => source), scaling: matrixScaling, integers: false };
  await writeSamples(output, samples, options, async (destination, attempt) => {
    const infoBlock = encodeInfo(withCalibration(info, attempt.encoding), attempt);
    const tree = (conditions: readonly Block[]): Block =>
      measurementTree(info, infoBlock, [
        block(BLOCK.processed, [...foreignItems(info, "processed"), ...conditions]),
      ]);
    const root = tree([]);
    const conditions = all.map((evoked) => {
      const { condition, aspect } = encodeCondition(evoked, streamedMatrix(evoked.source, attempt));
      const usual = decodeHeader(
        condition,
        aspect,
        decodeInfo(root, { foreign: foreignOfAspect(root, condition, aspect), onNotice() {} }),
      );
      return block(BLOCK.evoked, [
        ...condition.items,
        exactBlock(exactValuesTag(fieldsOf(usual), fieldsOf(evoked))),
        aspect,
      ]);
    });
    await writeTree(destination, destination.name, tree(conditions));
  });
}
