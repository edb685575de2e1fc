/**
 * The solutions of a square system, by elimination with partial pivoting. Each row ends with one or more right
 * sides, and there is a solution for each. The rows are overwritten.
 */
export function solveLinear(rows: Float64Array[]): Float64Array[] {
  const size = rows.length;
  for (let column = 0; column < size; column++) {
    let pivot = column;
    for (let row = column + 1; row < size; row++)
      if (Math.abs(rows[row][column]) > Math.abs(rows[pivot][column])) pivot = row;
    [rows[column], rows[pivot]] = [rows[pivot], rows[column]];
    const source = rows[column];
    for (let row = column + 1; row < size; row++) {
      const target = rows[row];
      const factor = target[column] / source[column];
      for (let i = column; i < source.length; i++) target[i] -= factor * source[i];
    }
  }
  return Array.from({ length: rows[0].length - size }, (_, side) => {
    const solution = new Float64Array(size);
    for (let row = size - 1; row >= 0; row--) {
      let rest = rows[row][size + side];
      for (let i = row + 1; i < size; i++) rest -= rows[row][i] * solution[i];
      solution[row] = rest / rows[row][row];
    }
    return solution;
  });
}
