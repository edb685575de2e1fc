import { type ChannelInit, EpochalError } from "@epochal/core-spec";
import { counted } from "@epochal/core-spec/plugin";
import { EYES, type Eye, eyeChannel } from "../gaze/channels.js";

export const positionNames = (eye: Eye): string[] => [`xpos_${eye}`, `ypos_${eye}`, `pupil_${eye}`];
const velocityNames = (eye: Eye): string[] => [`xvel_${eye}`, `yvel_${eye}`];
const HEAD_NAMES = ["x_head", "y_head", "distance"];

/** The eyes that a header line names. */
export function eyesIn(words: readonly string[]): Eye[] {
  return EYES.filter((side) => words.includes(side.toUpperCase()));
}

/** The groups of columns that may follow the positions, in their order, by the word that announces each. */
function optionalGroups(eyes: readonly Eye[]): [string, string[]][] {
  return [
    ["VEL", eyes.flatMap(velocityNames)],
    ["RES", ["xres", "yres"]],
    ["INPUT", ["DIN"]],
    ["HTARGET", HEAD_NAMES],
  ];
}

/**
 * The names of the columns after the time. A header may announce columns that edf2asc left out, or miss
 * some that it wrote, so this is the layout that fits the row and is nearest to the header.
 */
export function columnsOf(
  eyes: readonly Eye[],
  announced: readonly string[],
  row: { readonly count: number; readonly statusAt: number },
): string[] {
  const groups = optionalGroups(eyes);
  const afterStatus = row.statusAt < 0 ? 0 : row.count - row.statusAt;
  const fitting = Array.from({ length: 2 ** groups.length }, (_, bits) => {
    const present = groups.filter((_group, i) => bits & (1 << i));
    const absent = groups.filter((group) => !present.includes(group));
    // Leaving out is usual, so one column that was not announced counts for more than all that are absent.
    const unannounced = present.filter(([word]) => !announced.includes(word)).length;
    const cost = unannounced * groups.length + absent.filter(([word]) => announced.includes(word)).length;
    return { cost, names: [...eyes.flatMap(positionNames), ...present.flatMap(([, names]) => names)] };
  })
    .filter(({ names }) => names.length === row.count - 1)
    .filter(({ names }) => afterStatus !== HEAD_NAMES.length || names.includes(HEAD_NAMES[0]))
    .sort((a, b) => a.cost - b.cost);
  const described = `This sample has ${counted(row.count - 1, "value")} after its time`;
  if (fitting.length === 0) {
    throw new EpochalError(
      "corrupt-file",
      `${described}, which fits no layout for ${counted(eyes.length, "eye")}.`,
    );
  }
  if (fitting[1]?.cost === fitting[0].cost) {
    const [first, second] = fitting.map(({ names }) => names.slice(3 * eyes.length).join(" "));
    throw new EpochalError(
      "ambiguous-columns",
      `${described}, so the last could be "${first}" or "${second}". Make the block's SAMPLES line name them with VEL, RES, INPUT or HTARGET.`,
    );
  }
  return fitting[0].names;
}

/** The channels of these names, in MNE's order. */
export function channelsNamed(names: ReadonlySet<string>, gazeUnit: string): ChannelInit[] {
  const all: ChannelInit[] = [
    ...EYES.flatMap((eye) => [
      eyeChannel("xpos", eye, gazeUnit),
      eyeChannel("ypos", eye, gazeUnit),
      eyeChannel("pupil", eye, ""),
    ]),
    ...EYES.flatMap((eye) => [eyeChannel("xvel", eye, ""), eyeChannel("yvel", eye, "")]),
    { name: "xres" },
    { name: "yres" },
    { name: "DIN", type: "stim" },
    ...HEAD_NAMES.map((name) => ({ name })),
  ];
  return all.filter(({ name }) => names.has(name));
}
