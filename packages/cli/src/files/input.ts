import { existsSync } from "node:fs";
import {
  type Annotations,
  type ByteSource,
  detectFormat,
  EpochalError,
  isEpochalError,
  isValue,
  type Montage,
  type Notice,
  openInput,
  type Raw,
  readValues,
  type Value,
  type ValueOf,
  type ValueType,
} from "@epochal/core-spec";
import { counted, quote, quoteList } from "@epochal/core-spec/plugin";
import { applyBidsCompanions, readMontage } from "@epochal/io-text";
import { setMontage } from "@epochal/signal";
import type { Option } from "commander";
import { standsFor } from "../arguments/meanings.js";
import { refuseFlags, UsageError } from "../arguments/usage-error.js";
import { option } from "../arguments/values.js";
import type { Context } from "../commands/command.js";
import { CONTAINER_TYPES, KIND_NAMES } from "./kinds.js";
import {
  edfOptions,
  eyelinkOptions,
  type ReaderFlags,
  readerOptions,
  reportUnusedTextFlags,
  textFlags,
  textOptions,
} from "./reader-flags.js";

export interface InputFlags extends ReaderFlags {
  readonly annotations?: string;
  readonly ignoreDates?: boolean;
  readonly montage?: string;
  readonly condition?: string;
  /** False with --no-bids. */
  readonly bids?: boolean;
  /** False refuses a file that has lost data, where others give what is whole. */
  readonly allowDamaged?: boolean;
  /** The file is not the command's input, so the flags may be meant for another. */
  readonly isPart?: boolean;
}

/** The notices that say that a file holds less data than it should. */
const DATA_MISSING = ["truncated-file", "corrupt-file", "missing-part"];

export function inputOptions(): Option[] {
  return [
    option("--annotations <file>", "use the annotations in this file in place of the recording's"),
    standsFor(option("--ignore-dates", "count those from the first sample, whatever date they state"), {
      option: "origTime",
      value: null,
    }),
    standsFor(
      option("--montage <name|file>", "electrode positions: 10-20, 10-10, an electrodes.tsv or a .locs file"),
      { call: "setMontage" },
    ),
    option("--condition <name>", "in a file of several averages, the one with this comment"),
    option("--label <column>", "in a table of events, the column that gives the descriptions"),
    ...textOptions(),
    ...edfOptions(),
    ...eyelinkOptions(),
    option("--no-bids", "do not read the events, channels and electrodes tables of a BIDS recording"),
  ].map((made) => made.helpGroup("Input:"));
}

/** For a command whose result would silently rest on a part of the data. */
export function allowDamagedOption(): Option {
  return option("--allow-damaged", "analyse what is whole in a file that is cut or damaged")
    .default(false)
    .helpGroup("Input:");
}

export function commentOf(value: Value): string {
  return "comment" in value ? value.comment : "";
}

export function checkAnnotationFlags(flags: InputFlags): void {
  if (flags.annotations === undefined) refuseFlags(flags, ["ignoreDates"], "without --annotations");
}

/** The values in a file of any format, with what the flags add. */
export async function readFile(path: string, flags: InputFlags, context: Context): Promise<Value[]> {
  const { terminal, plugins } = context;
  checkAnnotationFlags(flags);
  const source = await openInput(path);
  const format = await detectFormat(source, { plugins }).catch((error) => {
    if (!isEpochalError(error) || !/\.(eeg|dat|seg)$/i.test(path)) throw error;
    throw new EpochalError(
      error.code,
      "The format is not known. For BrainVision data, give the .vhdr header.",
      { file: path },
    );
  });
  const notices: Notice[] = [];
  const options = { ...readerOptions(format.name, flags), plugins: [format] };
  const all = await terminal.track(`Reading ${path}`, (task) =>
    readValues(source, { ...task, ...options, onNotice: (notice) => notices.push(notice) }),
  );
  const countsInSamples = ({ type }: Value): boolean =>
    type === "events" || (type === "annotations" && format.name === "brainvision");
  if (!all.some(countsInSamples)) refuseFlags(flags, ["sfreq"], "with this file. It does not resample");
  const damage = notices.find(({ code }) => DATA_MISSING.includes(code));
  if (damage && flags.allowDamaged === false) {
    throw new EpochalError(damage.code, damage.problem ?? damage.message, {
      remedies: [
        ...(damage.remedies ?? []),
        { goal: "analyse what is whole", option: "allowDamaged", value: true },
      ],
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
  let hasTables = false;
  for (let value of values) {
    if (value.type === "raw" && flags.bids !== false) {
      const alone = value;
      value = await withCompanions(alone, source, flags, context);
      hasTables = value !== alone;
    }
    if (flags.annotations !== undefined)
      value = await withAnnotations(
        needing(value, "--annotations", "raw"),
        flags.annotations,
        flags,
        context,
      );
    if (flags.montage !== undefined) {
      const montage = await montageOf(flags.montage, flags, context);
      value = setMontage(needing(value, "--montage", ...CONTAINER_TYPES), montage, {
        ...terminal.task,
        onMissing: "keep",
      });
    }
    completed.push(value);
  }
  const paths = [path, flags.annotations, flags.montage].flatMap((given) => given ?? []);
  if (!hasTables && !flags.isPart) reportUnusedTextFlags(paths, flags, terminal);
  return completed;
}

function needing<Type extends ValueType>(value: Value, flag: string, ...types: Type[]): ValueOf<Type> {
  if (isValue(value, ...types)) return value;
  throw new UsageError(`${flag} cannot be used with ${KIND_NAMES[value.type]}.`);
}

async function withCompanions(
  raw: Raw,
  source: ByteSource,
  flags: InputFlags,
  { terminal }: Context,
): Promise<Raw> {
  try {
    return await applyBidsCompanions(raw, source, { ...terminal.task, ...textFlags(flags) });
  } catch (error) {
    if (!isEpochalError(error) || error.code === "aborted") throw error;
    throw error.with({
      remedies: [...error.remedies, { goal: "read the recording alone", option: "bids", value: false }],
    });
  }
}

async function montageOf(
  name: string,
  flags: InputFlags,
  { terminal }: Context,
): Promise<Montage | "10-20" | "10-10"> {
  if (name === "10-20" || name === "10-10") return name;
  if (existsSync(name)) return readMontage(name, { ...terminal.task, ...textFlags(flags) });
  throw new EpochalError(
    "file-not-found",
    "There is no such file, and the built-in montages are 10-20 and 10-10.",
    { file: name },
  );
}

/** With the annotations of another file in place of its own. */
export async function withAnnotations(
  raw: Raw,
  path: string,
  flags: InputFlags,
  context: Context,
): Promise<Raw> {
  const { terminal } = context;
  const given = await readOne(
    path,
    ["annotations", "raw"],
    { ...textFlags(flags), bids: flags.bids, isPart: true },
    context,
  );
  const stated: Annotations = given.type === "raw" ? given.annotations : given;
  const annotations = flags.ignoreDates ? stated.with({ origTime: null, offset: null }) : stated;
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
