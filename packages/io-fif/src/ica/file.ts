import {
  EpochalError,
  expectValue,
  ICA,
  type Input,
  type Json,
  type Matrix,
  type Output,
  type TaskOptions,
  valueFromJson,
  type WriteOptions,
} from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import {
  reportExactIgnored,
  unlessInvalid,
  type WireFields,
  withPlace,
  writeAtomically,
} from "@epochal/core-spec/plugin";
import { exactBlock, exactTagOf, exactValuesTag, restoreExact } from "../exact/values.js";
import { type FifFile, readFif, requireContent, requireWhole } from "../files/open.js";
import { writeTree } from "../files/write.js";
import { decodeInfo } from "../info/decode.js";
import { encodeInfo, measurementTree } from "../info/encode.js";
import { BLOCK, TAG } from "../tags/codes.js";
import { doubleArrayTag, intTag, matrixOf, numbersOf, vectorOf } from "../tags/numbers.js";
import { namesOf, namesTag } from "../tags/text.js";
import { type Block, block, corrupt, requireTag, type Tag, tagOf } from "../tags/tree.js";
import { agree, type Factors, factorise, type Matrices, multiplyOut, scalesOf } from "./factors.js";
import { encodeLabels, labelOf, settingsOf, settingsTag } from "./settings.js";

const rowsTag = (kind: number, rows: Matrix): Tag =>
  doubleArrayTag(kind, rows.flat(), [rows.length, rows[0].length]);

/** All but the matrices, which would be huge as text. */
function fieldsOf(ica: ICA): WireFields {
  const { unmixing: _, maps: __, mean: ___, ...fields } = ica.toJSON();
  return fields;
}

function decodeFactors(parent: Block, channels: number): Omit<Factors, "variances"> {
  const whitener = matrixOf(requireTag(parent, TAG.icaWhitener, "the whitener"));
  const axes = matrixOf(requireTag(parent, TAG.icaAxes, "the principal axes"));
  const matrix = matrixOf(requireTag(parent, TAG.icaMatrix, "the unmixing matrix"));
  const mean = vectorOf(requireTag(parent, TAG.icaMean, "the mean"));
  const fits =
    [whitener.length, axes[0]?.length, mean.length].every((length) => length === channels) &&
    [1, channels].includes(whitener[0]?.length) &&
    matrix[0]?.length === matrix.length &&
    matrix.length <= Math.min(axes.length, channels);
  if (!fits) throw corrupt(parent, `The matrices of the decomposition do not fit its ${channels} channels.`);
  return { whitener, axes, matrix, mean };
}

/** The decomposition as the usual tags state it. */
function decodeUsual(root: Block, parent: Block, { onNotice }: TaskOptions): ICA {
  const info = decodeInfo(root, { onNotice }).pick(namesOf(requireTag(parent, TAG.rowNames, "the channels")));
  const factors = decodeFactors(parent, info.channels.length);
  const results = settingsOf(tagOf(parent, TAG.icaResults));
  const kept = settingsOf(tagOf(parent, TAG.icaSettings)).n_pca_components;
  if (typeof kept === "number" && kept < info.channels.length)
    onNotice?.({
      code: "ica-reduction-ignored",
      message: "The file asks MNE to drop the weakest principal components too. Epochal keeps them.",
    });
  const exclude = tagOf(parent, TAG.icaExclude);
  const countOf = (value: Json): number | null =>
    Number.isSafeInteger(value) && Number(value) >= 0 ? Number(value) : null;
  return new ICA({
    info,
    ...multiplyOut(factors),
    scales: scalesOf(factors.whitener),
    components: factors.matrix.map((_, index) => ({ label: labelOf(results.labels_, index) })),
    exclude: exclude?.bytes.length ? numbersOf(exclude) : [],
    method: typeof results.method === "string" ? results.method : undefined,
    nSamples: countOf(results.n_samples_),
    nIter: countOf(results.n_iter_),
  });
}

