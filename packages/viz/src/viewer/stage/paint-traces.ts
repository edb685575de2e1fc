import type { ChannelType } from "@epochal/core-spec";
import { clamp, formatNumber } from "../../draw/numbers.js";
import { BAD_TRACE, INK, MUTED } from "../../draw/theme.js";
import type { Workspace } from "../model/workspace.js";
import { type Columns, toColumns } from "../traces/columns.js";
import type { RowScale } from "../traces/scales.js";
import type { Tile, TileStore } from "../traces/tiles.js";
import type { Frame } from "./frame.js";

const TYPE_INKS: { readonly [Type in ChannelType]?: string } = {
  mag: "#14307a",
  eog: "#1d5c3c",
  ecg: "#7a1f4b",
  emg: "#6b4410",
  stim: "#555555",
  pupil: "#6b4410",
};
/** Rows that a trace may stray from its own, so that one broken channel does not hide the rest. */
const REACH = 2.5;
/** Rows beyond which a canvas would lose precision. */
const FAR = 1000;
/** CSS pixels between samples from which each gets a dot. */
const DOTS_FROM = 7;

type ToY = (value: number) => number;

/** Many samples to a column: a bar from the least to the greatest, joined to the column before. */
function paintColumns(
  context: CanvasRenderingContext2D,
  { low, high, last }: Columns,
  frame: Frame,
  toY: ToY,
): void {
  const pixel = 1 / frame.density;
  const left = frame.sharp(frame.left);
  const pen = Math.max(pixel, 0.7);
  for (let column = 0; column < low.length; column++) {
    if (low[column] > high[column]) continue;
    const before = Number.isFinite(last[column - 1]) ? last[column - 1] : low[column];
    const top = toY(Math.max(before, high[column]));
    const bottom = toY(Math.min(before, low[column]));
    context.fillRect(left + column * pixel, top - pen / 2, pixel, bottom - top + pen);
  }
}

/** Few samples: a line through them, broken where a value is missing. */
function paintSamples(
  context: CanvasRenderingContext2D,
  tiles: readonly Tile[],
  channel: number,
  frame: Frame,
  toY: ToY,
): void {
  const { start, stop, length } = frame.view;
  const hasDots = frame.width / length >= DOTS_FROM;
  let previous = Number.NaN;
  context.beginPath();
  for (const tile of tiles) {
    const row = tile.rows[channel];
    const end = Math.min(tile.stop, Math.ceil(stop) + 1);
    for (let sample = Math.max(tile.start, Math.floor(start)); sample < end; sample++) {
      const value = row[sample - tile.start];
      if (!Number.isFinite(value)) continue;
      const [x, y] = [frame.x(sample), toY(value)];
      if (sample === previous + 1) context.lineTo(x, y);
      else {
        // A sample between two missing ones has no line to show it.
        context.fillRect(x - 0.75, y - 0.75, 1.5, 1.5);
        context.moveTo(x, y);
      }
      if (hasDots) context.fillRect(x - 1.5, y - 1.5, 3, 3);
      previous = sample;
    }
  }
  context.stroke();
}

/** A bar one row high beside the first trace of each scale, where there is room for its label. */
function paintScaleBars(context: CanvasRenderingContext2D, scales: readonly RowScale[], frame: Frame): void {
  const seen = new Set<string>();
  let free = 0;
  context.fillStyle = MUTED;
  for (const [row, { group, spacing, factor, unit }] of scales.entries()) {
    const top = frame.y(frame.view.firstRow + row);
    if (seen.has(group) || top < free) continue;
    seen.add(group);
    free = top + 12;
    context.fillRect(frame.right + 7, top + 0.5, 1.5, frame.pitch - 1);
    context.fillText(
      `${formatNumber(spacing * factor)} ${unit}`,
      frame.right + 13,
      top + frame.pitch / 2,
      68,
    );
  }
}

/** Draws what has been read of the window, and asks for the rest. The result is the share that is done. */
export function paintTraces(
  context: CanvasRenderingContext2D,
  { raw, view, scales }: Workspace,
  store: TileStore,
  frame: Frame,
): number {
  const count = Math.max(1, Math.round(frame.width * frame.density));
  const range = { start: Math.floor(view.start), stop: Math.ceil(view.stop) + 1 };
  const { tiles, done } = store.request(range, view.length / count);
  const rows = Array.from({ length: view.rows }, (_, row) =>
    toColumns(tiles, view.firstRow + row, view, count),
  );
  const fitted = scales.of(view.firstRow, rows, view.length, done === 1);
  if (tiles.length > 0) paintScaleBars(context, fitted, frame);
  context.lineJoin = "bevel";
  // Browsers draw a line of one screen pixel many times faster than a wider one.
  const isSparse = view.length < 2 * count && tiles.every(({ step }) => step === 1);
  context.lineWidth = view.length * view.rows < 20_000 ? 1 : 1 / frame.density;
  for (const [row, { centre, spacing }] of fitted.entries()) {
    const channel = view.firstRow + row;
    const { name, type } = raw.info.channels[channel];
    const { pitch } = frame;
    const middle = frame.y(channel) + pitch / 2;
    const toY: ToY = (value) => middle - pitch * clamp((value - centre) / spacing, -FAR, FAR);
    // The trace ends at its reach. Held there as a flat line, it would pass for a saturated amplifier.
    const top = frame.sharp(middle - REACH * pitch);
    const bottom = frame.sharp(Math.min(frame.bottom, middle + REACH * pitch));
    context.save();
    context.beginPath();
    context.rect(frame.sharp(frame.left - 2), top, frame.sharp(frame.width + 2), bottom - top);
    context.clip();
    const ink = raw.info.bads.includes(name) ? BAD_TRACE : (TYPE_INKS[type] ?? INK);
    context.fillStyle = ink;
    context.strokeStyle = ink;
    // Where dense traces overlap, both stay visible.
    context.globalAlpha = isSparse ? 1 : 0.8;
    if (isSparse) paintSamples(context, tiles, channel, frame, toY);
    else paintColumns(context, rows[row], frame, toY);
    context.restore();
  }
  return done;
}
