import type { Edge } from "../model/edges.js";
import type { Entry } from "../model/editor.js";
import type { Workspace } from "../model/workspace.js";
import type { Frame } from "./frame.js";

/** CSS pixels from a line within which it can be grabbed. */
const GRIP = 5;

export interface Hit {
  readonly entry: Entry;
  readonly part: Edge | "body";
}

/** An instant, a marker of one sample as BrainVision's are, or a span that looks like a line at this zoom. */
export function isMarker({ start, stop }: Entry, frame: Frame): boolean {
  return stop - start <= 1 || frame.x(stop) - frame.x(start) <= 2 * GRIP;
}

/**
 * Whether a drag from here is more likely meant to draw: it starts beside a marker, or inside a span that reaches
 * out of the window, such as a sleep stage.
 */
export function isBackdrop({ entry, part }: Hit, frame: Frame): boolean {
  const { start, stop } = frame.view;
  return isMarker(entry, frame) || (part === "body" && (entry.start < start || entry.stop > stop));
}

/** The annotation under a point: the selected one's edge, else the nearest line, else the shortest span. */
export function hitAt(x: number, y: number, workspace: Workspace, frame: Frame): Hit | null {
  const near = workspace.editor.within(frame.positionAt(x - GRIP), frame.positionAt(x + GRIP));
  let best: (Hit & { readonly cost: number }) | null = null;
  for (const entry of workspace.filtered(near)) {
    if (!frame.bands(entry, workspace).some(([top, height]) => y >= top && y <= top + height)) continue;
    const [left, right] = [frame.x(entry.start), frame.x(entry.stop)];
    const distance = Math.min(Math.abs(x - left), Math.abs(x - right));
    const isInside = x >= left && x <= right;
    // The grips of a narrow span lie outside it, so that it can still be moved.
    const onEdge = !isInside || distance <= Math.min(GRIP, (right - left) / 4 - 1);
    const part = entry.start === entry.stop || !onEdge ? "body" : x < (left + right) / 2 ? "start" : "stop";
    const isLine = onEdge || right - left <= GRIP;
    const favour = entry === workspace.selected ? GRIP : 0;
    const cost = isLine ? distance - favour : GRIP + right - left;
    if (!best || cost < best.cost) best = { entry, part, cost };
  }
  return best;
}
