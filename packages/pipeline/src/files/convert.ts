import {
  CONTAINER_TYPES,
  EpochalError,
  type Events,
  findWriter,
  KIND_NAMES,
  type Output,
  type Raw,
  type Remedy,
  type Value,
  type ValueType,
} from "@epochal/core-spec";
import { advised, type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { trackerAnnotations } from "@epochal/eyetracking";
import { annotationsFromEvents, eventsFromAnnotations, findEvents } from "@epochal/signal";
import { triggerOptionsIn } from "@epochal/signal/kernel";
import { noteUncut } from "../deciding/epochs.js";
import { formatsOf } from "../formats/all.js";
import { conflict, refuse, term } from "../options/conflicts.js";
import { type Job, taskOf } from "../options/steps.js";
import {
  hasOnlyTriggers,
  TRIGGER_READING,
  TRIGGER_READING_KEYS,
  type TriggerReading,
} from "../preparing/triggers.js";
import { ALL_TYPES, openAll } from "./open.js";
import { INPUT, type InputOptions, type Source } from "./options.js";
import { outputName, saveValues, WRITING, type WritingOptions } from "./save.js";
import { isAttached, nameOf } from "./sources.js";

export interface ConvertOptions extends InputOptions, TriggerReading, WritingOptions {
  /** Adds the events of the trigger channels to the annotations. An event list then has only those. */
  readonly triggers?: boolean;
}

const CONVERT: Declared<ConvertOptions> = {
  of: "convert",
  keys: { triggers: true, ...TRIGGER_READING, ...INPUT, ...WRITING },
};

/** The words by which MNE says what a file holds, as in `x-epo.fif`. */
const NAMED_TYPES: Readonly<Record<string, ValueType>> = {
  annot: "annotations",
  epo: "epochs",
  ave: "evoked",
  eve: "events",
};

/** The names that ask for the decomposition of a file that has data too. */
const ICA_NAME = /[-_]ica\.(?:fif|json)(?:\.gz)?$/i;

/** What to do instead, for a type and the one that it cannot become. */
const REMEDIES: Partial<Record<`${ValueType} ${ValueType}`, Remedy>> = {
  "annotations events": {
    goal: "count them in samples, by converting their recording with this file",
    option: "annotations",
  },
  "raw epochs": { goal: "cut it into epochs", call: "prepareEpochs" },
  "epochs evoked": { goal: "average them", call: "averageByCondition" },
};

/** What an output's name asks for: the value itself, or its annotations or events. */
function wantedType(name: string, given: ValueType, options: ConvertOptions): ValueType {
  const holds = (type: ValueType): boolean =>
    findWriter(name, type, { plugins: formatsOf(options) }) !== undefined;
  const word = /[-_]([a-z]+)\.\w+(\.gz)?$/.exec(name.toLowerCase())?.[1] ?? "";
  const named = Object.hasOwn(NAMED_TYPES, word) && NAMED_TYPES[word];
  if (named && (named === "annotations" || holds(named))) return named;
  if (holds(given) || CONTAINER_TYPES.some(holds)) return given;
  return holds("annotations") ? "annotations" : holds("events") ? "events" : given;
}

/** An event list is its codes, so it keeps a table's also where they do not go one to one with the names. */
function codedEvents(raw: Raw, { onNotice }: Job<ConvertOptions>): Events {
  let doCodesClash = false;
  const events = eventsFromAnnotations(raw, {
    onNotice(notice) {
      if (notice.code === "stated-codes-unused") doCodesClash = true;
      else onNotice(notice);
    },
  });
  return doCodesClash ? eventsFromAnnotations(raw, { eventId: "value", onNotice }) : events;
}

async function ofRecording(
  raw: Raw,
  type: ValueType,
  options: Job<ConvertOptions>,
): Promise<Value | undefined> {
  const { triggers } = options;
  const findTriggers = (): Promise<Events> =>
    findEvents(raw, { ...triggerOptionsIn(options), ...taskOf(options, "Finding triggers") });
  if (!triggers && !(type === "events" && hasOnlyTriggers(raw)))
    refuse(options, TRIGGER_READING_KEYS, "without ", term("triggers"));
  if (type === "events") return triggers || hasOnlyTriggers(raw) ? findTriggers() : codedEvents(raw, options);
  if (type !== "raw" && type !== "annotations") return undefined;
  const added = triggers && annotationsFromEvents(await findTriggers(), { firstSample: raw.firstSample });
  const marked = added ? raw.with({ annotations: raw.annotations.append(added.items) }) : raw;
  if (type === "raw") return marked;
  if (!triggers && hasOnlyTriggers(raw)) {
    const remedy = { goal: "take those of the trigger channel", option: "triggers", value: true };
    options.onNotice({ code: "triggers-unused", ...advised("No annotation marks an event.", remedy) });
  }
  return trackerAnnotations(marked);
}

/** A value as one of this type, or undefined when it has no such part. */
async function toType(
  value: Value,
  type: ValueType,
  options: Job<ConvertOptions>,
): Promise<Value | undefined> {
  if (value.type === "raw") return ofRecording(value, type, options);
  refuse(options, ["triggers", ...TRIGGER_READING_KEYS], `with ${KIND_NAMES[value.type]}`);
  if (value.type === type) return value;
  if (value.type === "events" && type === "annotations") {
    if (!value.sfreq) throw conflict(["Events count in samples. State their rate with ", term("sfreq"), "."]);
    return annotationsFromEvents(value);
  }
  if (type === "events") return "trials" in value ? value.trials?.events : undefined;
  return type === "annotations" && value.type === "epochs" ? value.annotations : undefined;
}

/**
 * Writes a source in the format that the output's name calls for, and returns the values that it wrote. A name for
 * annotations or events, such as `events.tsv` or `x-eve.fif`, takes those out of a recording.
 */
export async function convert(
  source: Source,
  output: Output,
  options: ConvertOptions = {},
): Promise<Value[]> {
  const job = takeOptions(options, CONVERT);
  const all = await openAll(source, ALL_TYPES, job);
  const ica = all.find((value) => isAttached(value, all));
  const isForIca = ica && ICA_NAME.test(outputName(output));
  const [first, ...others] = isForIca ? [ica] : all.filter((value) => value !== ica);
  await noteUncut(first, job);
  const type = wantedType(outputName(output), first.type, job);
  const converted = await toType(first, type, job);
  if (!converted) {
    const remedy = REMEDIES[`${first.type} ${type}`];
    throw new EpochalError(
      "wrong-kind",
      `It holds ${KIND_NAMES[first.type]}, which cannot become ${KIND_NAMES[type]}.`,
      {
        file: nameOf(source),
        facts: { found: [first.type], wanted: [type] },
        remedies: remedy ? [remedy] : [],
      },
    );
  }
  const values = type === first.type ? [converted, ...others] : [converted];
  const isBeside = ica && (type === "raw" || type === "epochs");
  const isKept =
    isBeside && findWriter(outputName(output), type, { plugins: formatsOf(job) })?.writeOptions?.ica;
  await saveValues(output, isKept ? [...values, ica] : values, job);
  if (isBeside && !isKept) {
    const remedy = { goal: "keep it", step: "convert the set to a name that ends in -ica.fif too" };
    job.onNotice({
      code: "not-kept",
      ...advised("The file has the data, but not their ICA.", remedy),
      facts: { lost: ["the ICA"] },
      place: { file: outputName(output) },
    });
  }
  if (first.type === "epochs" && type === "annotations" && /\.[ct]sv$/i.test(outputName(output))) {
    const problem =
      "The table holds the annotations of the recording that the epochs came from, and none of their data.";
    const remedy = { goal: "get a table of amplitudes", call: "takeMeasures" };
    job.onNotice({
      code: "not-kept",
      ...advised(problem, remedy),
      facts: { lost: ["the samples"] },
      place: { file: outputName(output) },
    });
  }
  return values;
}
