// From a source to the values that a job works on.
import {
  CONTAINER_TYPES,
  detectFormat,
  EpochalError,
  hasCode,
  type Input,
  isEpochalError,
  isValue,
  KIND_NAMES,
  openInput,
  type Value,
  type ValueOf,
  type ValueType,
} from "@epochal/core-spec";
import { advised } from "@epochal/core-spec/diagnostics";
import { quote, quoteList } from "@epochal/core-spec/plugin";
import { trackerTableFormat } from "@epochal/eyetracking";
import { withMarksOf, withoutExcluded } from "../deciding/apply.js";
import { noteUnused, reviewOf } from "../deciding/review.js";
import { formatsOf, isNamedAs } from "../formats/all.js";
import { gazeTableFormat } from "../formats/gaze-table.js";
import { declares, namesIn } from "../formats/own-options.js";
import { phrased, refuse, term, unusable } from "../options/conflicts.js";
import type { Job } from "../options/steps.js";
import { isMontageFile, withAnnotations, withCompanions, withGaze, withMontage } from "./additions.js";
import { withBads } from "./bads.js";
import { type InputOptions, type Source, TEXT_KEYS, textOptionsOf } from "./options.js";
import { type Reading, readFile, refuseRate, triggerChannelsFor } from "./read.js";
import { commentOf, isAttached, nameOf, valuesIn } from "./sources.js";

/** What is left to the job: all that the decisions ask for, or their components. */
type Options = Job<InputOptions> & { readonly undecided?: "all" | "components" };
/** Is told the names of the text options that a file had a use for. */
type Use = (names: readonly string[]) => void;

export const ALL_TYPES = Object.keys(KIND_NAMES) as ValueType[];

/** The names of the given reader's options, beyond those for text, that the format of the annotations declares. */
async function namesForAnnotations(options: Options): Promise<string[]> {
  const { annotations, readOptions } = options;
  const names = namesIn(readOptions).filter((name) => !TEXT_KEYS.some((key) => key === name));
  if (names.length === 0 || annotations === undefined || valuesIn(annotations)) return [];
  const file = await openInput(annotations as Input, { signal: options.signal });
  const format = await detectFormat(file, { plugins: formatsOf(options) });
  return names.filter((name) => declares(format, "readOptions", name));
}

async function read(source: Source, options: Options): Promise<Reading> {
  const values = valuesIn(source);
  const shared = [...TEXT_KEYS, ...(await namesForAnnotations(options))];
  if (!values) return readFile(await openInput(source as Input, { signal: options.signal }), options, shared);
  const idle = namesIn(options.readOptions).filter((name) => !shared.includes(name));
  if (idle.length > 0)
    throw unusable(
      idle.map((name) => `readOptions.${name}`),
      "with data that are read already",
    );
  if (values[0].type !== "events") refuseRate(options);
  return { values };
}

function ofCondition({ values, file }: Reading, { condition }: Options): readonly Value[] {
  if (condition === undefined) return values;
  const chosen = values.filter((value) => commentOf(value) === condition);
  if (chosen.length > 0) return chosen;
  const atPosition = /^\d+$/.test(condition) ? values[Number(condition)] : undefined;
  if (atPosition && "comment" in atPosition) return [atPosition];
  const choices = values.map(commentOf).filter(Boolean);
  const problem = `There is no condition ${quote(condition)}. There are: ${quoteList(choices)}.`;
  throw new EpochalError("unknown-condition", problem, { file: file?.name, facts: { condition, choices } });
}

function ofTypes<Type extends ValueType>(
  values: readonly Value[],
  types: readonly Type[],
  file?: string,
): ValueOf<Type>[] {
  const fitting = values.filter((value) => isValue(value, ...types));
  if (fitting.length > 0) return fitting;
  const wanted = new Intl.ListFormat("en-GB", { type: "disjunction" }).format(
    types.map((type) => KIND_NAMES[type]),
  );
  const problem = `The ${file ? "file holds" : "input is"} ${KIND_NAMES[values[0].type]}, but this needs ${wanted}.`;
  throw new EpochalError("wrong-kind", problem, { file, facts: { found: [values[0].type], wanted: types } });
}

function needing<Type extends ValueType>(value: Value, option: string, ...types: Type[]): ValueOf<Type> {
  if (isValue(value, ...types)) return value;
  throw unusable([option], `with ${KIND_NAMES[value.type]}`);
}

/** With the reviewer's decisions and the bad channels. */
async function decided(given: Value, { file }: Reading, options: Options): Promise<Value> {
  const { decisions, bads, undecided } = options;
  if (isValue(given, "raw", "epochs")) await noteUnused(file, options);
  if (!decisions && bads === undefined) return given;
  let value = needing(given, decisions ? "decisions" : "bads", ...CONTAINER_TYPES);
  const review = undecided === "all" ? undefined : await reviewOf(value, options);
  if (review) value = withMarksOf(value, review, options);
  if (bads !== undefined)
    value = (await withBads(value, options, file?.name, review?.decisions.goodChannels)).marked;
  return review && !undecided ? withoutExcluded(value, review, options) : value;
}

