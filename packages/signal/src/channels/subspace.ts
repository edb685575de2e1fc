/** A direction whose singular value is under this share of the largest is noise, as in MNE. */
const RANK_THRESHOLD = 0.01;
const MOST_SWEEPS = 60;

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** Turns two vectors in their plane until they are orthogonal. Returns whether they needed it. */
function rotate(a: Float64Array, b: Float64Array): boolean {
  const [aa, bb, ab] = [dot(a, a), dot(b, b), dot(a, b)];
  if (Math.abs(ab) <= 1e-15 * Math.max(aa, bb)) return false;
  const angle = aa === bb ? Math.PI / 4 : Math.atan((2 * ab) / (aa - bb)) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  for (let i = 0; i < a.length; i++) [a[i], b[i]] = [cos * a[i] + sin * b[i], cos * b[i] - sin * a[i]];
  return true;
}

/** An orthonormal basis of what the vectors span: their leading singular vectors, by one-sided Jacobi rotations. */
export function orthonormalBasis(vectors: readonly Float64Array[]): Float64Array[] {
  const columns = vectors.map((vector) => vector.slice());
  for (let sweep = 0, turned = true; turned && sweep < MOST_SWEEPS; sweep++) {
    turned = false;
    for (let i = 0; i < columns.length; i++) {
      for (let j = i + 1; j < columns.length; j++) turned = rotate(columns[i], columns[j]) || turned;
    }
  }
  const sizes = columns.map((column) => Math.sqrt(dot(column, column)));
  const smallest = RANK_THRESHOLD * Math.max(...sizes);
  return columns.flatMap((column, i) =>
    sizes[i] > smallest ? [column.map((value) => value / sizes[i])] : [],
  );
}
