// The tables of a transform, as assembly/stages.ts and assembly/fft.ts read them.

import type { Address } from "../generated/layouts.js";
import type { Program } from "../machine.js";
import { localMachine } from "../modules.js";
import { checkKernelBytes, POINT_BYTES, ProgramBuilder } from "../program.js";
import { radicesOf, workPoints } from "./sizes.js";

/** exp(-2 pi i k / order) for each k below `order`, interleaved. */
function rootsOfUnity(order: number): Float64Array {
  const roots = new Float64Array(2 * order);
  // Symmetry gives the rest, exactly and at less cost.
  const quarter = order % 4 === 0 ? order / 4 : order;
  for (let k = 0; k < order; k++) {
    const angle = (2 * Math.PI * k) / order;
    roots[2 * k] = k < quarter ? Math.cos(angle) : roots[2 * (k - quarter) + 1];
    roots[2 * k + 1] = k < quarter ? -Math.sin(angle) : -roots[2 * (k - quarter)];
  }
  return roots;
}

/** For each index, and for `length` as for 0, where the kernel keeps that point, in bytes. */
export function positionsOf(length: number): Uint32Array {
  const positions = new Uint32Array(length + 1);
  let known = 1;
  for (const radix of radicesOf(length) ?? [length]) {
    const step = (length / (known * radix)) * POINT_BYTES;
    for (let digit = 1; digit < radix; digit++) {
      for (let k = 0; k < known; k++) positions[digit * known + k] = positions[k] + digit * step;
    }
    known *= radix;
  }
  return positions;
}

/** The twiddles that were last worked out. A convolution needs them twice, the first time for its filter's spectrum. */
let lastTwiddles: WeakRef<{ length: number; ofStages: Float64Array[] }> | undefined;

/** The twiddles of each stage, innermost first. */
function twiddlesOf(length: number, radices: readonly number[]): Float64Array[] {
  const known = lastTwiddles?.deref();
  if (known?.length === length) return known.ofStages;
  const roots = rootsOfUnity(length);
  let inner = 1;
  const ofStages = radices.map((radix) => {
    const span = inner;
    const twiddles = new Float64Array(2 * (span - 1) * (radix - 1));
    const step = (2 * length) / (span * radix);
    for (let j = 1, at = 0; j < span; j++) {
      for (let q = 1; q < radix; q++) {
        twiddles[at++] = roots[j * q * step];
        twiddles[at++] = roots[j * q * step + 1];
      }
    }
    inner *= radix;
    return twiddles;
  });
  lastTwiddles = new WeakRef({ length, ofStages });
  return ofStages;
}

/** Adds the stages of a length with no prime factor over 5. */
export function addStages(builder: ProgramBuilder, length: number): Address<"Stage"> | 0 {
  const radices = (radicesOf(length) ?? []).reverse();
  let next: Address<"Stage"> | 0 = 0;
  let span = 1;
  for (const [stage, twiddles] of twiddlesOf(length, radices).entries()) {
    const radix = radices[stage];
    const angles = [1, 2].map((q) => (2 * Math.PI * q) / radix);
    const own = new Float64Array(angles.flatMap((angle) => [Math.cos(angle), Math.sin(angle)]));
    next = builder.record("Stage", {
      radix,
      span,
      twiddles: builder.numbers(twiddles),
      roots: builder.numbers(own),
      next,
    });
    span *= radix;
  }
  return next;
}

/** Adds the `response` with which the stages convolve by `taps`, which are complex and of their length. */
export async function addResponse(builder: ProgramBuilder, taps: Float64Array): Promise<number> {
  const length = taps.length / 2;
  const program = await transformProgram(new ProgramBuilder("float64"), length, { scale: 1 / length });
  const call = { counts: [1], inputLength: 4 * length, outputLength: 4 * length };
  const spectrum = (await localMachine("float64")).run(program, call, (input) => input.fill(0).set(taps));
  const positions = positionsOf(length);
  const response = new Float64Array(2 * length);
  for (let k = 0; k < length; k++) {
    const at = (2 * positions[k]) / POINT_BYTES;
    response[at] = spectrum[2 * k];
    response[at + 1] = spectrum[2 * k + 1];
  }
  return builder.numbers(response);
}

/** Adds the plan of a complex transform of any length. */
export async function addPlan(builder: ProgramBuilder, length: number): Promise<Address<"Plan">> {
  const points = workPoints(length);
  checkKernelBytes(2 * points * POINT_BYTES);
  const plan = {
    length,
    stages: addStages(builder, points),
    positions: builder.integers(positionsOf(length)),
  };
  if (points === length) return builder.record("Plan", { ...plan, chirp: 0, chirpResponse: 0 });
  const chirp = new Float64Array(2 * length);
  const taps = new Float64Array(2 * points);
  for (let k = 0; k < length; k++) {
    const angle = (Math.PI * ((k * k) % (2 * length))) / length;
    const mirror = (points - k) % points;
    chirp[2 * k] = taps[2 * k] = taps[2 * mirror] = Math.cos(angle);
    taps[2 * k + 1] = taps[2 * mirror + 1] = Math.sin(angle);
    chirp[2 * k + 1] = -taps[2 * k + 1];
  }
  return builder.record("Plan", {
    ...plan,
    chirp: builder.numbers(chirp),
    chirpResponse: await addResponse(builder, taps),
  });
}

/** Adds the plan of a real transform of any length, which gives its first `bins`. */
export async function addRealPlan(
  builder: ProgramBuilder,
  length: number,
  bins = Math.floor(length / 2) + 1,
): Promise<Address<"RealPlan">> {
  const complex = await addPlan(builder, length % 2 === 0 ? length / 2 : length);
  const twiddles = new Float64Array(2 * Math.min(Math.floor(length / 4) + 1, bins));
  for (let k = 0; 2 * k < twiddles.length; k++) {
    twiddles[2 * k] = Math.cos((2 * Math.PI * k) / length) / 2;
    twiddles[2 * k + 1] = -Math.sin((2 * Math.PI * k) / length) / 2;
  }
  return builder.record("RealPlan", { length, complex, bins, twiddles: builder.numbers(twiddles) });
}

/** The bytes that a real transform works in. */
export function realWorkBytes(length: number): number {
  return workPoints(length % 2 === 0 ? length / 2 : length) * POINT_BYTES;
}

/** The program that transforms complex segments and multiplies them by `scale`. */
export async function transformProgram(
  builder: ProgramBuilder,
  length: number,
  { inverse = false, scale }: { inverse?: boolean; scale: number },
): Promise<Program> {
  const record = builder.record("Transform", {
    plan: await addPlan(builder, length),
    inverse,
    scale: builder.numbers(Float64Array.of(scale)),
    work: builder.reserve(workPoints(length) * POINT_BYTES),
    sorted: builder.reserve(length * POINT_BYTES),
  });
  return builder.finish("transformSegments", record);
}
