// SVG's shapes as the operators of a PDF path.
import { circlePath, type SceneElement } from "../../draw/scene.js";
import { numerals } from "./file.js";

/** It reads the commands that figures and glyphs use, which all have absolute coordinates. */
export function pathOperators(data: string): string {
  const operators: string[] = [];
  let [x, y] = [0, 0];
  for (const [, command, rest] of data.matchAll(/([A-DF-Za-df-z])([^A-DF-Za-df-z]*)/g)) {
    const given = rest.match(/-?[\d.]+(e[-+]?\d+)?/g)?.map(Number) ?? [];
    const [a, b, c, d] = given;
    const step = {
      M: () => [given, "m"] as const,
      L: () => [given, "l"] as const,
      H: () => [[a, y], "l"] as const,
      V: () => [[x, a], "l"] as const,
      C: () => [given, "c"] as const,
      // The control points of the same curve as a cubic lie two thirds of the way to the quadratic's.
      Q: () => [[(x + 2 * a) / 3, (y + 2 * b) / 3, (c + 2 * a) / 3, (d + 2 * b) / 3, c, d], "c"] as const,
      Z: () => [given, "h"] as const,
    }[command];
    if (!step) throw new Error(`A figure has the path command ${command}, which the PDF writer lacks.`);
    const [points, operator] = step();
    if (points.length > 0) [x, y] = points.slice(-2);
    operators.push(`${numerals(...points)} ${operator}`);
  }
  return operators.join("\n");
}

export function shapeOperators({ tag, attributes }: SceneElement): string {
  const read = (...names: string[]): number[] => names.map((name) => Number(attributes[name] ?? 0));
  if (tag === "path") return pathOperators(String(attributes.d));
  if (tag === "rect") return `${numerals(...read("x", "y", "width", "height"))} re`;
  if (tag !== "circle") throw new Error(`A figure has the element ${tag}, which the PDF writer lacks.`);
  const [radius, x, y] = read("r", "cx", "cy");
  return pathOperators(circlePath(radius, x, y));
}

/** Of the transforms that drawings use: a translation, and after it a rotation in degrees. */
export function transformOperators(transform: string): string {
  const [x, y, degrees = 0] = transform.match(/-?[\d.]+/g)?.map(Number) ?? [];
  const [cosine, sine] = [Math.cos, Math.sin].map((of) => of((degrees * Math.PI) / 180));
  return `${numerals(cosine, sine, -sine, cosine, x, y)} cm`;
}
