import { BAD } from "../../draw/theme.js";
import { changeDetector, make } from "../controls/dom.js";
import type { Desk, Panel } from "../controls/panel.js";
import { freshContext } from "./frame.js";

/** The whole recording as a strip with its annotations or its rejected epochs, on which the window can be dragged. */
export function overview({ workspace, act }: Desk): Panel {
  const { view, editor, review } = workspace;
  const canvas = make("canvas");
  const thumb = make("div", { className: "thumb" });
  const element = make(
    "div",
    {
      className: "overview",
      role: "slider",
      tabIndex: 0,
      ariaLabel: "Place in the recording",
      ariaValueMin: "0",
    },
    canvas,
    thumb,
  );
  const hasChanged = changeDetector();
  /** Samples from the window's start to the pointer, during a drag. */
  let grip: number | null = null;

  const positionOf = ({ clientX }: PointerEvent): number => {
    const { left, width } = element.getBoundingClientRect();
    return ((clientX - left) / width) * view.nTimes;
  };
  element.onpointerdown = (event) => {
    if (event.button !== 0) return;
    const offset = positionOf(event) - view.start;
    grip = offset >= 0 && offset <= view.length ? offset : view.length / 2;
    element.setPointerCapture(event.pointerId);
    element.onpointermove?.(event);
  };
  element.onpointermove = (event) => {
    if (grip !== null) act(() => view.show(positionOf(event) - (grip ?? 0)));
  };
  element.onlostpointercapture = () => {
    grip = null;
  };

  /** Bad spans lie in the upper half, so that a crowd of events cannot hide them. */
  function paint(): void {
    const context = freshContext(canvas);
    const { clientWidth: width, clientHeight: height } = canvas;
    const scale = width / view.nTimes;
    const reached = new Map<string, number>();
    context.globalAlpha = 0.75;
    context.fillStyle = BAD;
    for (const epoch of view.epochLength > 0 ? review.rejected : [])
      context.fillRect(epoch * view.epochLength * scale, 0, Math.max(1, view.epochLength * scale), height);
    for (const { start, stop, item } of view.epochLength > 0 ? [] : workspace.filtered(editor.entries)) {
      const color = workspace.colorOf(item.description);
      const left = Math.min(Math.round(start * scale), width - 1);
      const from = Math.max(left, reached.get(color) ?? 0);
      const to = Math.max(left + 1, Math.round(stop * scale));
      if (to <= from) continue;
      reached.set(color, to);
      context.fillStyle = color;
      context.fillRect(from, item.isBad ? 0 : height / 2, to - from, height / 2);
    }
  }

  return {
    element,
    update() {
      if (
        hasChanged(editor.revision, view.epochLength, workspace.filter, canvas.clientWidth, devicePixelRatio)
      )
        paint();
      thumb.style.left = `min(${(100 * view.start) / view.nTimes}%, 100% - 6px)`;
      thumb.style.width = `${(100 * view.length) / view.nTimes}%`;
      element.ariaValueMax = workspace.secondsAt(view.nTimes - view.length);
      element.ariaValueNow = workspace.secondsAt(view.start);
      element.ariaValueText = `${workspace.secondsAt(view.start)} to ${workspace.secondsAt(view.stop)} s`;
    },
  };
}
