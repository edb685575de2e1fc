import {
  type Annotations,
  EpochalError,
  type Events,
  findWriter,
  type Rational,
  type Value,
  type ValueType,
} from "@epochal/core-spec";
import { trackerAnnotations } from "@epochal/eyetracking";
import { annotationsFromEvents, eventsFromAnnotations, findEvents } from "@epochal/signal";
import { UsageError } from "../arguments/usage-error.js";
import { option, rational } from "../arguments/values.js";
import { type InputFlags, inputOptions, readFile } from "../files/input.js";
import { CONTAINER_TYPES, KIND_NAMES } from "../files/kinds.js";
import { checkOutput, type OverwriteFlag, overwriteOption, writeFile } from "../files/output.js";
import type { CommandDefinition, Context } from "./command.js";

interface Flags extends InputFlags, OverwriteFlag {
  readonly sfreq?: Rational;
}

/** What an output's name asks for: the value itself, or its annotations or events. */
function wantedType(name: string, given: ValueType, { plugins }: Context): ValueType {
  const holds = (type: ValueType): boolean => findWriter(name, type, { plugins }) !== undefined;
  if (/[-_]annot\.\w+(\.gz)?$/i.test(name)) return "annotations";
  if (/[-_]eve\.\w+(\.gz)?$/i.test(name) && holds("events")) return "events";
  if (holds(given) || CONTAINER_TYPES.some(holds)) return given;
  return holds("annotations") ? "annotations" : holds("events") ? "events" : given;
}

function toAnnotations(value: Value, { sfreq }: Flags): Annotations | undefined {
  if (value.type === "raw") return trackerAnnotations(value);
  if (value.type !== "events") return value.type === "epochs" ? value.annotations : undefined;
  if (!sfreq && !value.sfreq) throw new UsageError("Events count in samples. State their rate with --sfreq.");
  return annotationsFromEvents(value, { sfreq });
}

async function toEvents(value: Value, { terminal }: Context): Promise<Events | undefined> {
  if (value.type !== "raw") return "trials" in value ? value.trials?.events : undefined;
  const hasMarks = value.annotations.items.some(({ description }) => !/^(bad|edge)/i.test(description));
  if (hasMarks || !value.hasChannelType("stim")) return eventsFromAnnotations(value);
  return terminal.track("Finding triggers", (task) => findEvents(value, task));
}

export const convert: CommandDefinition<Flags> = {
  usage: "convert <in> <out>",
  summary:
    "Write a file in the format that the output's name gives. A name for annotations or events takes those out of a recording.",
  example: "convert demo_raw.fif events.tsv",
  options: () => [
    overwriteOption(),
    option("--sfreq <hz>", "the rate of an event list that becomes annotations", rational),
    ...inputOptions(),
  ],
  async run([input, output], flags, context) {
    checkOutput(output, flags);
    const values = await readFile(input, flags, context);
    const [first] = values;
    const type = wantedType(output, first.type, context);
    if (type === first.type) return writeFile(output, values, flags, context);
    const part = type === "events" ? await toEvents(first, context) : toAnnotations(first, flags);
    if (!part) {
      const hint =
        first.type === "annotations" ? " Convert their recording, and pass this file as --annotations." : "";
      throw new EpochalError(
        "wrong-kind",
        `The file holds ${KIND_NAMES[first.type]}, which cannot become ${KIND_NAMES[type]}.${hint}`,
        { file: input },
      );
    }
    await writeFile(output, [part], flags, context);
  },
};
