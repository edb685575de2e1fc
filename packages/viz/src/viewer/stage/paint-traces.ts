import type { ChannelType } from "@epochal/core-spec";
import { clamp, formatNumber } from "../../draw/numbers.js";
import { BAD, BAD_TRACE, INK, MUTED } from "../../draw/theme.js";
import type { Workspace } from "../model/workspace.js";
import { type Columns, toColumns } from "../traces/columns.js";
import type { RowScale } from "../traces/scales.js";
import type { Tile, TileStore } from "../traces/tiles.js";
import { type Frame, MARGIN } from "./frame.js";

const TYPE_INKS: { readonly [Type in ChannelType]?: string } = {
  mag: "#14307a",
  eog: "#1d5c3c",
  ecg: "#7a1f4b",
  emg: "#6b4410",
  stim: "#555555",
  pupil: "#6b4410",
};
export const BEFORE_TRACE = "#2b8fe8";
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

/** Few samples: a line through them, broken where a value is missing and between epochs. */
function paintSamples(
  context: CanvasRenderingContext2D,
  tiles: readonly Tile[],
  channel: number,
  frame: Frame,
  toY: ToY,
): void {
  const { start, stop, length, epochLength } = frame.view;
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
      if (sample === previous + 1 && sample % (epochLength || Number.NaN) !== 0) context.lineTo(x, y);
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

/** A row of a butterfly spans this many times the values of a plain one, and more the fewer rows there are. */
function roomIn({ isButterfly, rows }: Workspace["sheet"]): number {
  return !isButterfly ? 1 : rows.length > 5 ? 1.5 : 3;
}

/** A channel as it was drawn. */
export interface Trace extends RowScale {
  readonly channel: number;
  readonly row: number;
}

export interface Painted {
  /** The share of the window that has been read. */
  readonly done: number;
  readonly traces: readonly Trace[];
}

/** A bar beside the first trace of each scale, and each group's name, where there is room for the label. */
function paintMargin(
  context: CanvasRenderingContext2D,
  traces: readonly Trace[],
  { sheet }: Workspace,
  frame: Frame,
): void {
  const { view, right, pitch } = frame;
  const seen = new Set<string>();
  const share = 1 / roomIn(sheet);
  let free = 0;
  context.fillStyle = MUTED;
  for (const [i, { group, spacing, factor, unit, row }] of traces.entries()) {
    if (traces[i - 1]?.row === row) continue;
    const top = frame.y(row);
    const { heading } =
      row === view.firstRow && !sheet.isButterfly
        ? (sheet.rows.findLast((one, at) => at <= row && one.heading) ?? {})
        : sheet.rows[row];
    if (heading && top + 2 >= free) {
      context.fillText(heading, right + 4, top + 7, MARGIN.right - 5);
      free = top + 12;
    }
    const middle = Math.max(top + pitch / 2, free + 8);
    if (seen.has(group) || middle > top + pitch - 4) continue;
    seen.add(group);
    free = middle + 6;
    context.fillRect(right + 2, top + (pitch * (1 - share)) / 2 + 0.5, 1.5, pitch * share - 1);
    context.fillText(`${formatNumber(spacing * share * factor)} ${unit}`, right + 8, middle, 72);
  }
}

/** Draws what has been read of the window, and asks for the rest. `behind` has the traces before cleaning. */
export function paintTraces(
  contextFor: (isWhole: boolean) => CanvasRenderingContext2D | null,
  workspace: Workspace,
  [store, behind]: readonly TileStore[],
  frame: Frame,
): Painted {
  const { sheet, view, scales, review, display } = workspace;
  const count = Math.max(1, Math.round(frame.width * frame.density));
  const range = { start: Math.floor(view.start), stop: Math.ceil(view.stop) + 1 };
  const { tiles, done: doneAfter } = store.request(range, view.length / count);
  const before = behind?.request(range, view.length / count);
  const done = Math.min(doneAfter, before?.done ?? 1);
  const context = contextFor(done === 1);
  if (!context) return { done, traces: [] };
  const shown = sheet.rows
    .slice(view.firstRow, view.firstRow + view.rows)
    .flatMap(({ channels }, row) => channels.map((channel) => ({ channel, row: view.firstRow + row })));
  const columns = shown.map(({ channel }) => toColumns(tiles, channel, view, count));
  const room = roomIn(sheet);
  const traces = scales
    .of(
      shown.map(({ channel }) => channel),
      columns,
      view.length,
      doneAfter === 1,
    )
    .map((scale, i) => ({ ...scale, ...shown[i], spacing: scale.spacing * room }));
  if (tiles.length > 0) paintMargin(context, traces, workspace, frame);
  context.lineJoin = "bevel";
  // Browsers draw a line of one screen pixel many times faster than a wider one.
  context.lineWidth = view.length * traces.length < 20_000 ? 1 : 1 / frame.density;

  const paint = (trace: Trace, from: readonly Tile[], ink: string, given?: Columns): void => {
    const { channel, centre, spacing, row } = trace;
    const { pitch } = frame;
    const isSparse = view.length < 2 * count && from.every(({ step }) => step === 1);
    const middle = frame.y(row) + pitch / 2;
    const toY: ToY = (value) => middle - pitch * clamp((value - centre) / spacing, -FAR, FAR);
    // The trace ends at its reach. Held there as a flat line, it would pass for a saturated amplifier.
    const top = frame.sharp(middle - REACH * pitch);
    const bottom = frame.sharp(Math.min(frame.bottom, middle + REACH * pitch));
    context.save();
    context.beginPath();
    context.rect(frame.sharp(frame.left - 2), top, frame.sharp(frame.width + 2), bottom - top);
    context.clip();
    context.fillStyle = ink;
    context.strokeStyle = ink;
    // Where dense traces overlap, both stay visible.
    context.globalAlpha = (isSparse || before ? 1 : 0.8) * (sheet.rows[row].channels.length > 8 ? 0.6 : 1);
    if (isSparse) paintSamples(context, from, channel, frame, toY);
    else paintColumns(context, given ?? toColumns(from, channel, view, count), frame, toY);
    context.restore();
  };
  const decomposed = new Set(review.decomposition?.ica.chNames.filter((name) => !review.bads.includes(name)));
  for (const trace of traces)
    if (before && decomposed.has(sheet.info.channels[trace.channel].name))
      paint(trace, before.tiles, BEFORE_TRACE);
  for (const [i, trace] of traces.entries()) {
    const { name, type } = sheet.info.channels[trace.channel];
    const isOut = display.showsComponents ? review.isExcluded(trace.channel) : review.bads.includes(name);
    const out = display.showsComponents ? BAD : BAD_TRACE;
    paint(trace, tiles, isOut ? out : (TYPE_INKS[type] ?? INK), columns[i]);
  }
  return { done, traces };
}
