import {
  type BaselineInit,
  type DataSource,
  Epochs,
  type Input,
  infoFromJson,
  type JsonObject,
  type Trials,
} from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { concatSources, exactTrials, withPlace } from "@epochal/core-spec/plugin";
import { decodeAnnotationsBlock } from "../annotations/decode.js";
import { restoreExact } from "../exact/values.js";
import { type FifFile, readFif, requireContent } from "../files/open.js";
import { type ReadFifOptions, readParts } from "../files/parts.js";
import { sampleTypeOf } from "../samples/decode.js";
import { matrixScaling, matrixSource } from "../samples/matrix.js";
import { HEADER_BYTES, TAG } from "../tags/codes.js";
import { type Block, corrupt, type Tag, tagOf } from "../tags/tree.js";
import { decodeHeader, fieldsOf, type Header, withEventRate } from "./header.js";
import { decodeTrials, joinTrials } from "./trials.js";

/** Three lengths, and the number 3. */
const TRAILER_BYTES = 16;

export interface ReadEpochsFifOptions extends ReadFifOptions {
  /** Reads the samples into memory now. The default is false: they are read when asked for. */
  readonly preload?: boolean;
}

interface Part extends Header {
  readonly file: FifFile;
  readonly parent: Block;
  readonly matrix: Tag;
}

function misfit(part: Part, [first]: readonly Part[]): string | undefined {
  if (String(part.info.chNames) !== String(first.info.chNames)) return "its channels differ";
  if (!part.info.sfreq.equals(first.info.sfreq)) return "its rate differs";
  return part.tmin.equals(first.tmin) && part.nTimes === first.nTimes ? undefined : "its times differ";
}

/** The epochs of a part that are whole. */
function sourceOf({ file, matrix, info, nTimes }: Part, count: number): DataSource {
  const { bytes, width } = sampleTypeOf(matrix);
  const epochBytes = info.channels.length * nTimes * width * bytes;
  if (matrix.stored?.size !== count * epochBytes + TRAILER_BYTES) {
    throw corrupt(
      matrix,
      `${matrix.stored?.size} bytes are not ${count} epochs of ${info.channels.length} channels and ${nTimes} samples.`,
    );
  }
  const whole = Math.min(
    count,
    Math.floor((file.source.size - (matrix.at ?? 0) - HEADER_BYTES) / epochBytes),
  );
  return matrixSource(
    file.source,
    matrix,
    [whole, info.channels.length, nTimes],
    info.channels.map(matrixScaling),
  );
}

export async function decodeEpochs(file: FifFile, options: ReadEpochsFifOptions): Promise<Epochs> {
  const describe = (part: FifFile): Part => {
    const parent = requireContent(part, "epochs");
    const matrix = tagOf(parent, TAG.epoch);
    if (!matrix) throw part.damage ?? corrupt(parent, "The epochs have no samples.");
    return {
      file: part,
      parent,
      matrix,
      ...decodeHeader(part.root, parent, part === file ? options : { onNotice() {} }),
    };
  };
  const parts = await readParts(file, options, describe, misfit);
  const [first] = parts;
  const ofParts = decodeTrials(
    parts.map(({ parent }) => parent),
    options,
  );
  const sources = parts.map((part, i) =>
    withPlace({ file: part.file.source.name }, () => sourceOf(part, ofParts[i].length)),
  );
  const data = concatSources(sources, 0);
  const all = withEventRate(joinTrials(ofParts), first.parent, first.info);
  const { damage } = parts[parts.length - 1].file;
  if (damage && data.shape[0] === 0 && all.length > 0) throw damage;
  const whole = (trials: Trials): Trials =>
    all.length > data.shape[0] ? trials.take({ start: 0, stop: data.shape[0] }, () => ["TRUNCATED"]) : trials;

  const build = ({ info, tmin, baseline, trials }: JsonObject): Epochs =>
    new Epochs({
      data,
      info: infoFromJson(info),
      tmin: tmin as string,
      baseline: baseline as BaselineInit | null,
      trials: whole(exactTrials(trials)),
    });
  const bare =
    restoreExact(file.root, fieldsOf(first, all), build, options) ??
    new Epochs({ info: first.info, tmin: first.tmin, baseline: first.baseline, data, trials: whole(all) });
  const host = { info: bare.info, sfreq: bare.events.sfreq ?? bare.sfreq };
  const epochs = bare.with({ annotations: decodeAnnotationsBlock(file.root, host, options) });
  return options.preload ? epochs.load(options) : epochs;
}

const READ_EPOCHS_FIF: Declared<ReadEpochsFifOptions> = {
  of: "readEpochsFif",
  keys: { preload: true, onSplitMissing: true },
  mne: {
    proj: { same: [false], note: "Projections are kept as the file has them. Call applyProj on the result." },
  },
};

/**
 * Reads epochs, with the later parts of a split file. The samples stay in the file until they are asked for,
 * and come in physical units as float64. Projections are not applied.
 */
export async function readEpochsFif(input: Input, options: ReadEpochsFifOptions = {}): Promise<Epochs> {
  options = takeOptions(options, READ_EPOCHS_FIF);
  return readFif(input, options, decodeEpochs);
}
