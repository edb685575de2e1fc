import { type AnyContainer, expectValue, type Info, type Neighbours } from "@epochal/core-spec";
import type { Declared } from "@epochal/core-spec/diagnostics";
import { counted } from "@epochal/core-spec/plugin";
import { CHANNELS, type ChannelOptions, groupByType, pickChannels } from "../channels/groups.js";
import { withoutSharedWords } from "../channels/short-names.js";
import { typeName } from "../channels/units.js";
import { below, block, type Drawing, overlay } from "../draw/drawing.js";
import { legend } from "../draw/legend.js";
import { checkedSide, type Size, titled } from "../draw/plot.js";
import { element, segments } from "../draw/scene.js";
import { tellOmitted } from "../draw/setting.js";
import { BAD, categoryColor } from "../draw/theme.js";
import { Figure, type FigureOptions, joinPanels, type PanelOptions, panelTitle } from "../figure/figure.js";
import { MNE_CH_TYPE, MNE_STYLE } from "../figure/mne-options.js";
import { takeFigureOptions } from "../figure/take-options.js";
import { type Layout, layoutOf, noPositions, reachOf } from "./layout.js";
import { fromCorner } from "./map-rows.js";
import { headOutline, placeNames, toPixels } from "./outline.js";
import type { SphereOptions } from "./sphere.js";

const MARK = 3;
/** Tried in turn, until every name fits. */
const WIDTHS = [260, 340, 440, 560, 700, 880];

export interface PlotSensorsOptions
  extends ChannelOptions,
    SphereOptions,
    PanelOptions,
    Omit<FigureOptions, "height"> {
  /** Whether to name the sensors. The default is true, and the head then grows until the names fit. */
  readonly showNames?: boolean;
  /** Draws a line between neighbours, as `findNeighbours` gives them or a test's settings hold them. */
  readonly neighbours?: Neighbours;
}

const PLOT_SENSORS: Declared<PlotSensorsOptions> = {
  of: "plotSensors",
  keys: {
    ...CHANNELS,
    sphere: true,
    showNames: true,
    neighbours: true,
    columns: true,
    title: true,
    width: true,
  },
  mne: {
    kind: { same: ["topomap"], note: "The head is seen from above." },
    chType: MNE_CH_TYPE,
    chGroups: { note: "Sensors are not coloured by group." },
    toSphere: { same: [true] },
    pointsize: MNE_STYLE,
    linewidth: MNE_STYLE,
    cmap: MNE_STYLE,
  },
};

/** The pairs of sensors, by index, that have neighbours among their channels. */
function linksOf({ chNames }: Info, { sensors }: Layout, neighbours: Neighbours = {}): number[][] {
  const places = new Map(
    sensors.flatMap(({ indices }, i) => indices.map((index) => [chNames[index], i] as const)),
  );
  const links = Object.entries(neighbours).flatMap(([name, others]) =>
    [others].flat().map((other) => [name, other].map((one) => places.get(one) ?? -1).sort((a, b) => a - b)),
  );
  return [...new Map(links.map((link) => [String(link), link])).values()].filter(([a, b]) => a >= 0 && a < b);
}

/** A layout, with the lines to draw in it. */
type Linked = Layout & { readonly links: readonly number[][] };

function drawSensors(
  { bads, channels }: Info,
  { sensors, links }: Linked,
  width: number,
  labels: readonly string[] | null,
): Drawing & { omitted: number; width: number } {
  const radius = width / 2 / reachOf(sensors);
  const points = sensors.map(({ name, point, indices }) => ({
    name,
    at: toPixels(point, radius),
    fill: indices.some((index) => bads.includes(channels[index].name)) ? BAD : undefined,
  }));
  const marks = points.map(({ name, at: [cx, cy], fill = categoryColor(0) }) =>
    element("circle", { class: "sensor", cx, cy, r: MARK, fill }, [], { kind: "note", text: name }),
  );
  const dots = points.map(({ at: [x, y] }, i) => ({
    left: x - MARK,
    top: y - MARK,
    right: x + MARK,
    bottom: y + MARK,
    nodes: [marks[i]],
  }));
  const names =
    labels &&
    placeNames(
      points.map((point, i) => ({ ...point, name: labels[i] })),
      MARK,
    );
  const d = segments(links.map(([a, b]) => [...points[a].at, ...points[b].at]));
  const web =
    d !== "" && block(0, 0, [element("path", { class: "neighbours", d, fill: "none", stroke: "#a9cfe5" })]);
  const all = overlay([headOutline(radius, "#999999"), web, ...dots, names ?? undefined]);
  const key = points.some(({ fill }) => fill) && legend([{ name: "bad channel", color: BAD, shape: "dot" }]);
  return {
    ...below(fromCorner(all), key, 4),
    omitted: names?.omitted ?? 0,
    width,
  };
}

/** The smallest head that holds the whole names; or else, their shortened ones; or else the largest. */
function fittedSensors(
  info: Info,
  layout: Linked,
  widths: readonly number[],
  showNames: boolean,
): ReturnType<typeof drawSensors> {
  if (!showNames) return drawSensors(info, layout, widths[0], null);
  const names = layout.sensors.map(({ name }) => name);
  const short = withoutSharedWords(names);
  for (const labels of [names, short]) {
    for (const width of widths) {
      const drawn = drawSensors(info, layout, width, labels);
      if (drawn.omitted === 0) return drawn;
    }
  }
  return drawSensors(info, layout, widths[widths.length - 1], short);
}

/** The sensors from above, nose up, a panel per channel type. Bad channels are included, in red. */
export async function plotSensors(
  data: Info | AnyContainer,
  options: PlotSensorsOptions = {},
): Promise<Figure> {
  options = takeFigureOptions(options, PLOT_SENSORS);
  const info =
    data?.type === "info"
      ? data
      : expectValue(data, "raw", "epochs", "evoked", "spectrum", "average_tfr", "epochs_tfr", "raw_tfr").info;
  const { showNames = true, exclude = [] } = options;
  const layouts = groupByType(info, pickChannels(info, { ...options, exclude }))
    .map((group) => layoutOf(info, group, { ...options, pairs: true }))
    .filter(({ sensors }) => sensors.length > 0);
  if (layouts.length === 0) throw noPositions("None of the picked channels has a position.");

  const widths = options.width === undefined ? WIDTHS : [checkedSide(options.width, "width")];
  const panels = layouts.map((layout) => {
    const linked = { ...layout, links: linksOf(info, layout, options.neighbours) };
    const { width } = fittedSensors(info, linked, widths, showNames);
    const paired = layout.sensors.some(({ indices }) => indices.length > 1);
    const name = `${typeName(layout.type)}, ${counted(layout.sensors.length, paired ? "pair" : "sensor")}`;
    const draw = (size: Size): Drawing => {
      const body = fittedSensors(info, linked, [Math.min(size.width, size.height)], showNames);
      if (body.omitted > 0)
        tellOmitted(
          `${counted(body.omitted, "sensor name")} did not fit. Make the figure wider, or pick fewer.`,
          options,
        );
      return titled(body, body.right, panelTitle(name, layouts.length, options));
    };
    return new Figure({ size: { width, height: width }, draw }, `Sensor positions: ${name}`);
  });
  return joinPanels(panels, options, 3);
}
