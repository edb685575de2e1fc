import { expectValue, type Info, type JsonObject, type Raw } from "@epochal/core-spec";
import { checkKeys, type Declared } from "@epochal/core-spec/diagnostics";
import { badArgument, isJsonObject, quote, withPlace } from "@epochal/core-spec/plugin";
import { trackerInfo, withTrackerInfo } from "./tracker-info.js";

/** Along x and along y. */
export type Pair = readonly [number, number];

/** A flat screen, square to the line from the eye to its centre. What is not known is left out. */
export interface Screen {
  /** Width and height in pixels. */
  readonly resolution?: Pair;
  /** The top left corner in gaze coordinates. The default is (0, 0). */
  readonly origin?: Pair;
  /** Width and height in metres. */
  readonly size?: Pair;
  /** From the eye to the centre, in metres. */
  readonly distance?: number;
  /** Along x and y at the centre. It is used when `size` or `distance` is not known. */
  readonly pixelsPerDegree?: Pair;
}

const SCREEN: Declared<Screen> = {
  of: "a screen",
  keys: { resolution: true, origin: true, size: true, distance: true, pixelsPerDegree: true },
};

export interface ScreenOptions {
  /** Its fields replace those that the file or the recording states. */
  readonly screen?: Screen;
}

/** No screen is this large or this far, so such a number is in centimetres or millimetres. */
export const MOST_METRES = 20;

function checkScreen(screen: Screen): Screen {
  for (const [field, value] of Object.entries(screen)) {
    const numbers: unknown[] = [value].flat();
    const count = field === "distance" ? 1 : 2;
    if (!Object.hasOwn(SCREEN.keys, field)) {
      // A near miss gets the better message. Any other field is refused too, as the angles would be wrong without it.
      withPlace({ field: `screen.${field}` }, () => checkKeys({ [field]: value }, SCREEN, { onNotice() {} }));
      throw badArgument(
        "A screen has a resolution, origin, size, distance and pixelsPerDegree.",
        `screen.${field}`,
      );
    }
    const fits = (n: unknown): boolean => Number.isFinite(n) && (field === "origin" || Number(n) > 0);
    if (numbers.length !== count || !numbers.every(fits)) {
      const wanted = count === 1 ? "a number above 0" : `two numbers${field === "origin" ? "" : " above 0"}`;
      throw badArgument(`This is ${wanted}, not ${quote(value)}.`, `screen.${field}`);
    }
    if ((field === "size" || field === "distance") && numbers.some((n) => Number(n) > MOST_METRES)) {
      throw badArgument(
        `The screen's ${field} is in metres, so ${numbers.join(" x ")} is too much.`,
        `screen.${field}`,
      );
    }
  }
  return screen;
}

/** A checked screen, in which the fields of later ones replace those of earlier ones. */
export function mergeScreens(...screens: readonly (Screen | undefined)[]): Screen {
  const fields = screens.flatMap((screen) => Object.entries(screen ?? {}));
  return checkScreen(Object.fromEntries(fields.filter(([, value]) => value !== undefined && value !== null)));
}

export function screenToJson({ pixelsPerDegree, ...plain }: Screen): JsonObject {
  return { ...plain, ...(pixelsPerDegree && { pixels_per_degree: pixelsPerDegree }) };
}

/** The screen geometry of a recording, or of anything made from it. */
export function screenOf({ info }: { readonly info: Info }): Screen {
  const { screen } = trackerInfo(info);
  if (!isJsonObject(screen)) return {};
  const { resolution, origin, size, distance, pixels_per_degree: pixelsPerDegree } = screen;
  return mergeScreens({ resolution, origin, size, distance, pixelsPerDegree } as Screen);
}

/** With these fields of the screen geometry replaced. Events keep their measurements. */
export function setScreen(raw: Raw, screen: Screen): Raw {
  const given = mergeScreens(screen);
  const merged = screenToJson(mergeScreens(screenOf(expectValue(raw, "raw")), given));
  return raw.with({ info: withTrackerInfo(raw.info, { screen: merged }) });
}
