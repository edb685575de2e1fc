import { type Annotations, type Raw, spanToSamples } from "@epochal/core-spec";

/** For each sample of a recording, whether an annotation of this description covers it. */
export function coverage(raw: Raw, annotations: Annotations, description: string): boolean[] {
  const covered = new Array<boolean>(raw.nTimes).fill(false);
  for (const item of annotations.filter((candidate) => candidate.description === description)) {
    const { start, stop } = spanToSamples(item, raw.sfreq);
    covered.fill(true, start, stop);
  }
  return covered;
}

/** Cohen's kappa between two yes-or-no judgements of the same samples. */
export function kappa(a: readonly boolean[], b: readonly boolean[]): number {
  if (a.length !== b.length) throw new Error(`Cannot compare ${a.length} samples with ${b.length}.`);
  const [p, q] = [a, b].map((marks) => marks.filter(Boolean).length / a.length);
  const observed = a.filter((mark, i) => mark === b[i]).length / a.length;
  const chance = p * q + (1 - p) * (1 - q);
  return (observed - chance) / (1 - chance);
}
