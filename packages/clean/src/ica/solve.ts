// Minimises a loss by L-BFGS, which starts each step from the objective's own approximation of the Hessian.
import type { Matrix } from "@epochal/core-spec";
import { dot } from "@epochal/core-spec/analysis";
import type { Samples } from "@epochal/signal/kernel";
import { type Objective, type Point, peakedness } from "./objectives.js";
import { moved } from "./rotation.js";

/** The past steps that are remembered. */
const MEMORY = 7;
const MOST_HALVINGS = 10;
/** The rounding error of the loss, for each source. The kernel works in float32. */
const LOSS_NOISE = 2e-7;

export interface SolveOptions {
  readonly maxIter: number;
  /** The fit ends when no element of the gradient is larger. */
  readonly tol: number;
  onIteration(): void;
}

export interface Solution {
  readonly unmixing: Matrix;
  readonly iterations: number;
  /** The largest element of the gradient. */
  readonly gradient: number;
}

interface Step {
  readonly move: Float64Array;
  /** What the move added to the gradient. */
  readonly change: Float64Array;
}

function largest(values: Float64Array): number {
  let most = 0;
  for (let i = 0; i < values.length; i++) most = Math.max(most, Math.abs(values[i]));
  return most;
}

function addScaled(target: Float64Array, values: Float64Array, weight: number): Float64Array {
  for (let i = 0; i < target.length; i++) target[i] += weight * values[i];
  return target;
}

/** The two loops of L-BFGS. */
function directionOf(
  gradient: Float64Array,
  steps: readonly Step[],
  precondition: (move: Float64Array) => Float64Array,
): Float64Array {
  const rest = addScaled(new Float64Array(gradient.length), gradient, -1);
  const shares = steps.toReversed().map(({ move, change }) => {
    const share = dot(move, rest) / dot(move, change);
    addScaled(rest, change, -share);
    return share;
  });
  const direction = precondition(rest);
  for (const { move, change } of steps)
    addScaled(direction, move, (shares.pop() as number) - dot(change, direction) / dot(move, change));
  return direction;
}

/** The matrix that makes white samples most independent, from a first guess. */
export async function solve(
  white: Samples,
  start: Matrix,
  objective: Objective,
  { maxIter, tol, onIteration }: SolveOptions,
): Promise<Solution> {
  const size = start.length;
  const visit = async (unmixing: Matrix, logDeterminant: number): Promise<Point> => ({
    ...(await white.meanScores(unmixing)),
    unmixing,
    logDeterminant,
    covariance: (i, j) => dot(unmixing[i], unmixing[j]),
  });
  let point = await visit(start, 0);
  let signs: number[] = [];
  let steps: Step[] = [];

  /** The first of ever shorter moves in a direction that lowers the loss. */
  const search = async (direction: Float64Array, gradient: Float64Array): Promise<[Point, Step] | null> => {
    const loss = objective.loss(point, signs);
    // A turn of more than a radian is past all that the derivatives can know.
    const longest = Math.min(1, 1 / largest(direction));
    for (let halvings = 0; halvings < MOST_HALVINGS; halvings++) {
      const move = addScaled(new Float64Array(direction.length), direction, longest / 2 ** halvings);
      const trace = signs.reduce((sum, _, i) => sum + move[i * size + i], 0);
      const next = await visit(await moved(point.unmixing, move), point.logDeterminant + trace);
      const nextGradient = objective.gradient(next, signs);
      const rise = objective.loss(next, signs) - loss;
      // Near the end, rounding hides the change of the loss. The mean of the slopes at both ends still shows it.
      const isLower =
        Math.abs(rise) > LOSS_NOISE * size ? rise < 0 : dot(move, gradient) + dot(move, nextGradient) < 0;
      if (isLower) return [next, { move, change: addScaled(nextGradient, gradient, -1) }];
    }
    return null;
  };

  for (let iterations = 0; ; iterations++) {
    const nextSigns = peakedness(point).map((value) => (value < 0 ? -1 : 1));
    // Other signs make another loss, of which the past steps say nothing.
    if (nextSigns.some((sign, i) => sign !== signs[i])) steps = [];
    signs = nextSigns;
    const gradient = objective.gradient(point, signs);
    const solution = { unmixing: point.unmixing, iterations, gradient: largest(gradient) };
    if (solution.gradient < tol || iterations >= maxIter) return solution;

    const precondition = (move: Float64Array): Float64Array => objective.precondition(point, signs, move);
    let found = await search(directionOf(gradient, steps, precondition), gradient);
    if (!found && steps.length > 0) {
      steps = [];
      found = await search(directionOf(gradient, steps, precondition), gradient);
    }
    if (!found) return solution;
    const [next, step] = found;
    // Only a step over which the loss curves upwards keeps the next direction downhill.
    if (dot(step.move, step.change) > 0) steps = [...steps, step].slice(-MEMORY);
    point = next;
    onIteration();
  }
}
