import {
  EpochalError,
  type Epochs,
  expectValue,
  ICA,
  type Info,
  type Matrix,
  type Picks,
  type Raw,
} from "@epochal/core-spec";
import { dot, multiply, pseudoInverse, transpose } from "@epochal/core-spec/analysis";
import { advised, takeOptions } from "@epochal/core-spec/diagnostics";
import { counted } from "@epochal/core-spec/plugin";
import { Random, type Samples } from "@epochal/signal/kernel";
import { OBJECTIVES } from "./objectives.js";
import { checkFitOptions, FIT_ICA, type FitIcaOptions } from "./options.js";
import { randomRotation } from "./rotation.js";
import { type Solution, solve } from "./solve.js";
import { gatherTraining } from "./training.js";
import { componentCount, type Principal, principalAxes } from "./whitening.js";

/** A fit is refused with fewer samples for each component, and doubted with fewer for each weight. */
const LEAST_SAMPLES = 10;
/** The first iterations run on a part of the samples, with this many for each weight, up to this tolerance. */
const ROUGH = { samples: 4, leastSamples: 4096, tol: 1e-3, maxIter: 60 };

/** The indices of the channels to decompose. */
export function fittedChannels(info: Info, picks: Picks = "data"): number[] {
  const all = info.pickIndices(picks, { exclude: [] });
  const good = all.some((index) => !info.bads.includes(info.channels[index].name))
    ? info.pickIndices(picks)
    : [];
  if (good.length >= 2) return good;
  const problem = `ICA needs at least two good channels. Of ${counted(all.length, "channel")}, ${all.length - good.length} are marked as bad.`;
  throw new EpochalError("no-channels", problem, { facts: { types: [...new Set(info.chTypes)] } });
}

function checkSampleCount(count: number, components: number, { onNotice }: FitIcaOptions): void {
  if (count >= LEAST_SAMPLES * components ** 2) return;
  const facts = { count, components };
  const value = Math.floor(Math.sqrt(count / LEAST_SAMPLES));
  const remedies = value >= 2 ? [{ goal: "fit fewer components", option: "nComponents", value }] : [];
  const isRefused = count < LEAST_SAMPLES * components;
  const problem = `There ${count === 1 ? "is" : "are"} ${counted(count, "good sample")}, ${isRefused ? "too few" : "which is little"} for ${counted(components, "component")}. A sound fit needs ${LEAST_SAMPLES * components ** 2} or more.`;
  if (isRefused) throw new EpochalError("ica-too-few-samples", problem, { facts, remedies });
  onNotice?.({ code: "ica-too-few-samples", ...advised(problem, ...remedies), facts });
}

function checkHighpass({ highpass }: Info, { onNotice }: FitIcaOptions): void {
  if (highpass > 0) return;
  onNotice?.({
    code: "ica-no-highpass",
    ...advised("The data have no high-pass filter, and slow drifts spoil a decomposition.", {
      goal: "fit on a copy with a high-pass at 1 Hz",
      call: "filter",
      option: "lFreq",
      value: 1,
    }),
  });
}

/** From a random rotation, first on a part of the samples, where an iteration is cheap. */
async function separate(white: Samples, random: Random, options: FitIcaOptions): Promise<Solution> {
  const { method = "picard", tol = 1e-7, onProgress } = options;
  const maxIter = typeof options.maxIter === "number" ? options.maxIter : 500;
  const { channels, length } = white;
  let start = randomRotation(channels, random);
  let done = 0;
  const shared = { onIteration: () => onProgress?.({ done: ++done, total: maxIter }) };
  const step = Math.floor(length / Math.max(ROUGH.leastSamples, ROUGH.samples * channels ** 2));
  let before = 0;
  if (step >= 3) {
    const limits = { tol: ROUGH.tol, maxIter: Math.min(ROUGH.maxIter, maxIter >> 1) };
    const rough = await solve(white.every(step), start, OBJECTIVES[method], { ...shared, ...limits });
    [start, before] = [rough.unmixing, rough.iterations];
  }
  const solution = await solve(white, start, OBJECTIVES[method], {
    ...shared,
    tol,
    maxIter: maxIter - before,
  });
  onProgress?.({ done: maxIter, total: maxIter });
  return { ...solution, iterations: before + solution.iterations };
}

