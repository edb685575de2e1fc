// Two steps must not be undone or repeated when decisions meet their own result, and a third must not be forgotten.
// Each leaves a line in the recording's description, which a FIF file keeps and MNE shows.
import type { Info } from "@epochal/core-spec";

function withLine(info: Info, line: string): Info {
  return info.with({ description: [info.description, line].filter(Boolean).join("\n") });
}

function listedAfter({ description }: Info, opening: string): string[] {
  const lines = (description ?? "").split("\n").filter((line) => line.startsWith(opening));
  return lines.flatMap((line) => line.slice(opening.length).split(", "));
}

const removal = (fingerprint: string): string => `Removed components of ${fingerprint.slice(0, 12)}: `;
const INTERPOLATION = "Interpolated after review: ";
const REJECTION = "Epochs to drop after review: ";

export function withRemoved(info: Info, fingerprint: string, components: readonly number[]): Info {
  return components.length > 0 ? withLine(info, removal(fingerprint) + components.join(", ")) : info;
}

export function removedComponents(info: Info, fingerprint: string): number[] {
  return listedAfter(info, removal(fingerprint)).map(Number);
}

export function withInterpolated(info: Info, names: readonly string[]): Info {
  return names.length > 0 ? withLine(info, INTERPOLATION + names.join(", ")) : info;
}

export function interpolatedChannels(info: Info): string[] {
  return listedAfter(info, INTERPOLATION);
}

export function withEpochsToDrop(info: Info, count: number): Info {
  return count === epochsToDrop(info) ? info : withLine(info, REJECTION + count);
}

/** How many epochs the last review of this recording rejected. */
export function epochsToDrop(info: Info): number {
  return Number(listedAfter(info, REJECTION).at(-1)) || 0;
}
