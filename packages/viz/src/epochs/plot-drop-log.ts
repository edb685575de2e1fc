import { type Epochs, type EpochsTFR, expectValue } from "@epochal/core-spec";
import type { Declared } from "@epochal/core-spec/diagnostics";
import { counted } from "@epochal/core-spec/plugin";
import { REPAIRED_COLUMN } from "@epochal/signal/kernel";
import type { Drawing } from "../draw/drawing.js";
import { formatNumber } from "../draw/numbers.js";
import { drawPlot, emptyRemark, makePlot, type Size, sizeFrom, titled } from "../draw/plot.js";
import { element } from "../draw/scene.js";
import { shorten } from "../draw/text.js";
import { categoryColor, FONT_SIZE } from "../draw/theme.js";
import { FIGURE, Figure, type FigureOptions } from "../figure/figure.js";
import { MNE_STYLE } from "../figure/mne-options.js";
import { withRows } from "../figure/sketch.js";
import { takeFigureOptions } from "../figure/take-options.js";

const MOST_REASONS = 25;

const PLOT_DROP_LOG: Declared<FigureOptions> = {
  of: "plotDropLog",
  keys: FIGURE,
  mne: {
    threshold: { same: [0], note: "The figure is always drawn." },
    nMaxPlot: { same: [MOST_REASONS] },
    subject: { use: "title" },
    ignore: { same: [["IGNORED"]] },
    color: MNE_STYLE,
  },
};

/** How many of the lists have each word, the commonest first. */
function tally(lists: readonly (readonly string[])[]): [string, number][] {
  const counts = new Map<string, number>();
  for (const reasons of lists)
    for (const reason of new Set(reasons)) counts.set(reason, (counts.get(reason) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1]);
}

/** The reasons for which epochs were dropped, the commonest first. Events that were never asked for do not count. */
export function countDrops({ dropLog }: Epochs | EpochsTFR): {
  total: number;
  dropped: number;
  reasons: [string, number][];
} {
  const considered = dropLog.filter((reasons) => !reasons.includes("IGNORED"));
  const dropped = considered.filter((reasons) => reasons.length > 0).length;
  return { total: considered.length, dropped, reasons: tally(considered) };
}

/** The epochs in which channels were interpolated, each by its place among the original events. */
export function repairsOf({ trials }: Epochs | EpochsTFR): { event: number; channels: string[] }[] {
  const cells = trials.metadata?.columns.find(({ name }) => name === REPAIRED_COLUMN)?.values ?? [];
  return cells.flatMap((cell, i) =>
    typeof cell === "string" && cell ? { event: trials.selection[i], channels: cell.split(", ") } : [],
  );
}

/**
 * A bar for each reason in the drop log: the share of epochs that it was given for. An epoch may have several. Bars of
 * another colour follow for the channels that were repaired in epochs that stayed.
 */
export async function plotDropLog(epochs: Epochs | EpochsTFR, options: FigureOptions = {}): Promise<Figure> {
  options = takeFigureOptions(options, PLOT_DROP_LOG);
  const { total, dropped, reasons: causes } = countDrops(expectValue(epochs, "epochs", "epochs_tfr"));
  const repairs = repairsOf(epochs);
  const all = [
    ...causes,
    ...tally(repairs.map(({ channels }) => channels.map((name) => `${name} repaired`))),
  ];
  const reasons = all.slice(0, MOST_REASONS);
  const share = (count: number): number => (100 * count) / total;
  const rows = Math.max(1, reasons.length);
  const ticks = reasons.map(([reason, count], value) => ({
    value,
    label: `${shorten(reason, 200, FONT_SIZE.tick)} (${count})`,
  }));
  const most =
    all.length > 0 ? Math.min(100, 1.08 * share(Math.max(...reasons.map(([, count]) => count)))) : 100;
  const summary = `${dropped} of ${counted(total, "epoch")} dropped${dropped > 0 ? ` (${formatNumber(share(dropped), 3)}%)` : ""}${repairs.length > 0 ? `, ${repairs.length} repaired` : ""}`;
  const note = all.length > reasons.length ? `${reasons.length} of ${all.length} reasons` : "";
  const draw = (size: Size): Drawing => {
    const plot = makePlot(
      size,
      { domain: [0, most], quantity: { name: "Epochs", unit: "%" } },
      { domain: [rows - 0.4, -0.6], quantity: { name: "", unit: "" }, ticks },
    );
    const height = Math.min(16, (0.7 * plot.height) / rows);
    const bars = reasons.map(([reason, count], row) => {
      const box = {
        class: "bar",
        y: plot.y(row) - height / 2,
        width: plot.x(share(count)),
        height,
        fill: categoryColor(row < causes.length ? 0 : 1),
      };
      return element("rect", box, [], { kind: "note", text: `${reason}: ${counted(count, "epoch")}` });
    });
    const drawing = drawPlot(plot, all.length > 0 ? bars : emptyRemark(plot, "No epoch was dropped"));
    return titled(drawing, plot.width, options.title ?? summary, note);
  };
  const size = sizeFrom(options, 380, Math.max(44, 20 * rows));
  return new Figure({ size, draw: (frame) => draw(withRows(frame, rows, size)) }, `Drop log: ${summary}`);
}
