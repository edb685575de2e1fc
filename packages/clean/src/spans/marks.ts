// From runs of samples on single channels to annotations.
import type { Annotations, Extras, Range, Raw } from "@epochal/core-spec";

/** Samples of one channel in which something was found. Of runs that are joined, the largest `size` gives the extras. */
export interface Run extends Range {
  readonly channel: number;
  readonly size?: number;
  readonly extras?: Extras;
}

/**
 * Annotations on the recording's clock. Runs that overlap, and whose ends each lie within `slack` samples of
 * another's, become one span of several channels. So a long fault of one channel does not swallow the others' short ones.
 */
export function toAnnotations(raw: Raw, description: string, runs: readonly Run[], slack = 0): Annotations {
  const groups: Run[][] = [];
  let open: Run[][] = [];
  for (const run of runs.toSorted((a, b) => a.start - b.start)) {
    open = open.filter(([first]) => run.start - first.start <= slack && run.start < first.stop);
    const near = open.find(([first]) => Math.abs(run.stop - first.stop) <= slack);
    if (near) near.push(run);
    else open.push(groups[groups.push([run]) - 1]);
  }
  const items = groups.map((group) => {
    const { start } = group[0];
    const channels = [...new Set(group.map(({ channel }) => channel))].sort((a, b) => a - b);
    return {
      onset: raw.timeAt(start),
      duration: raw.timeAt(Math.max(...group.map(({ stop }) => stop)) - start),
      description,
      chNames: channels.map((channel) => raw.info.channels[channel].name),
      extras: group.reduce((a, b) => ((b.size ?? 0) > (a.size ?? 0) ? b : a)).extras,
    };
  });
  return raw.annotations.with({ items });
}

/** A time as a whole number of samples, and at least one. */
export function samplesIn({ sfreq }: Raw, seconds: number): number {
  return Math.max(1, Math.round(seconds * sfreq.toNumber()));
}
