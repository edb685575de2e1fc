// Most rows of a long list differ only in their onsets and numbers, so reading one of each kind tells how all are read.

export interface Kinds {
  /** The first row of each kind. */
  readonly firsts: readonly number[];
  /** The kind of each row. */
  readonly kindOf: Uint32Array;
}

/** Rows are of one kind when they agree in every column. */
export function kindsOfRows(columns: readonly (readonly unknown[])[], length: number): Kinds {
  const kindOf = new Uint32Array(length);
  let firsts = length > 0 ? [0] : [];
  for (const cells of columns) {
    if (cells.every((cell) => cell === cells[0])) continue;
    const [codes, kinds] = [new Map<unknown, number>(), new Map<number, number>()];
    const before = firsts.length;
    firsts = [];
    for (let row = 0; row < length; row++) {
      let code = codes.get(cells[row]);
      if (code === undefined) {
        code = codes.size;
        codes.set(cells[row], code);
      }
      const pair = code * before + kindOf[row];
      let kind = kinds.get(pair);
      if (kind === undefined) {
        kind = firsts.push(row) - 1;
        kinds.set(pair, kind);
      }
      kindOf[row] = kind;
    }
  }
  return { firsts, kindOf };
}
