// The specification's tables of what follows from a channel's type and from its unit.
import {
  CHANNEL_TYPES,
  defaultsOfType,
  UNIT_CODES,
} from "../../../packages/core-spec/src/spec/info/channel-codes.js";

function table(title: string, about: string, rows: readonly (readonly (string | number)[])[]): string {
  const lines = rows
    .toSpliced(
      1,
      0,
      rows[0].map(() => "---"),
    )
    .map((cells) => `| ${cells.join(" | ")} |\n`);
  return `### ${title}\n\n${about}\n\n${lines.join("")}`;
}

const text = (value: string): string => `\`"${value}"\``;

export function channelSections(): string[] {
  const types = CHANNEL_TYPES.map((type) => {
    const { kind, coilType, unit, coordFrame } = defaultsOfType(type);
    return [text(type), kind, coilType, text(unit), coordFrame];
  });
  return [
    table("Channel types", "The defaults of a [channel](#channel) of each type.", [
      ["`type`", "`kind`", "`coil_type`", "`unit`", "`coord_frame`"],
      ...types,
    ]),
    table("Units", "Any other unit has the number -1, and any other number has the empty unit.", [
      ["`unit`", "`unit_code`"],
      ...[...UNIT_CODES].map(([unit, code]) => [text(unit), code]),
    ]),
  ];
}
