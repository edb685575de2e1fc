import { EpochalError, type JsonObject, type NoticeOptions } from "@epochal/core-spec";
import { MOST_METRES, type Pair, type Screen } from "../gaze/screen.js";
import type { Series } from "./assemble.js";

/** A length above this is in millimetres, and one between `MOST_METRES` and this in centimetres. */
const MOST_CENTIMETRES = 250;

function pairIn(value: unknown): Pair | undefined {
  const isPair = Array.isArray(value) && value.length === 2;
  return isPair && value.every((n) => Number.isFinite(n) && n > 0) ? [value[0], value[1]] : undefined;
}

/** BIDS asks for metres, but its own example datasets state centimetres. */
function unitsPerMetre(field: string, length: number, { onNotice }: NoticeOptions): number {
  if (length <= MOST_METRES) return 1;
  const [scale, unit] = length > MOST_CENTIMETRES ? [1000, "millimetres"] : [100, "centimetres"];
  const message = `${field} should be in metres, so ${length} was taken for ${unit}.`;
  onNotice?.({ code: "unit-assumed", message });
  return scale;
}

/** The screen in a `StimulusPresentation`, which has `n/a` for what is not known. */
export function presentedScreen(presentation: JsonObject, options: NoticeOptions): Screen {
  const { ScreenResolution, ScreenSize, ScreenDistance } = presentation;
  const size = pairIn(ScreenSize);
  const scale = size ? unitsPerMetre("ScreenSize", Math.max(...size), options) : 1;
  // A distance may be given as a vector.
  const distance = Math.hypot(...[ScreenDistance].flat().map(Number));
  return {
    resolution: pairIn(ScreenResolution),
    size: size && [size[0] / scale, size[1] / scale],
    distance: distance > 0 ? distance / unitsPerMetre("ScreenDistance", distance, options) : undefined,
  };
}

/** Brings pixels that count from another corner, or from the centre with y upwards, to the top left. */
export function moveOrigin([x, y]: readonly Series[], origin: unknown, { resolution }: Screen): void {
  const words = String(origin).toLowerCase();
  const isCentred = /cent(?:er|re)/.test(words);
  const vertical = /top|bottom/.exec(words)?.[0] ?? (isCentred ? "center" : "top");
  const horizontal = /left|right/.exec(words)?.[0] ?? (isCentred ? "center" : "left");
  if (x.channel.unit !== "px" || (vertical === "top" && horizontal === "left")) return;
  if (!resolution)
    throw new EpochalError(
      "screen-unknown",
      "Gaze that does not count from the top left needs the ScreenResolution.",
      { field: "ScreenOrigin" },
    );
  const [width, height] = resolution;
  for (let i = 0; i < x.values.length; i++) {
    if (horizontal !== "left")
      x.values[i] = horizontal === "right" ? width - x.values[i] : width / 2 + x.values[i];
    if (vertical !== "top") y.values[i] = (vertical === "bottom" ? height : height / 2) - y.values[i];
  }
}
