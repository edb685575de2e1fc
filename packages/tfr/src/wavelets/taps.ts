/** Scales complex taps to an energy of 2, as MNE does: the real part alone then has an energy of about 1. */
export function normalise(taps: Float64Array, weight = 1): Float64Array {
  let energy = 0;
  for (let i = 0; i < taps.length; i++) energy += taps[i] * taps[i];
  const scale = weight * Math.sqrt(2 / energy);
  for (let i = 0; i < taps.length; i++) taps[i] *= scale;
  return taps;
}

/** Completes taps whose centre and later half are written, with the conjugates of that half. */
export function mirror(taps: Float64Array): Float64Array {
  for (let early = 0, late = taps.length - 2; early < late; early += 2, late -= 2) {
    taps[early] = taps[late];
    taps[early + 1] = -taps[late + 1];
  }
  return taps;
}
