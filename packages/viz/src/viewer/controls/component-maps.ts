import type { ICA } from "@epochal/core-spec";
import { rms } from "../../channels/combine.js";
import { colorScale } from "../../draw/colors.js";
import { toMarkup } from "../../draw/scene.js";
import { svgOf } from "../../figure/svg.js";
import type { Layout } from "../../head/layout.js";
import { drawMap, mapLayouts } from "../../head/map.js";
import { pageOf } from "../../print/page.js";
import { remembered } from "../model/remembered.js";
import { make } from "./dom.js";

const DIAMETER = 96;

function drawn(ica: ICA, layout: Layout, index: number): string {
  const isPaired = layout.sensors.some(({ indices }) => indices.length > 1);
  const values = layout.sensors.map(({ indices }) => {
    const own = Float64Array.from(indices, (channel) => ica.maps[index][channel]);
    return isPaired ? rms(own) : own[0];
  });
  const spread = isPaired ? "positive" : "signed";
  const scale = colorScale(
    [values],
    { quantity: { name: "Weight", unit: "" }, type: layout.type, spread },
    {},
  );
  const map = drawMap({ layout, values, scale }, DIAMETER, { res: 32, sensors: false, contours: 0 });
  return `data:image/svg+xml,${encodeURIComponent(toMarkup(svgOf(pageOf(map, 2), ica.names[index])))}`;
}

/** Of several types of channel, one with signed values shows the most. */
const mapsOf = remembered((ica: ICA) => {
  const layouts = mapLayouts(ica.info, { onNotice() {} });
  return {
    layout: layouts.find(({ type }) => type !== "grad") ?? layouts.at(0),
    images: new Map<number, string>(),
  };
});

/** A component's map, on a scale of its own. It is drawn after the frame at hand, and is empty without positions. */
export function componentMap(ica: ICA, index: number): HTMLElement {
  const { layout, images } = mapsOf(ica);
  const image = make("img", { alt: "", draggable: false, hidden: !layout });
  const fill = (): void => {
    if (layout && !images.has(index)) images.set(index, drawn(ica, layout, index));
    image.src = images.get(index) ?? "data:,";
  };
  if (images.has(index)) fill();
  else setTimeout(fill);
  return image;
}

export function describeComponent({ components }: ICA, index: number): string {
  const { label, reason, explainedVariance } = components[index];
  const share =
    explainedVariance === null ? "" : `, ${(100 * explainedVariance).toFixed(1)}% of the variance`;
  return `Component ${index}${share}${label ? `: ${label.replaceAll("_", " ")}` : ""}. ${reason ?? ""}`.trim();
}
