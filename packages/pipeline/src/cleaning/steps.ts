// What `clean` did, in sentences that could go into a methods section.

import type { BadChannel } from "@epochal/clean";
import { type Annotation, type ICA, type Info, Rational, type Raw } from "@epochal/core-spec";
import { counted } from "@epochal/core-spec/plugin";
import { describeFilters } from "../history/methods.js";
import type { CleanOptions, MarkKind } from "./options.js";

const NOUNS: Record<MarkKind, string> = {
  amplitude: "large swing",
  flat: "flat span",
  muscle: "muscle burst",
  nan: "gap",
  break: "break",
  blink: "blink",
  heartbeat: "heartbeat",
};

export function describeBads(
  opened: Raw,
  marked: Raw,
  found: readonly BadChannel[],
  { bads }: CleanOptions,
): string[] {
  if (bads === undefined) return [];
  const added = marked.info.bads.filter((name) => !opened.info.bads.includes(name));
  const listed = added.map(
    (name) => `${name} (${found.find((one) => one.name === name)?.reason ?? "named"})`,
  );
  return [added.length > 0 ? `Marked as bad: ${listed.join(", ")}.` : "No channel was newly marked as bad."];
}

export function describeMarks(
  raw: Raw,
  marks: readonly Annotation[],
  kinds: readonly MarkKind[],
  { mark = [] }: CleanOptions,
): string[] {
  return kinds
    .filter((kind) => [mark].flat().includes(kind))
    .map((kind) => {
      const items = marks.filter(({ description }) => description.toLowerCase().endsWith(kind));
      const spans = raw.annotations.with({ items }).union().items;
      const seconds = spans.reduce((sum, { onset, end }) => sum + end.sub(onset).toNumber(), 0);
      const share = `, ${seconds.toFixed(1)} s in all (${((100 * seconds) / raw.duration.toNumber()).toFixed(1)}% of the time)`;
      return items.length > 0
        ? `Marked ${counted(items.length, NOUNS[kind])}${seconds > 0 ? share : ""}.`
        : `Found no ${NOUNS[kind]}.`;
    });
}

export function describeFiltering(options: CleanOptions, { projs }: Info): string[] {
  const { proj, resample } = options;
  const filters = describeFilters(options);
  return [
    proj && (projs.length > 0 ? "Applied the projections." : "There was no projection to apply."),
    filters && `Filtered with ${filters}.`,
    resample !== undefined && `Resampled to ${Rational.from(resample).toNumber()} Hz.`,
  ].flatMap((step) => step || []);
}

export function describeRemoval({ exclude, components, nComponents }: ICA, { ica }: CleanOptions): string {
  const listed = exclude.map(
    (index) => `${index} (${components[index].label?.replaceAll("_", " ") ?? "no label"})`,
  );
  const all = `${counted(nComponents, "independent component")}${ica === "auto" ? "" : " that were given"}`;
  return exclude.length > 0
    ? `Removed ${exclude.length} of ${all}: number ${listed.join(", ")}.`
    : `Removed none of ${all}.`;
}
