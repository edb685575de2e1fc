/** The longest of the first name's affixes that every name has, with something left beside it. */
function sharedLength(names: readonly string[], affixes: string[], has: "startsWith" | "endsWith"): number {
  const shared = affixes.filter((affix) => names.every((name) => name !== affix && name[has](affix)));
  return Math.max(0, ...shared.map(({ length }) => length));
}

/**
 * Names without the words that all of them start or end with, for labels that have little room: `MLC11-2908`
 * becomes `MLC11`, and `EEG Fp1-Ref` becomes `Fp1`.
 */
export function withoutSharedWords(names: readonly string[]): string[] {
  if (names.length < 2) return [...names];
  const breaksOf = (name: string): number[] => Array.from(name.matchAll(/[ _-]/g), ({ index }) => index);
  const ends = breaksOf(names[0]).map((at) => names[0].slice(at));
  const end = sharedLength(names, ends, "endsWith");
  const cut = names.map((name) => name.slice(0, name.length - end));
  const starts = breaksOf(cut[0]).map((at) => cut[0].slice(0, at + 1));
  const start = sharedLength(cut, starts, "startsWith");
  return cut.map((name) => name.slice(start));
}