/** The matrices as they were before they were factorised, if the file has them and they still hold. */
function exactMatrices(root: Block, usual: ICA, options: TaskOptions): Matrices {
  const tag = exactTagOf(root, TAG.exactMatrices);
  if (!tag) return usual;
  const [rows, count] = [unlessInvalid(() => matrixOf(tag)) ?? [], usual.nComponents];
  const exact = { unmixing: rows.slice(0, count), maps: rows.slice(count, -1), mean: rows.at(-1) ?? [] };
  if (exact.mean.length === usual.mean.length && agree(usual, exact, usual.scales)) return exact;
  reportExactIgnored("edited", { onNotice: options.onNotice, place: { byte: tag.at } });
  return usual;
}

export function decodeIca(file: FifFile, options: TaskOptions): ICA {
  const parent = requireWhole(file, requireContent(file, "ica"));
  const usual = withPlace({ byte: parent.at }, () => decodeUsual(file.root, parent, options));
  const { unmixing, maps, mean } = exactMatrices(file.root, usual, options);
  const build = (exact: object): ICA => expectValue(valueFromJson({ ...exact, unmixing, maps, mean }), "ica");
  return restoreExact(file.root, fieldsOf(usual), build, options) ?? usual.with({ unmixing, maps, mean });
}

const READ_ICA_FIF: Declared<TaskOptions> = { of: "readIcaFif", keys: {} };

/** Reads a decomposition that MNE or Epochal saved, with its labels and the components that are marked for removal. */
export async function readIcaFif(input: Input, options: TaskOptions = {}): Promise<ICA> {
  options = takeOptions(options, READ_ICA_FIF);
  return readFif(input, options, decodeIca);
}

function encodeIca(ica: ICA): Block {
  const { whitener, axes, mean, variances, matrix } = factorise(ica);
  const { method } = ica;
  return block(BLOCK.ica, [
    settingsTag(TAG.icaSettings, {
      noise_cov: whitener[0].length > 1 ? "Covariance" : null,
      n_components: ica.nComponents > 1 ? ica.nComponents : null,
      n_pca_components: null,
      max_pca_components: null,
      current_fit: "raw",
      allow_ref_meg: ica.info.hasChannelType("ref_meg"),
    }),
    namesTag(TAG.rowNames, ica.chNames),
    settingsTag(TAG.icaResults, {
      n_samples_: ica.nSamples,
      labels_: encodeLabels(ica),
      method,
      n_iter_: ica.nIter,
    }),
    rowsTag(TAG.icaWhitener, whitener),
    rowsTag(TAG.icaAxes, axes),
    doubleArrayTag(TAG.icaMean, mean, [mean.length]),
    doubleArrayTag(TAG.explainedVariance, variances, [variances.length]),
    rowsTag(TAG.icaMatrix, matrix),
    intTag(TAG.icaExclude, ica.exclude),
  ]);
}

const WRITE_ICA_FIF: Declared<WriteOptions> = { of: "writeIcaFif", keys: { overwrite: true } };

/** Writes a decomposition. MNE expects the name to end in `-ica.fif`, and sees all but the scores and reasons. */
export async function writeIcaFif(output: Output, ica: ICA, options: WriteOptions = {}): Promise<void> {
  options = takeOptions(options, WRITE_ICA_FIF);
  const { info, unmixing, maps, mean } = expectValue(ica, "ica");
  const tree = measurementTree(info, encodeInfo(info, options), []);
  const content = encodeIca(ica);
  const usual = decodeUsual(tree, content, { onNotice() {} });
  if (!agree(usual, ica, usual.scales))
    throw new EpochalError(
      "unsupported",
      "FIF cannot hold a decomposition whose maps are not the inverse of its unmixing matrix.",
    );
  const exact = exactBlock(
    exactValuesTag(fieldsOf(usual), fieldsOf(ica)),
    rowsTag(TAG.exactMatrices, [...unmixing, ...maps, mean]),
  );
  const root = block(BLOCK.root, [...tree.items, content, exact]);
  await writeAtomically(output, options, (destination) => writeTree(destination, destination.name, root));
}
