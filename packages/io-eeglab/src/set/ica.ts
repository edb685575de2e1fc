// EEGLAB's sources are `icaweights` times `icasphere` times the microvolts of the channels in `icachansind`.
import { EpochalError, ICA, type IcaComponent, type Info, type Matrix } from "@epochal/core-spec";
import { counted } from "@epochal/core-spec/plugin";
import { fieldOf, isKind, listOf, type MatStructs, type MatValue, textIn } from "../mat/values.js";
import { VOLTS } from "./fields.js";

/** Far above any fit. The work grows with the cube of this number. */
const MOST_CHANNELS = 1024;
/** How far a component's filter times its own map may be from 1. */
const TOLERANCE = 1e-3;

function unusable(reason: string, field: string): EpochalError {
  return new EpochalError("unsupported", `The ICA cannot be used: ${reason}.`, { field });
}

function matrixOf(value: MatValue): Matrix {
  if (typeof value === "number") return [[value]];
  if (!isKind(value, "numbers")) return [];
  const {
    shape: [rows],
    values,
  } = value;
  return Array.from({ length: rows }, (_, row) =>
    Array.from({ length: values.length / rows }, (_, column) => values[column * rows + row]),
  );
}

function columnsOf(matrix: Matrix): Matrix {
  return (matrix[0] ?? []).map((_, column) => matrix.map((row) => row[column]));
}

function dot(a: readonly number[], b: readonly number[]): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

const ICLABEL_WORDS = new Map([
  ["Line Noise", "line_noise"],
  ["Channel Noise", "single_channel"],
]);

/** The classes that the plugin ICLabel has stored, with their probabilities as scores. */
function componentsOf(set: MatStructs, count: number): Partial<IcaComponent>[] | undefined {
  const stored = fieldOf(fieldOf(fieldOf(set, "etc"), "ic_classification"), "ICLabel");
  const classes = listOf(fieldOf(stored, "classes")).map(textIn);
  const rows = matrixOf(fieldOf(stored, "classifications"));
  if (rows.length !== count || rows[0].length !== classes.length || !rows.flat().every(Number.isFinite))
    return undefined;
  const words = classes.map((name) => ICLABEL_WORDS.get(name) ?? name.toLowerCase());
  return rows.map((row) => {
    const best = row.indexOf(row.reduce((a, b) => Math.max(a, b)));
    return {
      label: words[best] === "brain" || words[best] === "other" ? null : words[best],
      reason: `ICLabel gives ${classes[best]} a probability of ${row[best].toFixed(2)}.`,
      scores: Object.fromEntries(words.map((word, i) => [`iclabel_${word}`, row[i]])),
    };
  });
}

/** The decomposition in the usual fields, or null. One that does not fit the channels is an error. */
export function decodeIca(set: MatStructs, info: Info): ICA | null {
  const weights = matrixOf(fieldOf(set, "icaweights"));
  if (weights.length === 0) return null;
  const listed = listOf(fieldOf(set, "icachansind"));
  const names =
    listed.length > 0 ? listed.map((number) => info.channels[Number(number) - 1]?.name) : info.chNames;
  if (new Set(names.filter(Boolean)).size !== names.length)
    throw unusable("its channels are not those of the data", "icachansind");
  if (names.length > MOST_CHANNELS)
    throw unusable(`it has more than ${MOST_CHANNELS} channels`, "icachansind");
  if (weights.length > names.length)
    throw unusable(
      `it has ${weights.length} components for ${counted(names.length, "channel")}, as after channels were removed`,
      "icaweights",
    );
  const sphere = columnsOf(matrixOf(fieldOf(set, "icasphere")));
  if (sphere.some(({ length }) => length !== weights[0].length))
    throw unusable("its two matrices do not fit together", "icasphere");
  const filters =
    sphere.length > 0 ? weights.map((row) => sphere.map((column) => dot(row, column))) : weights;
  if (filters[0].length !== names.length)
    throw unusable(
      `it is for ${counted(filters[0].length, "channel")}, and not for ${names.length}`,
      "icaweights",
    );
  const unmixing = filters.map((row) => row.map((weight) => weight / VOLTS));
  if (!unmixing.flat().every(Number.isFinite)) throw unusable("some weights are not numbers", "icaweights");
  // `icawinv` only saves working out the inverse, and scripts that change the weights may leave an old one.
  const maps = columnsOf(matrixOf(fieldOf(set, "icawinv")));
  const isInverse =
    maps.length === filters.length &&
    maps.every((map, i) => map.length === names.length && Math.abs(dot(map, filters[i]) - 1) < TOLERANCE);
  const marks = listOf(fieldOf(fieldOf(set, "reject"), "gcompreject"));
  return new ICA({
    info: info.pick(names),
    unmixing,
    maps: isInverse ? maps.map((map) => map.map((value) => value * VOLTS)) : undefined,
    components: componentsOf(set, filters.length),
    exclude: marks.length === filters.length ? [...marks.keys()].filter((index) => marks[index]) : [],
  });
}
