// From the option `decisions` to those of one recording.
import {
  type AnyContainer,
  type ByteSource,
  Decisions,
  EpochalError,
  type FactsOf,
  hasCode,
  type Input,
  isEpochalError,
  KIND_NAMES,
  type Notice,
  openInput,
  type Remedy,
  readValues,
  type ValueOf,
} from "@epochal/core-spec";
import { advised } from "@epochal/core-spec/diagnostics";
import { baseName, quoteList } from "@epochal/core-spec/plugin";
import type { InputOptions, Source } from "../files/options.js";
import { nameOf, valuesIn } from "../files/sources.js";
import { formatsOf } from "../formats/all.js";
import { conflict, term } from "../options/conflicts.js";
import type { Job } from "../options/steps.js";

export type Options = Job<Pick<InputOptions, "decisions" | "plugins">>;

/** Decisions on the clock of the data at hand. */
export interface Review {
  readonly decisions: Decisions;
  /** Missing for a value that was in hand. */
  readonly file?: string;
}

/** The value of this type in a source that needs no options. */
export async function readOne<Type extends "decisions" | "ica">(
  source: Source,
  type: Type,
  options: Options,
): Promise<ValueOf<Type>> {
  const { signal, onNotice } = options;
  const [value] =
    valuesIn(source) ??
    (await readValues(source as Input, { plugins: formatsOf(options), signal, onNotice }));
  if (value?.type === type) return value as ValueOf<Type>;
  const problem = `It holds ${value ? KIND_NAMES[value.type] : "nothing"}, but this needs ${KIND_NAMES[type]}.`;
  throw new EpochalError("wrong-kind", problem, {
    file: nameOf(source),
    facts: { found: value ? [value.type] : [], wanted: [type] },
  });
}

/** The given decisions that are about the recording of these data. It is an error when none or several are. */
export async function reviewOf(data: AnyContainer, options: Options): Promise<Review | undefined> {
  const sources = [options.decisions ?? []].flat();
  const fitting: (Review & { notices: Notice[] })[] = [];
  for (const source of sources) {
    const [stated, file] = [await readOne(source, "decisions", options), nameOf(source)];
    const notices: Notice[] = [];
    const onNotice = (notice: Notice): void => void notices.push({ ...notice, place: { file } });
    try {
      fitting.push({
        decisions: await stated.fitTo(data, { signal: options.signal, onNotice }),
        file,
        notices,
      });
    } catch (error) {
      if (!hasCode(error, "other-recording")) throw error;
      if (sources.length === 1) throw error.with({ file });
    }
  }
  if (sources.length === 0) return undefined;
  if (fitting.length === 0)
    throw new EpochalError("other-recording", "None of the decisions is about this recording.", {
      facts: { name: null },
    });
  if (fitting.length > 1) {
    const files = quoteList(fitting.map(({ file }) => file ?? "a value"));
    throw conflict(["Several of ", term("decisions"), ` fit the same data: ${files}. Give only its own.`]);
  }
  for (const notice of fitting[0].notices) options.onNotice(notice);
  return fitting[0];
}

export function notHonoured(
  { file }: Review,
  { onNotice }: Options,
  facts: FactsOf<"decision-not-honoured">,
  problem: string,
  ...remedies: Remedy[]
): void {
  onNotice({ code: "decision-not-honoured", ...advised(problem, ...remedies), facts, place: { file } });
}

/** The path of a file that is named from the folder of another. */
export function pathFrom(other: string, path: string): string {
  if (!/^https?:/i.test(other) && /^([a-z]:)?[/\\]/i.test(path)) return path;
  const folder = other.replace(/[^/\\]*$/, "");
  // Without a folder before it, a name in a file could pass for an address.
  return (folder || (path.includes(":") ? "./" : "")) + path;
}

/** Says so when a file on this machine has decisions beside it, and none were given. */
export async function noteUnused(file: ByteSource | undefined, options: Options): Promise<void> {
  if (file?.path === undefined || options.decisions !== undefined) return;
  const value = pathFrom(file.name, Decisions.fileNameFor(baseName(file.name)));
  try {
    await openInput(value);
  } catch (error) {
    if (isEpochalError(error)) return;
    throw error;
  }
  options.onNotice({
    code: "decisions-unused",
    ...advised(
      "A reviewer's decisions lie beside it, and were not used.",
      { goal: "use them", option: "decisions", value },
      { goal: "do without them", option: "decisions", value: null },
    ),
    facts: { file: value },
    place: { file: file.name },
  });
}
