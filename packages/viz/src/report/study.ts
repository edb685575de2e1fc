// The sections of a study: its recordings, its tests and its methods.
import type { Comparison, TaskOptions } from "@epochal/core-spec";
import { counted } from "@epochal/core-spec/plugin";
import { plotClusters } from "../clusters/plot-clusters.js";
import { formatNumber, formatRange } from "../draw/numbers.js";
import type { Section, TextTable } from "./section.js";

/** One recording of a study. */
export interface SubjectRow {
  readonly name: string;
  readonly badChannels: readonly string[];
  /** Their labels. Null when there was no decomposition. */
  readonly removedComponents: readonly string[] | null;
  /** Trials. */
  readonly kept: number;
  readonly total: number;
  /** The trials that were kept in each condition. */
  readonly conditions: Readonly<Record<string, number>>;
  /** For each figure that stands out among the recordings, a few words on how. */
  readonly outliers: Readonly<Partial<Record<"badChannels" | "removedComponents" | "kept", string>>>;
}

/** A test's result, with what may be claimed from it. */
export interface ReportedTest {
  readonly comparison: Comparison;
  readonly finding: string;
}

/** Clusters that reach the level are listed up to the most, and others fill the table up to the least. */
const CLUSTERS = { least: 3, most: 20 };

const withNames = (names: readonly string[]): string =>
  names.length > 0 ? `${names.length} (${names.join(", ")})` : "0";

export function subjectsSection(rows: readonly SubjectRow[]): Section {
  const conditions = [...new Set(rows.flatMap((row) => Object.keys(row.conditions)))];
  const odd = rows.filter(({ outliers }) => Object.keys(outliers).length > 0).map(({ name }) => name);
  const verdict =
    odd.length > 0
      ? `Look again at ${odd.join(", ")}: the marked figures lie far from those of the others.`
      : "None stands out.";
  const table: TextTable = {
    head: ["Recording", "Bad channels", "Components removed", "Trials kept", ...conditions, "Stands out for"],
    rows: rows.map(({ name, badChannels, removedComponents, kept, total, outliers, ...row }) => [
      { text: name },
      { text: withNames(badChannels), isMarked: "badChannels" in outliers },
      {
        text: removedComponents ? withNames(removedComponents) : "no ICA",
        isMarked: "removedComponents" in outliers,
      },
      { text: `${kept} of ${total} (${Math.round((100 * kept) / total)}%)`, isMarked: "kept" in outliers },
      ...conditions.map((own) => ({
        text: String(Object.hasOwn(row.conditions, own) ? row.conditions[own] : 0),
      })),
      { text: Object.values(outliers).join(", ") },
    ]),
  };
  return {
    heading: "Subjects",
    text: `${counted(rows.length, "recording")}. ${rows.length < 3 ? "That is too few to tell outliers." : verdict}`,
    table,
    figures: [],
  };
}

function clusterTable({ clusters, settings, times, freqs }: Comparison): TextTable | undefined {
  const passing = clusters.filter(({ p }) => p <= settings.alpha).length;
  const shown = clusters.slice(0, Math.max(CLUSTERS.least, Math.min(CLUSTERS.most, passing)));
  if (shown.length === 0) return undefined;
  return {
    head: [
      "Cluster",
      "p",
      "Mass",
      ...(times ? ["Times"] : []),
      ...(freqs ? ["Frequencies"] : []),
      "Channels",
    ],
    rows: shown.map(({ p, mass, tmin, tmax, fmin, fmax, chNames }, i) =>
      [
        String(i + 1),
        formatNumber(p, 3),
        formatNumber(mass, 4),
        ...(tmin === null ? [] : [formatRange(tmin, tmax ?? tmin, "s", 3)]),
        ...(fmin === null ? [] : [formatRange(fmin, fmax ?? fmin, "Hz", 3)]),
        chNames.join(", "),
      ].map((text) => ({ text })),
    ),
  };
}

export function testSection({ comparison, finding }: ReportedTest, task: TaskOptions): Section {
  const what =
    comparison.output === "signal" ? "" : `, ${comparison.times ? "time and frequency" : "spectrum"}`;
  return {
    heading: `Test: ${comparison.contrast}${what}`,
    text: finding,
    table: clusterTable(comparison),
    figures: [() => plotClusters(comparison, task)],
  };
}
