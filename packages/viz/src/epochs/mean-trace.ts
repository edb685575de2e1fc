// The mean under an image of epochs.
import type { Info, NoticeOptions } from "@epochal/core-spec";
import type { Declared } from "@epochal/core-spec/diagnostics";
import { checkChoice } from "@epochal/core-spec/plugin";
import type { ChannelGroup } from "../channels/groups.js";
import type { Axis } from "../draw/axis.js";
import { toColor } from "../draw/css-color.js";
import { type Drawing, move, overlay } from "../draw/drawing.js";
import { makePlot, type Size } from "../draw/plot.js";
import { categoryColor } from "../draw/theme.js";
import { MNE_TIME_UNIT } from "../figure/mne-options.js";
import type { HighlightOptions, Marked } from "../marks/highlight.js";
import { groupHead } from "../traces/channel-pens.js";
import type { ConfidenceOptions, MeanWithBand } from "../traces/confidence.js";
import { drawLines, type LineOptions, rulesOf, type TraceOptions } from "../traces/line-plot.js";

const DASHES = { solid: undefined, dashed: "5 3", dotted: "1 3", "-": undefined, "--": "5 3", ":": "1 3" };

/** How the mean under an image of epochs is drawn. */
export interface MeanTraceOptions extends LineOptions, ConfidenceOptions, TraceOptions {
  /** The CSS colour of the line. As in MNE, it may stand in a list. */
  readonly colors?: string | readonly [string];
  readonly linestyles?: keyof typeof DASHES | readonly [keyof typeof DASHES];
  /** Whether negative is up. The default is false. */
  readonly invertY?: boolean;
}

export const MEAN_TRACE: Declared<MeanTraceOptions> = {
  of: "tsArgs",
  keys: {
    ylim: true,
    ci: "nullable",
    vlines: true,
    showSensors: true,
    colors: true,
    linestyles: true,
    invertY: true,
  },
  mne: {
    truncateXaxis: { same: [false] },
    truncateYaxis: { same: [false] },
    legend: { same: [false] },
    timeUnit: MNE_TIME_UNIT,
  },
};

export interface MeanTrace extends MeanWithBand {
  readonly xs: Float64Array;
  readonly xAxis: Axis;
  readonly yAxis: Axis;
  readonly marked?: Marked;
}

export function meanTrace(
  { xAxis, yAxis, marked, ...mean }: MeanTrace,
  { info, group }: { readonly info: Info; readonly group: ChannelGroup },
  options: MeanTraceOptions & HighlightOptions & NoticeOptions,
): (size: Size) => Drawing {
  const [[color], [style]] = [
    [options.colors ?? categoryColor(0)].flat(),
    [options.linestyles ?? "solid"].flat(),
  ];
  const dashes = DASHES[checkChoice(style, Object.keys(DASHES) as (keyof typeof DASHES)[], "linestyles")];
  const line = { ...mean, name: "Mean", color: toColor(color, "colors"), dashes, weight: 1.3 };
  const [low, high] = yAxis.domain;
  const upright: Axis = options.invertY ? { ...yAxis, domain: [high, low] } : yAxis;
  const marks = { highlight: options.highlight, rules: rulesOf(options), marked };
  const head = options.showSensors ? groupHead(info, group, options) : undefined;
  return (size) =>
    overlay([
      drawLines([line], makePlot(size, xAxis, upright), marks),
      head && move(head, size.width + 6, 4),
    ]);
}
