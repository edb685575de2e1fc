/** The units whose prefixes are applied. In `mmHg` or `ms`, the `m` stays part of the unit. */
const PREFIXED = /^(.{0,2}?)(V|v|S|T|T\/m|A|Ω|Ohm)$/;
/** Micro has two code points, and two more spellings where UTF-8 or Shift JIS was taken for Windows-1252. */
const MICRO = ["u", "µ", "μ", "Âµ", "ƒÊ"];
const FACTORS = new Map([
  ...Object.entries({ "": 1, k: 1e3, m: 1e-3, n: 1e-9, p: 1e-12, f: 1e-15 }),
  ...MICRO.map((prefix): [string, number] => [prefix, 1e-6]),
]);
const SPELLINGS = new Map(Object.entries({ v: "V", Ohm: "Ω", degC: "°C", "n/a": "" }));

/**
 * A unit as a file spells it, split into the unit without its prefix and the factor that takes values
 * there: `uV` is 1e-6 `V`. A unit that is not known is kept as it is, with the factor 1.
 */
export function parseUnit(text: string): { unit: string; factor: number } {
  const spelt = text
    .trim()
    .replace(
      /^(micro|milli|nano)?volts?$/i,
      (_, word = "") => `${/^mic/i.test(word) ? "u" : word.slice(0, 1)}V`,
    );
  const [, prefix, base] = PREFIXED.exec(spelt) ?? [];
  // Nobody records megavolts: `MV` and `UV` come from headers in capitals.
  const factor = FACTORS.get(prefix) ?? (/v/i.test(base) ? FACTORS.get(prefix.toLowerCase()) : undefined);
  const unit = factor === undefined ? spelt : base;
  return { unit: SPELLINGS.get(unit) ?? unit, factor: factor ?? 1 };
}

/** `V²` or `(T/m)²`. No unit stays none. */
export function squaredUnit(unit: string): string {
  return unit.length > 1 ? `(${unit})²` : unit && `${unit}²`;
}
