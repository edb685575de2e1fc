import { type Channel, type ChannelInit, EpochalError, type Info } from "@epochal/core-spec";
import { quoteList } from "@epochal/core-spec/plugin";

export type Eye = "left" | "right";
export const EYES: readonly Eye[] = ["left", "right"];

/** The eye that a channel follows. `unknown` is for a single trace that does not say. */
export type TrackedEye = Eye | "unknown";

/** MNE marks the eye in `loc[3]` and the axis in `loc[4]`. */
const EYE_CODES = { left: -1, right: 1, unknown: null };
const AXIS_CODES = { x: -1, y: 1, none: null };

/** A channel with MNE's name and marks: `xpos_left`, `pupil_right`, or plain `ypos` for an unknown eye. */
export function eyeChannel(
  quantity: "xpos" | "ypos" | "pupil" | "xvel" | "yvel",
  eye: TrackedEye,
  unit: string,
): ChannelInit {
  const axis = quantity === "pupil" ? "none" : quantity.startsWith("x") ? "x" : "y";
  return {
    name: eye === "unknown" ? quantity : `${quantity}_${eye}`,
    type: quantity === "pupil" ? "pupil" : quantity.endsWith("pos") ? "eyegaze" : "misc",
    unit,
    loc: [null, null, null, EYE_CODES[eye], AXIS_CODES[axis]],
  };
}

/** The channels of one eye. */
export interface EyeChannels {
  readonly eye: TrackedEye;
  readonly x: Channel;
  readonly y: Channel;
  readonly pupil: Channel | undefined;
  readonly names: readonly string[];
}

/** From MNE's mark, or else from the name. */
export function eyeOfChannel({ loc, name }: Channel): TrackedEye {
  if (loc[3] === EYE_CODES.left) return "left";
  if (loc[3] === EYE_CODES.right) return "right";
  return /left/i.test(name) ? "left" : /right/i.test(name) ? "right" : "unknown";
}

function axisOfChannel({ loc, name }: Channel): string | undefined {
  if (loc[4] === AXIS_CODES.x) return "x";
  if (loc[4] === AXIS_CODES.y) return "y";
  return /^[xy]|[xy]$|(?<=[^a-z])[xy](?=[^a-z])/.exec(name.toLowerCase())?.[0];
}

/** Each eye that has an x and a y channel, the left first. */
export function findEyes(info: Info): EyeChannels[] {
  return (["left", "right", "unknown"] as const).flatMap((eye) => {
    const own = info.channels.filter((channel) => eyeOfChannel(channel) === eye);
    const [x, y] = ["x", "y"].map((axis) =>
      own.find((channel) => channel.type === "eyegaze" && axisOfChannel(channel) === axis),
    );
    const pupil = own.find((channel) => channel.type === "pupil");
    return x && y ? { eye, x, y, pupil, names: [x.name, y.name, ...(pupil ? [pupil.name] : [])] } : [];
  });
}

/** As `findEyes`, for work that cannot go on without gaze. */
export function requireEyes(info: Info): EyeChannels[] {
  const eyes = findEyes(info);
  if (eyes.length > 0) return eyes;
  throw new EpochalError(
    "no-gaze",
    `Two channels of the type eyegaze are needed, an x and a y of one eye. There are: ${quoteList(info.chNames)}.`,
  );
}
