import { quote } from "@epochal/core-spec/plugin";
import { clamp } from "../../draw/numbers.js";
import { toggleEpoch } from "../controls/deciding.js";
import type { Desk } from "../controls/panel.js";
import { drawn, instant, moved, resized, type Times } from "../model/edges.js";
import type { Frame } from "./frame.js";
import { type Hit, hitAt, isBackdrop, isMarker } from "./hit.js";
import type { LabelBox } from "./paint-marks.js";

/** CSS pixels that a press must travel to become a drag. */
const SLACK = 3;
/** Windows per second and per pixel by which a drag past the edge scrolls. */
const EDGE_SPEED = 0.03;

export interface Point {
  readonly x: number;
  readonly y: number;
}

interface Drag {
  readonly from: Point;
  /** The position in samples that was pressed. */
  readonly anchor: number;
  /** Null draws a new span. */
  readonly target: Hit | "pan" | null;
  to: Point;
  isMoving: boolean;
}

export interface Surface {
  readonly element: HTMLElement;
  frame(): Frame;
  labels(): readonly LabelBox[];
  hover(point: Point | null): void;
}

/** Lets the mouse, a pen or a finger pan, select, draw, move, resize and reject. A drag is one step of the history. */
export function followPointer(
  { element, frame, labels, hover }: Surface,
  { workspace, act, say }: Desk,
): void {
  const { view, editor, raw } = workspace;
  let drag: Drag | null = null;

  const pointOf = ({ clientX, clientY }: MouseEvent): Point => {
    const { left, top } = element.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  };

  function targetOf(event: MouseEvent): Drag["target"] {
    const { x, y } = pointOf(event);
    if (event.button === 1 || y > frame().bottom || workspace.display.showsEpochs) return "pan";
    const label = labels().find((box) => x >= box.left && x <= box.right && Math.abs(y - box.y) <= 8);
    if (label && editor.has(label.entry)) return { entry: label.entry, part: "body" };
    if (y < frame().top) return "pan";
    return event.shiftKey ? null : hitAt(x, y, workspace, frame());
  }

  function epochAt({ x, y }: Point): number | null {
    const { left, right, bottom } = frame();
    const isOnOne = workspace.display.showsEpochs && x >= left && x < right && y <= bottom;
    return isOnOne ? Math.floor(frame().positionAt(x) / view.epochLength) : null;
  }

  /** What lies behind a new span must be selected before it moves, so that drawing cannot shift an event. */
  function grabbed(target: Drag["target"]): Drag["target"] {
    if (!target || target === "pan") return target;
    return isBackdrop(target, frame()) && target.entry !== workspace.selected ? null : target;
  }

  function timesOf({ anchor, to }: Drag, target: Hit | null): Times {
    const position = frame().positionAt(to.x);
    // Past the edge, the span ends at the edge, which scrolls on.
    const inView = clamp(position, view.start, view.stop);
    if (!target) return drawn(anchor, inView, raw);
    const { entry, part } = target;
    return part === "body"
      ? moved(entry.item, position - anchor, raw)
      : resized(entry.item, part, inView, raw);
  }

  function preview(current: Drag): void {
    const { target, anchor, to } = current;
    if (target === "pan") view.show(view.start + anchor - frame().positionAt(to.x));
    else if (!target) workspace.draft = editor.preview(workspace.newAnnotation(timesOf(current, null)));
    else
      workspace.draft = editor.preview(
        { ...target.entry.item, ...timesOf(current, target) },
        target.entry.key,
      );
  }

  function scrollAtEdge(current: Drag, before: number): void {
    requestAnimationFrame((now) => {
      if (drag !== current) return;
      const past = current.to.x - clamp(current.to.x, frame().left, frame().right);
      if (past !== 0)
        act(() => {
          view.scroll((clamp(past, -100, 100) * EDGE_SPEED * clamp(now - before, 0, 100)) / 1000);
          preview(current);
        });
      scrollAtEdge(current, now);
    });
  }

  function cancel(): void {
    drag = null;
    workspace.draft = null;
    act();
  }

  element.addEventListener("pointerdown", (event) => {
    if (event.button > 1 || !event.isPrimary) return;
    if (event.button === 1) event.preventDefault();
    // A field that is being typed in takes effect on losing the focus, and must do so on the old selection.
    element.focus({ preventScroll: true });
    element.setPointerCapture(event.pointerId);
    const [from, target] = [pointOf(event), targetOf(event)];
    drag = { from, to: from, anchor: frame().positionAt(from.x), target: grabbed(target), isMoving: false };
    if (target !== "pan") workspace.selected = target?.entry ?? null;
    act();
  });

  element.addEventListener("pointermove", (event) => {
    const [point, current] = [pointOf(event), drag];
    hover(point);
    if (!current) {
      element.style.cursor = epochAt(point) === null ? cursorFor(grabbed(targetOf(event))) : "pointer";
      return;
    }
    current.to = point;
    if (!current.isMoving && Math.abs(point.x - current.from.x) < SLACK) return;
    act(() => {
      const { target } = current;
      if (target && target !== "pan" && target.entry.item.locked) {
        drag = null;
        return say(`${quote(target.entry.item.description)} is locked. Shift+drag draws over it.`);
      }
      if (!current.isMoving && target !== "pan") scrollAtEdge(current, performance.now());
      current.isMoving = true;
      preview(current);
    });
  });

  element.addEventListener("pointerup", (event) => {
    const current = drag;
    cancel();
    const epoch = current && !current.isMoving && event.button === 0 ? epochAt(current.from) : null;
    if (epoch !== null) act(() => toggleEpoch(workspace, epoch, say));
    if (!current?.isMoving || current.target === "pan") return;
    const { target } = current;
    act(() => {
      if (target) workspace.selected = editor.change(target.entry, timesOf(current, target));
      else workspace.add(timesOf(current, null));
    });
  });

  element.addEventListener("dblclick", (event) => {
    const [{ x, y }, target] = [pointOf(event), targetOf(event)];
    if (target === "pan" || y < frame().top || (target && isMarker(target.entry, frame()))) return;
    act(() => workspace.add(instant(frame().positionAt(x), raw)));
  });
  element.addEventListener("pointercancel", cancel);
  element.addEventListener("pointerleave", () => hover(null));
  element.addEventListener("keydown", (event) => {
    if (!drag?.isMoving) return;
    // No command may change the set under a drag.
    event.stopPropagation();
    if (event.key === "Escape") cancel();
  });
}

function cursorFor(target: Drag["target"]): string {
  if (target === null) return "crosshair";
  if (target === "pan") return "grab";
  if (target.entry.item.locked) return "not-allowed";
  return target.part === "body" ? "move" : "col-resize";
}
