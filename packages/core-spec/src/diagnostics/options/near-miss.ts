/** A name without its letter case and separators: `l_freq` and `lFreq` are both `lfreq`. */
export function bareName(name: string): string {
  return name.toLowerCase().replace(/[\s_-]/g, "");
}

/** How many letters must be added, taken out, changed or swapped to make one word into the other. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const changed = rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]);
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      row.push(
        Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, changed, isSwap ? rows[i - 2][j - 2] + 1 : changed),
      );
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}

/** Short words are all within two letters of each other, as `title` and `time` are, so they get less room. */
function slipsAllowed(a: string, b: string): number {
  const [shorter, longer] = [Math.min(a.length, b.length), Math.max(a.length, b.length)];
  return longer < 3 ? 0 : shorter >= 5 && longer >= 6 ? 2 : 1;
}

/** The name that was most likely meant: the nearest within a letter or two, whatever the case and underscores. */
export function nearMiss(given: string, names: readonly string[]): string | undefined {
  const word = bareName(given);
  let best: { name: string; distance: number } | undefined;
  for (const name of names) {
    const other = bareName(name);
    const allowed = slipsAllowed(word, other);
    if (Math.abs(word.length - other.length) > allowed) continue;
    const distance = editDistance(word, other);
    if (distance <= allowed && (!best || distance < best.distance)) best = { name, distance };
  }
  return best?.name;
}