async function completed(given: Value, reading: Reading, options: Options, use: Use): Promise<Value> {
  const { annotations, bids, montage, sfreq, plugins, signal, onNotice, onProgress } = options;
  let value = given.type === "events" && sfreq !== undefined ? given.with({ sfreq }) : given;
  if (given.type === "raw" && reading.file && bids !== false) {
    // Options for a table that turns out to be damaged must not block the recording either.
    const onNotice: Options["onNotice"] = (notice) => {
      if (notice.code === "companion-skipped") use(TEXT_KEYS);
      options.onNotice?.(notice);
    };
    value = await withCompanions(given, reading.file, { ...options, onNotice });
    if (value !== given) use(TEXT_KEYS);
  }
  if (options.stimChannel !== undefined && !triggerChannelsFor(reading.format, options)) {
    const raw = needing(value, "stimChannel", "raw");
    const names = raw.info.pick(options.stimChannel).chNames;
    value = raw.setChannelTypes(Object.fromEntries(names.map((name) => [name, "stim"])));
  }
  if (annotations !== undefined) {
    const raw = needing(value, "annotations", "raw");
    const theirs = await namesForAnnotations(options);
    const left = Object.entries(options.readOptions ?? {}).filter(
      ([name]) => theirs.includes(name) && !reading.format?.readOptions?.[name],
    );
    const readOptions = { ...textOptionsOf(options), ...Object.fromEntries(left) };
    const inner = { plugins, bids, decisions: null, readOptions, signal, onNotice, onProgress };
    const [other] = await valuesOf(annotations, ["annotations", "raw"], inner, use);
    value = withAnnotations(
      raw,
      other.type === "raw" ? other.annotations : other,
      nameOf(annotations),
      options,
    );
  }
  if (montage !== undefined) {
    value = await withMontage(needing(value, "montage", ...CONTAINER_TYPES), options);
    if (isMontageFile(montage)) use(["encoding", "decimal"]);
  }
  if (options.gaze)
    value = await withGaze(ofTypes([value], ["raw"], reading.file?.name)[0], reading, options);
  return decided(value, reading, options);
}

async function valuesOf<Type extends ValueType>(
  source: Source,
  types: readonly Type[],
  options: Options,
  use: Use,
): Promise<ValueOf<Type>[]> {
  const reading = await read(source, options);
  const { format, file } = reading;
  if (format) use(format.readOptions ? Object.keys(format.readOptions) : TEXT_KEYS);
  const values: Value[] = [];
  const chosen = ofCondition(reading, options);
  const wanted = chosen.filter((value) => isValue(value, ...types));
  // Of data and their decomposition, the options are for the one that is wanted first.
  const used = wanted.length > 0 && chosen.some((value) => isAttached(value, chosen)) ? wanted : chosen;
  for (const value of used)
    values.push(isAttached(value, used) ? value : await completed(value, reading, options, use));
  return ofTypes(values, types, file?.name);
}

/** Whether the options say that the input holds gaze. Where only a recording will do, a rate can mean nothing else. */
function asksForGaze(options: Options, needsRecording: boolean): boolean {
  const { gaze, screen, detect, sfreq, readOptions } = options;
  const isForTable = (name: string): boolean =>
    declares(gazeTableFormat, "readOptions", name) &&
    !formatsOf(options).some(
      (format) => format !== trackerTableFormat && declares(format, "readOptions", name),
    );
  return Boolean(
    options.cleanPupil ||
      options.interpolateBlinks ||
      gaze ||
      screen ||
      detect ||
      (needsRecording && sfreq) ||
      namesIn(readOptions).some(isForTable),
  );
}

/** A plain table is one of events unless the options say otherwise, or events will not do. */
async function asEventsOrGaze<Type extends ValueType>(
  source: Source,
  types: readonly Type[],
  options: Options,
  use: Use,
): Promise<ValueOf<Type>[]> {
  const wants = (type: ValueType): boolean => types.some((wanted) => wanted === type);
  const needsRecording = wants("raw") && !wants("annotations") && !wants("events");
  const asGaze = (): Promise<ValueOf<Type>[]> => valuesOf(source, types, { ...options, gaze: true }, use);
  if (asksForGaze(options, needsRecording)) return asGaze();
  try {
    return await valuesOf(source, types, options, use);
  } catch (error) {
    const mayBeGaze =
      needsRecording && options.gaze !== false && isNamedAs(nameOf(source) ?? "", gazeTableFormat);
    if (!mayBeGaze || !isEpochalError(error) || hasCode(error, "aborted", "option-conflict")) throw error;
    return asGaze().catch((other) => {
      throw hasCode(other, "missing-column") ? error : other;
    });
  }
}

/** The values of a source that are of these types, with what the options add. */
export async function openAll<Type extends ValueType>(
  source: Source,
  types: readonly Type[],
  options: Options,
): Promise<ValueOf<Type>[]> {
  if (options.annotations === undefined) refuse(options, ["ignoreDates"], "without ", term("annotations"));
  const used: string[] = [];
  const values = await asEventsOrGaze(source, types, options, (names) => used.push(...names));
  const unused = TEXT_KEYS.filter((key) => options.readOptions?.[key] !== undefined && !used.includes(key));
  if (unused.length > 0) {
    const phrase = [
      "This format has no use for ",
      { options: unused.map((key) => `readOptions.${key}`) },
      ".",
    ];
    options.onNotice({ code: "flag-unused", ...phrased(phrase), place: { file: nameOf(source) } });
  }
  return values;
}

/** The one value of a source. Of several, the first is taken, with a notice. */
export async function openOne<Type extends ValueType>(
  source: Source,
  types: readonly Type[],
  options: Options,
): Promise<ValueOf<Type>> {
  const all = await openAll(source, types, options);
  const values = all.filter((value) => !isAttached(value, all));
  if (values.length > 1) {
    const choices = values.map(commentOf);
    options.onNotice({
      code: "first-of-several",
      ...advised(`Took ${quote(choices[0])}, and not ${quoteList(choices.slice(1))}.`, {
        goal: "choose another",
        option: "condition",
      }),
      facts: { choices },
      place: { file: nameOf(source) },
    });
  }
  return values[0];
}
