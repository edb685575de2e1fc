// The time axis, the chosen channels and the annotations lie behind the traces, and the labels in front of them.

import { clamp } from "../../draw/numbers.js";
import { INK, MUTED } from "../../draw/theme.js";
import { chooseTicks } from "../../draw/ticks.js";
import type { Entry } from "../model/editor.js";
import type { Workspace } from "../model/workspace.js";
import { type Frame, MARGIN } from "./frame.js";
import { paintEpochs } from "./paint-epochs.js";

const LANES = [10, 27];
const LONGEST_LABEL = 28;
/** With fewer CSS pixels than this for each, the events' lines and labels would bury the traces. */
const ROOM_FOR_EVENT = 24;
/** Crowded events are ticks of this height, above the traces. */
const TICK = 9;
const PROPOSED = "#fff3c4";

/** Where an annotation's label was drawn. */
export interface LabelBox {
  readonly entry: Entry;
  readonly left: number;
  readonly right: number;
  readonly y: number;
}

/** The chosen channels, the row of the proposal at hand, and where each group of channels starts. */
function paintRows(context: CanvasRenderingContext2D, workspace: Workspace, frame: Frame): void {
  const { view, chosen, sheet, proposal, display } = workspace;
  const shade = (row: number, color: string): void => {
    context.fillStyle = color;
    if (view.hasRow(row)) context.fillRect(frame.left, frame.y(row), frame.width, frame.pitch);
  };
  for (const name of sheet.isButterfly ? [] : chosen) shade(workspace.rowOf(name), "#e8f1fb");
  if (proposal?.kind === "channel" && !sheet.isButterfly) shade(workspace.rowOf(proposal.name), PROPOSED);
  if (proposal?.kind === "component" && display.showsComponents) shade(proposal.index, PROPOSED);
  context.fillStyle = "#c3c9d0";
  for (let row = view.firstRow + 1; view.hasRow(row); row++)
    if (sheet.rows[row].heading)
      context.fillRect(frame.left, frame.sharp(frame.y(row)), frame.width + MARGIN.right, 1);
}

function paintAxis(context: CanvasRenderingContext2D, { view, rate }: Workspace, frame: Frame): void {
  const ticks = chooseTicks({ domain: [view.start / rate, view.stop / rate] }, frame.width * 0.8, "x");
  for (const { value, label } of ticks) {
    const x = frame.sharp(frame.x(value * rate));
    context.fillStyle = "#ececec";
    context.fillRect(x, frame.top, 1, frame.bottom - frame.top);
    context.fillStyle = MUTED;
    context.fillRect(x, frame.bottom, 1, 4);
    const { width } = context.measureText(label);
    context.fillText(label, Math.max(0, x - width / 2), frame.bottom + 14);
  }
  context.fillStyle = MUTED;
  context.fillRect(frame.left, frame.sharp(frame.bottom), frame.width, 1);
  context.fillText("Time (s)", frame.right + 30, frame.bottom + 14);
}

function xOf(position: number, frame: Frame): number {
  return frame.sharp(clamp(frame.x(position), frame.left, frame.right));
}

/** Each pixel is painted once for a colour and a band, so the cost and the shade do not grow with the crowd. */
function paintEntries(
  context: CanvasRenderingContext2D,
  entries: readonly Entry[],
  workspace: Workspace,
  frame: Frame,
  isCrowded: boolean,
): void {
  const reached = new Map<string, { shade: number; line: number }>();
  const lineAlpha = entries.length > frame.width / 8 ? 0.25 : 0.9;
  for (const entry of entries) {
    const left = xOf(entry.start, frame);
    const right = xOf(entry.stop, frame);
    const { description, chNames } = entry.item;
    const color = workspace.colorOf(description);
    const key = chNames.length === 0 ? color : color + chNames.join("\n");
    let done = reached.get(key);
    if (!done) {
      done = { shade: 0, line: 0 };
      reached.set(key, done);
    }
    const from = Math.max(left, done.shade);
    const hasLine = left >= done.line && entry.start >= frame.view.start;
    if (right <= from && !hasLine) continue;
    context.fillStyle = color;
    const isTick = isCrowded && !entry.item.isBad && right - left < ROOM_FOR_EVENT;
    for (const [top, height] of isTick ? [[frame.top - TICK - 1, TICK]] : frame.bands(entry, workspace)) {
      context.globalAlpha = isTick ? 0.5 : 0.16;
      if (right > from) context.fillRect(from, top, right - from, height);
      context.globalAlpha = isTick ? 0.9 : right - left > 3 ? lineAlpha / 2 : lineAlpha;
      if (hasLine) context.fillRect(left, top, 1, height);
    }
    done.shade = Math.max(done.shade, right);
    if (hasLine) done.line = left + 1;
  }
  context.globalAlpha = 1;
}

