import { describeBytes } from "@epochal/core-spec/plugin";

/** What a figure must reach. With neither limit it is only reported. */
export interface Target {
  readonly atLeast?: number;
  readonly atMost?: number;
  /** Shown beside the target. Missing it fails nothing. */
  readonly goal?: number;
  /** "seconds" and "bytes" are scaled for reading. Any other is printed after the number. */
  readonly unit?: string;
  /** Printed at the end of the row. */
  readonly note?: string;
}

export interface Row extends Target {
  readonly label: string;
  readonly value: number;
}

/** A figure that is not a number meets no target. */
export function meetsTarget({ value, atLeast = -Infinity, atMost = Infinity }: Row): boolean {
  return value >= atLeast && value <= atMost;
}

export function formatFigure(value: number, unit = ""): string {
  if (unit === "bytes") return describeBytes(value);
  if (unit === "seconds") return value < 1 ? formatFigure(value * 1000, "ms") : formatFigure(value, "s");
  const rounded = Number(value.toPrecision(3));
  return `${value !== 0 && Math.abs(value) < 1e-3 ? rounded.toExponential() : rounded} ${unit}`.trim();
}

export function formatRow(row: Row): string {
  const limits = { "at least": row.atLeast, "at most": row.atMost, goal: row.goal };
  const unit = row.unit?.startsWith("x ") ? "" : row.unit;
  const target = Object.entries(limits)
    .flatMap(([words, limit]) => (limit === undefined ? [] : [`${words} ${formatFigure(limit, unit)}`]))
    .join(", ");
  const verdict = !meetsTarget(row) ? "MISS" : target ? "ok" : "";
  const cells = [verdict.padEnd(4), row.label.padEnd(52), formatFigure(row.value, row.unit).padEnd(16)];
  return [...cells, target.padEnd(22), row.note ?? ""].join(" ").trimEnd();
}
