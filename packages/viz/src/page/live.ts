// What the elements of a figure tell a page. It is plain data, so a report can carry it in its markup.
import type { AxisScale, Interval, Quantity } from "../draw/numbers.js";

export interface ColorScale {
  readonly quantity: Quantity;
  readonly limits: Interval;
  /** Of the colour bar's numbers, such as `%.1f`. */
  readonly format?: string;
  /** Red, green and blue of each step, from the lower limit to the upper. */
  readonly palette: Uint8Array;
}

/** The columns or the rows of an image. */
export interface Cells {
  /** Pixels from the image's left or top. There is one more than there are cells, and they may fall. */
  readonly edges: Float64Array;
  /** What each cell stands for, where a readout should say it. */
  readonly quantity?: Quantity;
  readonly values?: Float64Array;
}

export interface Raster {
  readonly width: number;
  readonly height: number;
  readonly columns: Cells;
  readonly rows: Cells;
  /** Row by row. NaN is drawn grey. */
  readonly values: Float32Array;
  /** From 0 to 255 for each value. */
  readonly opacity?: Uint8Array;
  /** The colours of the values that are not `inside` a mask, where those have their own. */
  readonly outside?: { readonly inside: Uint8Array; readonly palette: Uint8Array };
  /** Whether the values sample a smooth field, so that a viewer should blend them. */
  readonly smooth?: boolean;
  readonly name?: string;
}

export interface LiveRaster extends Raster {
  readonly kind: "raster";
  readonly quantity: Quantity;
  /** Shown on a click. */
  readonly opens?: Opener;
}

export interface LiveColorbar extends ColorScale {
  readonly kind: "colorbar";
  readonly height: number;
}

export interface Series {
  readonly name: string;
  /** The default is the `xs` that all series share. */
  readonly xs?: Float64Array;
  readonly ys: Float32Array;
  /** For stacked traces: a value is drawn at `offset + gain * value`, and has a unit of its own. */
  readonly stacked?: { readonly offset: number; readonly gain: number; readonly unit: string };
}

export interface LivePoints {
  readonly kind: "points";
  readonly width: number;
  readonly height: number;
  readonly xAxis: AxisScale & { readonly quantity: Quantity };
  readonly yAxis: AxisScale & { readonly quantity: Quantity };
  readonly xs?: Float64Array;
  readonly series: readonly Series[];
}

export interface LiveNote {
  readonly kind: "note";
  readonly text: string;
  readonly opens?: Opener;
}

export type Live = LiveRaster | LiveColorbar | LivePoints | LiveNote;

/** A figure as a page takes it: SVG with `data-live` attributes, and the figures that its elements open. */
export interface LiveMarkup {
  readonly svg: string;
  readonly openers: readonly Opener[];
}

export type Opener = () => Promise<LiveMarkup>;

const ARRAYS = { Uint8Array, Float32Array, Float64Array };

export function toBase64(bytes: Uint8Array): string {
  let text = "";
  for (let i = 0; i < bytes.length; i += 8192) text += String.fromCharCode(...bytes.subarray(i, i + 8192));
  return btoa(text);
}

/** JSON, with typed arrays in base 64. Each opener is added to `openers` and written as its index there. */
export function encodeLive(live: Live, openers: Opener[]): string {
  return JSON.stringify(live, (_, value) => {
    if (typeof value === "function") return { opener: openers.push(value) - 1 };
    if (!ArrayBuffer.isView(value)) return value;
    const bytes = new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
    return { array: value.constructor.name, base64: toBase64(bytes) };
  });
}

export function decodeLive(json: string, openers: readonly Opener[]): Live {
  return JSON.parse(json, (_, value) => {
    if (value?.opener !== undefined) return openers[value.opener];
    if (value?.base64 === undefined) return value;
    const { buffer } = Uint8Array.from(atob(value.base64), (character) => character.charCodeAt(0));
    return new ARRAYS[value.array as keyof typeof ARRAYS](buffer);
  });
}
