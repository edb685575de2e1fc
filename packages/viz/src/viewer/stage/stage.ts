import type { DataSource } from "@epochal/core-spec";
import { changeDetector, make } from "../controls/dom.js";
import type { Desk, Panel } from "../controls/panel.js";
import { type TileOptions, TileStore } from "../traces/tiles.js";
import { channelNames } from "./channel-names.js";
import { Frame, freshContext } from "./frame.js";
import { overview } from "./overview.js";
import { type LabelBox, paintMarks } from "./paint-marks.js";
import { paintTraces, type Trace } from "./paint-traces.js";
import { followPointer, type Point } from "./pointer.js";
import { describePoint } from "./readout.js";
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
  const onChange = (isLast: boolean): void => {
    if (isLast) redraw();
    else timer ??= setTimeout(redraw, restsUntil - performance.now());
  };
  let stores = new Map<DataSource, TileStore>();
  /** A store for each of these sources. Those of the others are closed. */
  function keepStores(sources: readonly DataSource[]): TileStore[] {
    for (const [source, store] of stores) if (!sources.includes(source)) store.close();
    stores = new Map(
      sources.map((source) => [
        source,
        stores.get(source) ?? new TileStore(source, { ...reports, onChange }),
      ]),
    );
    return [...stores.values()];
  }

  let labels: readonly LabelBox[] = [];
  let drawn: readonly Trace[] = [];
  let pointer: Point | null = null;
  const showReadout = (): void => {
    readout.textContent =
      pointer && describePoint(pointer, workspace, stores.get(workspace.sheet.source), drawn, frame());
  };
  const hover = (point: Point | null): void => {
    pointer = point;
    showReadout();
  };
  followPointer({ element: plot, frame, labels: () => labels, hover }, desk);
  followWheel(element, plot, frame, desk);
  const resizes = new ResizeObserver(() => act());
  resizes.observe(plot);

  const [tracesChanged, hasMoved] = [changeDetector(), changeDetector()];
  /** Whether the canvas holds a whole picture of this window. That stays until the next is whole, so a click does not flash. */
  let isWhole = false;
  return {
    element,
    plot,
    readout,
    update() {
      const { sheet, review } = workspace;
      // The names set the width that is left.
      names.update();
      const now = frame();
      const shape = [
        now.right,
        now.bottom,
        devicePixelRatio,
        view.start,
        view.length,
        view.firstRow,
        view.rows,
        view.epochLength,
        sheet.rows,
      ];
      if (hasMoved(...shape)) isWhole = false;
      if (
        tracesChanged(...shape, arrivals, workspace.scales.revision, sheet, review.bads, review.components)
      ) {
        const began = performance.now();
        const sources = sheet.before ? [sheet.source, sheet.before] : [sheet.source];
        const contextFor = (isRead: boolean): CanvasRenderingContext2D | null =>
          isWhole && !isRead ? null : freshContext(traces);
        const { done, traces: painted } = paintTraces(contextFor, workspace, keepStores(sources), now);
        drawn = painted;
        isWhole ||= done === 1;
        const ended = performance.now();
        restsUntil = ended + Math.min(LONGEST_REST_MILLISECONDS, REST_FACTOR * (ended - began));
        Object.assign(progress, { value: done, hidden: done === 1 });
        plot.ariaBusy = String(done < 1);
      }
      labels = paintMarks(freshContext(marks), freshContext(front), workspace, now);
      Object.assign(rowBar, { max: view.nChannels - view.rows, value: view.firstRow });
      rowBar.ariaValueText = sheet.rows[view.firstRow].name;
      rowBar.style.visibility = view.rows === view.nChannels ? "hidden" : "";
      strip.update();
      showReadout();
    },
    close() {
      keepStores([]);
      resizes.disconnect();
      clearTimeout(timer);
    },
  };
}
