import {
  type Annotations,
  counted,
  EpochalError,
  isValue,
  type Notice,
  openInput,
  quote,
  quoteList,
  type Raw,
  readValues,
  type Value,
  type ValueOf,
  type ValueType,
} from "@epochal/core-spec";
import { applyBidsCompanions, readMontage } from "@epochal/io-text";
import { setMontage } from "@epochal/signal";
import type { Option } from "commander";
import { UsageError } from "../arguments/usage-error.js";
import { option } from "../arguments/values.js";
import type { Context } from "../commands/command.js";
import { CONTAINER_TYPES, KIND_NAMES } from "./kinds.js";

export interface InputFlags {
  readonly annotations?: string;
  readonly montage?: string;
  readonly condition?: string;
  readonly label?: string;
  readonly encoding?: string;
  readonly decimal?: string;
  /** False with --no-bids. */
  readonly bids?: boolean;
  /** False refuses a file that has lost data, where others give what is whole. */
  readonly allowDamaged?: boolean;
}

/** The notices that say that a file holds less data than it should. */
const DATA_MISSING = ["truncated-file", "corrupt-file", "missing-part"];

export function inputOptions(): Option[] {
  return [
    option("--annotations <file>", "use the annotations in this file in place of the recording's"),
    option("--montage <name|file>", "electrode positions: 10-20, 10-10, an electrodes.tsv or a .locs file"),
    option("--condition <name>", "in a file of several averages, the one with this comment"),
    option("--label <column>", "in a table of events, the column that gives the descriptions"),
    option("--encoding <name>", "of a text file that is neither Unicode nor Windows-1252, as in shift_jis"),
    option("--decimal <mark>", "of a table whose numbers can be read in two ways", [".", ","]),
    option("--no-bids", "do not read the events, channels and electrodes tables of a BIDS recording"),
  ].map((made) => made.helpGroup("Input:"));
}

/** For a command whose result would silently rest on a part of the data. */
export function allowDamagedOption(): Option {
  return option("--allow-damaged", "analyse what is whole in a file that is cut or damaged")
    .default(false)
    .helpGroup("Input:");
}

/** The options that readers of text take. The others ignore them. */
function textFlags({
  label,
  encoding,
  decimal,
}: InputFlags): Pick<InputFlags, "label" | "encoding" | "decimal"> {
  return { label, encoding, decimal };
}

export function commentOf(value: Value): string {
  return "comment" in value ? value.comment : "";
}

/** The values in a file of any format, with what the flags add. */
export async function readFile(path: string, flags: InputFlags, context: Context): Promise<Value[]> {
  const { terminal, plugins } = context;
  const source = await openInput(path);
  const notices: Notice[] = [];
  const text = textFlags(flags);
  const all = await terminal.track(`Reading ${path}`, (task) =>
    readValues(source, { ...task, ...text, plugins, onNotice: (notice) => notices.push(notice) }),
  );
  const damage = notices.find(({ code }) => DATA_MISSING.includes(code));
  if (damage && flags.allowDamaged === false) {
    throw new EpochalError(damage.code, `${damage.message} To analyse what is whole, add --allow-damaged.`, {
      file: path,
      ...damage.place,
    });
  }
  for (const notice of notices) terminal.notify(notice);

  const values = all.filter((value) => flags.condition === undefined || commentOf(value) === flags.condition);
  if (values.length === 0) {
    const reason = `There is no condition ${quote(flags.condition)}. There are: ${quoteList(all.map(commentOf).filter(Boolean))}.`;
    throw new EpochalError("unknown-condition", reason, { file: path });
  }
  const completed: Value[] = [];
  for (let value of values) {
    if (value.type === "raw" && flags.bids !== false)
      value = await applyBidsCompanions(value, source, { ...terminal.task, ...text });
    if (flags.annotations !== undefined)
      value = await withAnnotations(needing(value, "--annotations", "raw"), flags.annotations, text, context);
    if (flags.montage !== undefined) {
      const montage =
        flags.montage === "10-20" || flags.montage === "10-10"
          ? flags.montage
          : await readMontage(flags.montage, terminal.task);
      value = setMontage(needing(value, "--montage", ...CONTAINER_TYPES), montage, {
        ...terminal.task,
        onMissing: "keep",
      });
    }
    completed.push(value);
  }
  return completed;
}

function needing<Type extends ValueType>(value: Value, flag: string, ...types: Type[]): ValueOf<Type> {
  if (isValue(value, ...types)) return value;
  throw new UsageError(`${flag} cannot be used with ${KIND_NAMES[value.type]}.`);
}

async function withAnnotations(raw: Raw, path: string, flags: InputFlags, context: Context): Promise<Raw> {
  const { terminal } = context;
  const given = await readOne(path, ["annotations", "raw"], flags, context);
  const annotations: Annotations = given.type === "raw" ? given.annotations : given;
  const replaced = raw.setAnnotations(annotations, terminal.task);
  if (raw.annotations.length > 0) {
    const message = `Its ${counted(annotations.length, "annotation")} replace the recording's ${raw.annotations.length}.`;
    terminal.notify({ code: "annotations-replaced", message, place: { file: path } });
  }
  return replaced;
}

/** The values of a file, which must be of these types. */
export async function readAll<Type extends ValueType>(
  path: string,
  types: readonly Type[],
  flags: InputFlags,
  context: Context,
): Promise<ValueOf<Type>[]> {
  const values = await readFile(path, flags, context);
  const fitting = values.filter((value) => isValue(value, ...types));
  if (fitting.length > 0) return fitting;
  const wanted = new Intl.ListFormat("en-GB", { type: "disjunction" }).format(
    types.map((type) => KIND_NAMES[type]),
  );
  throw new EpochalError(
    "wrong-kind",
    `The file holds ${KIND_NAMES[values[0].type]}, but this needs ${wanted}.`,
    { file: path },
  );
}

/** The one value of a file. Of several, the first is taken, with a notice. */
export async function readOne<Type extends ValueType>(
  path: string,
  types: readonly Type[],
  flags: InputFlags,
  context: Context,
): Promise<ValueOf<Type>> {
  const [first, ...others] = await readAll(path, types, flags, context);
  if (others.length > 0) {
    const message = `Took ${quote(commentOf(first))}. --condition chooses another: ${quoteList(others.map(commentOf))}.`;
    context.terminal.notify({ code: "first-of-several", message, place: { file: path } });
  }
  return first;
}
