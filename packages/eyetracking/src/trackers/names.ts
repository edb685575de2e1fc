import type { ColumnName } from "./description.js";

/** A name without its letter case, spaces and punctuation, which spreadsheets and R change. */
export function bareName(name: string): string {
  return name
    .toLowerCase()
    .replace(/[µμ]/g, "u")
    .replace(/[^\p{L}\d]+/gu, "");
}

/** The index of the first of some names in a header, or -1. */
export type FindColumn = (name: ColumnName | undefined) => number;

export function columnFinder(header: readonly string[]): FindColumn {
  const whole = header.map(bareName);
  const stems = header.map((name) => bareName(name.replace(/[([].*/s, "")));
  const findOne = (name: string): number => {
    if (header.includes(name)) return header.indexOf(name);
    if (/^#\d+$/.test(name)) return Number(name.slice(1)) <= header.length ? Number(name.slice(1)) - 1 : -1;
    return (name.endsWith("[*]") ? stems : whole).indexOf(bareName(name) || "?");
  };
  return (name) =>
    [name ?? []]
      .flat()
      .map(findOne)
      .find((index) => index >= 0) ?? -1;
}