/** The first `count` axes, each times its standard deviation to a power, and each channel times its scale to it. */
function weighted({ axes, variances, scales }: Principal, count: number, power: 1 | -1): Matrix {
  return axes
    .slice(0, count)
    .map((axis, i) => axis.map((value, c) => value * (Math.sqrt(variances[i]) * scales[c]) ** power));
}

/** Sources of variance 1, the strongest first, with the largest value of each map positive. */
function arrange(
  rotation: Matrix,
  principal: Principal,
): Pick<ICA, "unmixing" | "maps"> & { shares: number[] } {
  const { scales, variances } = principal;
  const rows = rotation.map((row) => row.map((value) => value / Math.sqrt(dot(row, row))));
  const unmixing = multiply(rows, weighted(principal, rows.length, -1));
  const maps = multiply(transpose(pseudoInverse(rows)), weighted(principal, rows.length, 1));
  const total = variances.reduce((sum, variance) => sum + variance, 0);
  const ranked = maps
    .map((map, index) => {
      const scaled = map.map((value, c) => value / scales[c]);
      const sign = Math.max(...scaled) < -Math.min(...scaled) ? -1 : 1;
      return { index, sign, share: dot(scaled, scaled) / total };
    })
    .sort((a, b) => b.share - a.share);
  const inOrder = (matrix: Matrix): Matrix =>
    ranked.map(({ index, sign }) => matrix[index].map((value) => sign * value));
  return { unmixing: inOrder(unmixing), maps: inOrder(maps), shares: ranked.map(({ share }) => share) };
}

/**
 * Decomposes the good channels into independent components, without the bad spans. The data should have a high-pass
 * at about 1 Hz. The sources have variance 1, and the strongest comes first. Progress counts iterations.
 */
export async function fitIca(value: Raw | Epochs, options: FitIcaOptions = {}): Promise<ICA> {
  options = takeOptions(options, FIT_ICA);
  checkFitOptions(options);
  const { method = "picard", nComponents, seed = 0, tol = 1e-7, onNotice } = options;
  const random = new Random(seed);
  const channels = fittedChannels(expectValue(value, "raw", "epochs").info, options.picks);
  const picked = value.pick(channels) as Raw | Epochs;
  const { info } = picked;
  const { samples, centre, mean, count } = await gatherTraining(picked, options);
  // With fewer samples than channels, the rank only counts the samples.
  const asked = nComponents !== undefined && nComponents >= 1 ? nComponents : info.channels.length;
  if (count <= info.channels.length && count < LEAST_SAMPLES * asked) checkSampleCount(count, asked, options);
  const products = await samples.meanProducts();
  const covariance = products.map((row, i) => row.map((product, j) => product - centre[i] * centre[j]));
  const principal = principalAxes(covariance, info);
  const components = componentCount(nComponents, principal);
  checkSampleCount(count, components, options);
  checkHighpass(info, options);

  const white = await samples.mix(weighted(principal, components, -1), centre);
  const { unmixing, iterations, gradient } = await separate(white, random, options);
  const converged = gradient < tol;
  if (!converged)
    onNotice?.({
      code: "ica-not-converged",
      ...advised(
        `The fit did not converge in ${counted(iterations, "iteration")}: its gradient is ${gradient.toPrecision(2)}, and the tolerance ${tol}.`,
        { goal: "let it go on", option: "maxIter", value: Math.max(500, 2 * iterations) },
      ),
      facts: { iterations, gradient },
    });
  const { shares, ...matrices } = arrange(unmixing, principal);
  return new ICA({
    info,
    ...matrices,
    mean,
    scales: principal.scales,
    components: shares.map((explainedVariance) => ({ explainedVariance })),
    method,
    nSamples: count,
    nIter: iterations,
    converged,
  });
}