function paintSelected(
  context: CanvasRenderingContext2D,
  entry: Entry,
  workspace: Workspace,
  frame: Frame,
): void {
  const left = xOf(entry.start, frame);
  const right = xOf(entry.stop, frame);
  const { start, stop } = frame.view;
  context.fillStyle = workspace.colorOf(entry.item.description);
  for (const [top, height] of frame.bands(entry, workspace)) {
    context.globalAlpha = 0.26;
    context.fillRect(left, top, right - left, height);
    context.globalAlpha = 1;
    const grip = Math.min(28, 0.7 * height);
    for (const x of [...(entry.start >= start ? [left] : []), ...(entry.stop <= stop ? [right] : [])]) {
      context.fillRect(x - 1, top, 2, height);
      if (!entry.item.locked) context.fillRect(x - 3, top + (height - grip) / 2, 6, grip);
    }
  }
}

/** Where the proposal at hand lies, also when it was thrown out. */
function paintOutline(
  context: CanvasRenderingContext2D,
  entry: Entry,
  workspace: Workspace,
  frame: Frame,
): void {
  if (entry.stop < frame.view.start || entry.start > frame.view.stop) return;
  const [left, right] = [xOf(entry.start, frame), xOf(entry.stop, frame)];
  context.strokeStyle = MUTED;
  context.setLineDash([4, 3]);
  for (const [top, height] of frame.bands(entry, workspace))
    context.strokeRect(left + 0.5, top, right - left, height);
}

/** Labels in two lanes, the selected one's first. One that finds no room is left out. */
function paintLabels(
  context: CanvasRenderingContext2D,
  entries: readonly Entry[],
  active: Entry | null,
  workspace: Workspace,
  frame: Frame,
  lanes: readonly number[],
): LabelBox[] {
  const boxes: LabelBox[] = [];
  for (const entry of [...(active ? [active] : []), ...entries]) {
    const { description, locked } = entry.item;
    const name =
      description.length > LONGEST_LABEL ? `${description.slice(0, LONGEST_LABEL - 1)}…` : description;
    const text = `${name || "(no label)"}${locked && entry === active ? " (locked)" : ""}`;
    const width = context.measureText(text).width + 10;
    const left = Math.min(xOf(entry.start, frame), context.canvas.clientWidth - width);
    const right = left + width;
    const y = lanes.findLast((lane) =>
      boxes.every((box) => box.y !== lane || box.right + 2 <= left || box.left >= right + 2),
    );
    if (y === undefined) continue;
    boxes.push({ entry, left, right, y });
    context.fillStyle = "#ffffffd0";
    context.fillRect(left, y - 7.5, width, 15);
    context.fillStyle = workspace.colorOf(description);
    context.fillRect(left, y - 7.5, 2, 15);
    context.globalAlpha = entry === active ? 0.4 : 0.14;
    context.fillRect(left, y - 7.5, width, 15);
    context.globalAlpha = 1;
    context.fillStyle = INK;
    context.fillText(text, left + 6, y + 0.5);
  }
  return boxes;
}

export function paintMarks(
  context: CanvasRenderingContext2D,
  front: CanvasRenderingContext2D,
  workspace: Workspace,
  frame: Frame,
): LabelBox[] {
  const { view, draft, selected, proposal } = workspace;
  paintRows(context, workspace, frame);
  if (workspace.display.showsEpochs) {
    paintEpochs(context, front, workspace, frame);
    return [];
  }
  const active = draft ?? selected;
  const shown = active && active.start <= view.stop && active.stop >= view.start ? active : null;
  const others = workspace.inView().filter(({ key }) => key !== active?.key);
  paintAxis(context, workspace, frame);
  const isCrowded = others.length * ROOM_FOR_EVENT > frame.width;
  paintEntries(context, others, workspace, frame, isCrowded);
  if (proposal?.kind === "span" && !shown) paintOutline(context, proposal.entry, workspace, frame);
  if (shown) paintSelected(context, shown, workspace, frame);
  const bad = isCrowded ? others.filter(({ item }) => item.isBad) : others;
  return paintLabels(
    front,
    bad.length * ROOM_FOR_EVENT > frame.width ? [] : bad,
    shown,
    workspace,
    frame,
    isCrowded ? LANES.slice(0, 1) : LANES,
  );
}
