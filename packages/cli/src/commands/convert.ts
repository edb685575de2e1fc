import {
  EpochalError,
  type Events,
  findWriter,
  type Rational,
  type Raw,
  type Value,
  type ValueType,
} from "@epochal/core-spec";
import { MARKS_EVENT } from "@epochal/core-spec/plugin";
import { trackerAnnotations } from "@epochal/eyetracking";
import { annotationsFromEvents, eventsFromAnnotations, findEvents } from "@epochal/signal";
import { standsFor } from "../arguments/meanings.js";
import { refuseFlags, UsageError } from "../arguments/usage-error.js";
import { option, rate } from "../arguments/values.js";
import { type InputFlags, inputOptions, readFile } from "../files/input.js";
import { CONTAINER_TYPES, KIND_NAMES } from "../files/kinds.js";
import { checkOutput, type OverwriteFlag, overwriteOption, writeFile } from "../files/output.js";
import type { CommandDefinition, Context } from "./command.js";

interface Flags extends InputFlags, OverwriteFlag {
  readonly sfreq?: Rational;
  readonly triggers?: boolean;
}

/** The endings by which MNE says what a file holds. */
const NAMED_TYPES: readonly (readonly [RegExp, ValueType])[] = [
  [/[-_]annot\.\w+(\.gz)?$/i, "annotations"],
  [/[-_]epo\.fif(\.gz)?$/i, "epochs"],
  [/[-_]ave\.fif(\.gz)?$/i, "evoked"],
];

/** What to do instead, for a type and the one that it cannot become. */
const ADVICE: Partial<Record<`${ValueType} ${ValueType}`, string>> = {
  "annotations events": " Convert their recording, and pass this file as --annotations.",
  "raw epochs": " Use epochal epochs.",
  "epochs evoked": " Use epochal average.",
};

/** What an output's name asks for: the value itself, or its annotations or events. */
function wantedType(name: string, given: ValueType, { plugins }: Context): ValueType {
  const holds = (type: ValueType): boolean => findWriter(name, type, { plugins }) !== undefined;
  const named = NAMED_TYPES.find(([ending]) => ending.test(name));
  if (named) return named[1];
  if (/[-_]eve\.\w+(\.gz)?$/i.test(name) && holds("events")) return "events";
  if (holds(given) || CONTAINER_TYPES.some(holds)) return given;
  return holds("annotations") ? "annotations" : holds("events") ? "events" : given;
}

function hasOnlyTriggers(raw: Raw): boolean {
  const marksEvents = raw.annotations.items.some(({ description }) => MARKS_EVENT.test(description));
  return raw.hasChannelType("stim") && !marksEvents;
}

function findTriggers(raw: Raw, { terminal }: Context): Promise<Events> {
  return terminal.track("Finding triggers", (task) => findEvents(raw, task));
}

/** A value as one of this type, or undefined when it has no such part. */
async function toType(
  value: Value,
  type: ValueType,
  flags: Flags,
  context: Context,
): Promise<Value | undefined> {
  if (value.type === "raw") return ofRecording(value, type, flags, context);
  refuseFlags(flags, ["triggers"], `with ${KIND_NAMES[value.type]}`);
  if (value.type === "events") {
    const events = value.with({ sfreq: flags.sfreq ?? value.sfreq });
    if (type !== "annotations") return type === "events" ? events : undefined;
    if (!events.sfreq) throw new UsageError("Events count in samples. State their rate with --sfreq.");
    return annotationsFromEvents(events);
  }
  if (value.type === type) return value;
  if (type === "events") return "trials" in value ? value.trials?.events : undefined;
  return type === "annotations" && value.type === "epochs" ? value.annotations : undefined;
}

async function ofRecording(
  raw: Raw,
  type: ValueType,
  { triggers }: Flags,
  context: Context,
): Promise<Value | undefined> {
  if (type === "events")
    return triggers || hasOnlyTriggers(raw) ? findTriggers(raw, context) : eventsFromAnnotations(raw);
  if (type !== "raw" && type !== "annotations") return undefined;
  const added =
    triggers && annotationsFromEvents(await findTriggers(raw, context), { firstSample: raw.firstSample });
  const marked = added ? raw.with({ annotations: raw.annotations.append(added.items) }) : raw;
  if (type === "raw") return marked;
  if (!triggers && hasOnlyTriggers(raw)) {
    const message = "No annotation marks an event. For those of the trigger channel, add --triggers.";
    context.terminal.notify({ code: "triggers-unused", message });
  }
  return trackerAnnotations(marked);
}

export const convert: CommandDefinition<Flags> = {
  usage: "convert <in> <out>",
  summary:
    "Write a file in the format that the output's name gives. A name for annotations or events takes those out of a recording.",
  example: "convert demo_raw.fif events.tsv",
  options: () => [
    overwriteOption(),
    standsFor(
      option(
        "--triggers",
        "add the trigger channel's events to the annotations; in an event list, take only those",
      ),
      { call: "findEvents" },
    ),
    option("--sfreq <hz>", "the rate that an event list or a marker file counts at", rate),
    ...inputOptions(),
  ],
  async run([input, output], flags, context) {
    checkOutput(output, flags);
    const values = await readFile(input, flags, context);
    const [first, ...others] = values;
    const type = wantedType(output, first.type, context);
    const converted = await toType(first, type, flags, context);
    if (!converted) {
      const advice = ADVICE[`${first.type} ${type}`] ?? "";
      const reason = `The file holds ${KIND_NAMES[first.type]}, which cannot become ${KIND_NAMES[type]}.${advice}`;
      throw new EpochalError("wrong-kind", reason, { file: input });
    }
    await writeFile(output, type === first.type ? [converted, ...others] : [converted], flags, context);
  },
};
