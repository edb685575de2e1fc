import {
  EpochalError,
  type Epochs,
  type Evoked,
  expectValue,
  type Info,
  type NoticeOptions,
  type Projection,
  type Raw,
  type Remedy,
} from "@epochal/core-spec";
import { advised, type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { counted, quoteList } from "@epochal/core-spec/plugin";
import { type MixingTerm, mixedSource } from "./mixing.js";
import { dot, orthonormalBasis } from "./subspace.js";

/** A vector that keeps less of its length than this no longer describes its artefact. */
const SMALLEST_SHARE = 0.9;

const CUT_REMEDIES: readonly Remedy[] = [
  { goal: "apply the projections before channels are picked", call: "applyProj" },
  { goal: "leave the projections out", option: "proj", value: false },
];

const APPLY_PROJ: Declared<NoticeOptions> = {
  of: "applyProj",
  keys: {},
  mne: {
    projs: { note: "All the projections of the info are applied, so give it only those that you want." },
  },
};

/** A projection's vectors over the good channels, each of length 1, with the share of its length that it kept. */
function unitVectors(
  info: Info,
  { chNames, vectors }: Projection,
): { vector: Float64Array; share: number }[] {
  const bads = new Set(info.bads);
  return vectors.flatMap((given) => {
    const vector = new Float64Array(info.channels.length);
    for (const [i, name] of chNames.entries()) {
      if (info.indexOf(name) >= 0 && !bads.has(name)) vector[info.indexOf(name)] = given[i];
    }
    const length = Math.sqrt(dot(vector, vector));
    return length > 0
      ? [{ vector: vector.map((value) => value / length), share: length / Math.hypot(...given) }]
      : [];
  });
}

function projectionTerms(info: Info, { onNotice }: NoticeOptions): MixingTerm[] {
  // Doing it again on what is left of its channels would take out a different direction.
  const projs = info.projs.filter(
    ({ active, chNames }) => !active || chNames.every((name) => info.indexOf(name) >= 0),
  );
  const parts = projs.map((proj) => unitVectors(info, proj));
  const vectors = parts.flat().map(({ vector }) => vector);
  const basis = orthonormalBasis(vectors);
  const touched = [...info.channels.keys()].filter((channel) =>
    vectors.some((vector) => vector[channel] !== 0),
  );

  const cut = projs.filter((_, i) => parts[i].some(({ share }) => share < SMALLEST_SHARE));
  if (cut.length > 0 && basis.length >= touched.length) {
    const message = `Projecting ${counted(basis.length, "direction")} out of ${counted(touched.length, "channel")} leaves only zeros.`;
    throw new EpochalError("empty-projection", message, { remedies: CUT_REMEDIES });
  }
  if (cut.length > 0) {
    const projections = cut.map(({ description }) => description);
    onNotice?.({
      code: "projection-cut",
      ...advised(
        `Many channels of the projection ${quoteList(projections)} are missing or bad.`,
        ...CUT_REMEDIES,
      ),
      facts: { projections },
    });
  }
  return basis.map((vector) => {
    const weights = new Map([...vector.entries()].filter(([, weight]) => weight !== 0));
    return { from: weights, to: weights };
  });
}

/** With every projection applied, those that are active too, as MNE does when it cuts epochs. */
export function project<Value extends Raw | Epochs | Evoked>(value: Value, options: NoticeOptions): Value {
  const { info, source } = value;
  if (info.projs.length === 0) return value;
  const terms = projectionTerms(info, options);
  const projs = info.projs.map((proj) => ({ ...proj, active: true }));
  return value.with({
    info: info.with({ projs }),
    data: terms.length > 0 ? mixedSource(source, terms) : source,
  }) as Value;
}

/** With the signal-space projections of `info.projs` applied, lazily, and marked active. Bad channels take no part. */
export function applyProj<Value extends Raw | Epochs | Evoked>(
  value: Value,
  options: NoticeOptions = {},
): Value {
  options = takeOptions(options, APPLY_PROJ);
  const { info } = expectValue(value, "raw", "epochs", "evoked");
  return info.projs.every(({ active }) => active) ? value : project(value, options);
}
