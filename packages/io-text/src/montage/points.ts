import { EpochalError, type NoticeOptions, type Place, type Position } from "@epochal/core-spec";
import { quote, quoteList } from "@epochal/core-spec/plugin";

export const METRES: ReadonlyMap<string, number> = new Map(Object.entries({ m: 1, cm: 0.01, mm: 0.001 }));

/** A point as a file lists it. */
export interface ListedPoint {
  readonly name: string;
  readonly point: Position;
  readonly line: number;
}

export function scaled(point: Position, factor: number): Position {
  return [point[0] * factor, point[1] * factor, point[2] * factor];
}

/** Each row's point by its name. A row without numbers is left out, with a notice. */
export function pointsByName(
  table: { place(row: number): Place },
  names: readonly string[],
  pointAt: (row: number) => Position,
  { onNotice }: NoticeOptions,
): Map<string, Position> {
  const points = new Map<string, Position>();
  const skipped: number[] = [];
  for (const [row, name] of names.entries()) {
    const point = pointAt(row);
    // Exporters write zeros for an electrode that was not measured, and none lies at the centre of the head.
    if (!point.every(Number.isFinite) || point.every((value) => value === 0)) skipped.push(row);
    else if (name === "")
      throw new EpochalError("missing-name", "The position has no name.", table.place(row));
    else if (points.size === points.set(name, point).size) {
      throw new EpochalError(
        "duplicate-channel",
        `${quote(name)} has a second position here.`,
        table.place(row),
      );
    }
  }
  if (points.size === 0) throw new EpochalError("no-positions", "No row has a position.");
  if (skipped.length > 0) {
    const message = `There is no position for ${quoteList(skipped.map((row) => names[row]))}.`;
    onNotice?.({
      code: "row-skipped",
      message,
      facts: { count: skipped.length },
      place: table.place(skipped[0]),
    });
  }
  return points;
}
