import { type Channel, channelPosition } from "@epochal/core-spec";

/** Degrees from the nose and above the ears, within which a sensor is near the eyes. */
const NEAR_EYES = { azimuth: 65, elevation: 28 };
const FRONTAL_NAME = /^(?:eeg[ _-]?)?(?:fp[12z]|af[3-9]|af10|f[789]|f10)(?![0-9a-z])/i;

/** Whether a channel can stand in for EOG, by its name or its position. */
export function isNearEyes(channel: Channel): boolean {
  if (FRONTAL_NAME.test(channel.name)) return true;
  const position = channelPosition(channel);
  if (!position || !["eeg", "mag", "grad"].includes(channel.type)) return false;
  const [x, y, z] = position;
  const degrees = (opposite: number, adjacent: number): number =>
    (Math.atan2(opposite, adjacent) * 180) / Math.PI;
  return degrees(Math.abs(x), y) <= NEAR_EYES.azimuth && degrees(z, Math.hypot(x, y)) <= NEAR_EYES.elevation;
}
