import { formatNumber } from "../../draw/numbers.js";
import type { Workspace } from "../model/workspace.js";
import type { TileStore } from "../traces/tiles.js";
import type { Frame } from "./frame.js";
import type { Trace } from "./paint-traces.js";
import type { Point } from "./pointer.js";

function describeTime(sample: number, workspace: Workspace): string {
  const { epochLength } = workspace.view;
  const { epochs } = workspace.review;
  if (!epochs || epochLength === 0) return `${workspace.secondsAt(sample)} s, sample ${sample}`;
  const fromEvent = (sample % epochLength) + epochs.tmin.mul(epochs.sfreq).toNumber();
  return `${workspace.secondsAt(fromEvent)} s in epoch ${Math.floor(sample / epochLength)}`;
}

/** The time under the pointer, and the value of its row's trace. In a butterfly, that is the nearest trace. */
export function describePoint(
  { x, y }: Point,
  workspace: Workspace,
  store: TileStore | undefined,
  traces: readonly Trace[],
  frame: Frame,
): string {
  if (x < frame.left || x > frame.right) return "";
  const sample = Math.min(workspace.view.nTimes - 1, Math.round(frame.positionAt(x)));
  const time = describeTime(sample, workspace);
  const height = 0.5 - (y - frame.y(frame.channelAt(y))) / frame.pitch;
  const inRow = traces
    .filter(({ row }) => row === frame.channelAt(y))
    .map((trace) => {
      const value = store?.valueAt(trace.channel, sample);
      const gap = Math.abs(((value ?? Number.NaN) - trace.centre) / trace.spacing - height);
      return { ...trace, value, gap: Number.isNaN(gap) ? Number.MAX_VALUE : gap };
    })
    .sort((a, b) => a.gap - b.gap);
  if (inRow.length === 0 || (inRow.length > 1 && inRow[0].value === undefined)) return time;
  const [{ channel, value, factor, unit }] = inRow;
  const shown =
    value === undefined ? "" : ` ${formatNumber(value * factor, 6)} ${Number.isFinite(value) ? unit : ""}`;
  return `${workspace.sheet.info.channels[channel]?.name}${shown} at ${time}`;
}
