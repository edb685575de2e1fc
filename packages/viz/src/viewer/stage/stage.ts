import { displayUnit } from "../../channels/units.js";
import { formatNumber } from "../../draw/numbers.js";
import { changeDetector, make } from "../controls/dom.js";
import type { Desk, Panel } from "../controls/panel.js";
import type { Workspace } from "../model/workspace.js";
import { type TileOptions, TileStore } from "../traces/tiles.js";
import { channelNames } from "./channel-names.js";
import { Frame, freshContext } from "./frame.js";
import { overview } from "./overview.js";
import { type LabelBox, paintMarks } from "./paint-marks.js";
import { paintTraces } from "./paint-traces.js";
import { followPointer, type Point } from "./pointer.js";
import { followWheel } from "./wheel.js";

/** While tiles arrive, each drawing is followed by a rest this many times as long, which is left to the reading. */
const REST_FACTOR = 12;
const LONGEST_REST_MILLISECONDS = 1000;

export interface Stage extends Panel {
  /** The element that takes the keys. */
  readonly plot: HTMLElement;
  /** What lies under the pointer. */
  readonly readout: HTMLElement;
  close(): void;
}

function describePoint({ x, y }: Point, workspace: Workspace, store: TileStore, frame: Frame): string {
  const { raw, view } = workspace;
  if (x < frame.left || x > frame.right) return "";
  const [sample, channel] = [Math.min(raw.nTimes - 1, Math.round(frame.positionAt(x))), frame.channelAt(y)];
  const time = `${workspace.secondsAt(sample)} s, sample ${sample}`;
  if (!view.hasRow(channel)) return time;
  const value = store.valueAt(channel, sample);
  const { factor, unit } = displayUnit(raw.info.channels[channel], {});
  const shown =
    value === undefined ? "" : ` ${formatNumber(value * factor, 6)} ${Number.isFinite(value) ? unit : ""}`;
  return `${raw.chNames[channel]}${shown} at ${time}`;
}

/** The traces with their annotations, the channel names and both scroll bars. */
export function stage(desk: Desk, reports: Omit<TileOptions, "onChange">): Stage {
  const { workspace, act } = desk;
  const { view } = workspace;
  const [marks, traces, front] = ["marks", "traces", "labels"].map((className) =>
    make("canvas", { className }),
  );
  const progress = make("progress", { max: 1, ariaLabel: "Reading the window" });
  const readout = make("span", { className: "readout" });
  const plot = make(
    "div",
    { className: "plot", tabIndex: 0, role: "application", ariaLabel: "Traces. Press ? for the keys." },
    marks,
    traces,
    front,
    progress,
  );
  const frame = (): Frame => new Frame(view, plot.clientWidth, plot.clientHeight);
  const rowBar = make("input", { type: "range", min: "0", className: "rows", ariaLabel: "First channel" });
  rowBar.oninput = () => act(() => view.showRows(rowBar.valueAsNumber));
  const [names, strip] = [channelNames(frame, desk), overview(desk)];
  const element = make("div", { className: "stage" }, names.element, plot, rowBar, strip.element);

  let arrivals = 0;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let restsUntil = 0;
  const redraw = (): void => {
    clearTimeout(timer);
    timer = undefined;
    act(() => arrivals++);
  };
  const store = new TileStore(workspace.raw.source, {
    ...reports,
    onChange(isLast) {
      if (isLast) redraw();
      else timer ??= setTimeout(redraw, restsUntil - performance.now());
    },
  });

  let labels: readonly LabelBox[] = [];
  let pointer: Point | null = null;
  const showReadout = (): void => {
    readout.textContent = pointer && describePoint(pointer, workspace, store, frame());
  };
  const hover = (point: Point | null): void => {
    pointer = point;
    showReadout();
  };
  followPointer({ element: plot, frame, labels: () => labels, hover }, desk);
  followWheel(element, plot, frame, desk);
  const resizes = new ResizeObserver(() => act());
  resizes.observe(plot);

  const tracesChanged = changeDetector();
  return {
    element,
    plot,
    readout,
    update() {
      const now = frame();
      const shape = [
        now.right,
        now.bottom,
        devicePixelRatio,
        view.start,
        view.length,
        view.firstRow,
        view.rows,
      ];
      if (tracesChanged(...shape, arrivals, workspace.scales.revision)) {
        const began = performance.now();
        const done = paintTraces(freshContext(traces), workspace, store, now);
        const ended = performance.now();
        restsUntil = ended + Math.min(LONGEST_REST_MILLISECONDS, REST_FACTOR * (ended - began));
        Object.assign(progress, { value: done, hidden: done === 1 });
        plot.ariaBusy = String(done < 1);
      }
      labels = paintMarks(freshContext(marks), freshContext(front), workspace, now);
      Object.assign(rowBar, { max: view.nChannels - view.rows, value: view.firstRow });
      rowBar.ariaValueText = workspace.raw.chNames[view.firstRow];
      rowBar.style.visibility = view.rows === view.nChannels ? "hidden" : "";
      names.update();
      strip.update();
      showReadout();
    },
    close() {
      store.close();
      resizes.disconnect();
      clearTimeout(timer);
    },
  };
}
