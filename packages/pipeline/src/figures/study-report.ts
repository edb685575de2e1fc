// The report of several sources: recordings, and the results of tests.
import {
  type Comparison,
  type Epochs,
  type Raw,
  SERIES_TYPES,
  TFR_TYPES,
  type Value,
} from "@epochal/core-spec";
import { baseName, withPlace } from "@epochal/core-spec/plugin";
import { describeComparison } from "@epochal/stats";
import type { ReportContent } from "@epochal/viz";
import { openAll } from "../files/open.js";
import type { InputOptions, Source } from "../files/options.js";
import { nameOf } from "../files/sources.js";
import { describeStudy, type Recording, subjectRows } from "../history/subjects.js";
import type { Job } from "../options/steps.js";
import { toEpochs } from "../preparing/epochs.js";
import type { EpochingOptions } from "../preparing/options.js";

type Options = Job<InputOptions & EpochingOptions>;

const TYPES = [...SERIES_TYPES, "spectrum", ...TFR_TYPES, "comparison"] as const;

/** The tests among the sources, and the other sources. */
export async function sortedSources(
  sources: readonly Source[],
  { plugins, signal }: Options,
): Promise<{ tests: Comparison[]; data: Source[] }> {
  const [tests, data]: [Comparison[], Source[]] = [[], []];
  for (const source of sources) {
    // Only these two formats hold a test. Data are opened later, with their options, notices and errors.
    const mayBeTest = /\.(json|h5|hdf5)$/i.test(nameOf(source) ?? ".json");
    const values: Value[] = mayBeTest
      ? await openAll(source, TYPES, { plugins, signal, onNotice() {} }).catch(() => [])
      : [];
    if (values[0]?.type === "comparison")
      tests.push(...values.filter((value) => value.type === "comparison"));
    else data.push(source);
  }
  return { tests, data };
}

/** `sub-01_task-p3` for `runs/sub-01_task-p3-epo.fif`. Files of one name keep their folders. */
function namesOf(sources: readonly Source[]): string[] {
  const paths = sources.map((source, i) => nameOf(source) ?? `Recording ${i + 1}`);
  const stems = paths.map((path) => baseName(path).replace(/([-_](epo|raw|eeg))?\.[^.]*(\.gz)?$/i, ""));
  return new Set(stems).size === stems.length ? stems : paths;
}

/** The sections about tests and methods, which end a report. */
export function testsContent(recordings: readonly Recording[], tests: readonly Comparison[]): ReportContent {
  return {
    tests: tests.map((comparison) => ({ comparison, finding: describeComparison(comparison).finding })),
    methods: describeStudy(recordings, tests),
  };
}

export async function studyContent(
  data: readonly Source[],
  tests: readonly Comparison[],
  options: Options,
): Promise<ReportContent> {
  const recordings: Recording[] = [];
  for (const [i, name] of namesOf(data).entries()) {
    const file = nameOf(data[i]);
    const placed: Options = {
      ...options,
      onNotice: (notice) => options.onNotice({ ...notice, place: { file, ...notice.place } }),
    };
    const epochs = await withPlace({ file }, async (): Promise<Epochs> => {
      const [value]: (Raw | Epochs)[] = await openAll(data[i], ["raw", "epochs"], placed);
      return toEpochs(value, placed);
    });
    recordings.push({ name, epochs });
  }
  return {
    ...(data.length > 0 && { subjects: subjectRows(recordings) }),
    ...testsContent(recordings, tests),
  };
}
