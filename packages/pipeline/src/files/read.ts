// One file through the reader of its format.
import {
  type ByteSource,
  detectFormat,
  EpochalError,
  type FormatPlugin,
  type Notice,
  Rational,
  readValues,
  type Value,
} from "@epochal/core-spec";
import { passOn } from "@epochal/core-spec/diagnostics";
import { formatsOf } from "../formats/all.js";
import { gazeFormatsOf } from "../formats/gaze-table.js";
import { checkApplicable, declares, type OwnOptions, optionsFor } from "../formats/own-options.js";
import { refuse, unusable } from "../options/conflicts.js";
import { type Job, taskOf } from "../options/steps.js";
import type { InputOptions } from "./options.js";

/** The notices that say that a file holds less data than it should. */
const DATA_MISSING = ["truncated-file", "corrupt-file", "missing-part"];

export interface Reading {
  readonly values: readonly Value[];
  /** Both are missing for values that were in hand. */
  readonly file?: ByteSource;
  readonly format?: FormatPlugin;
}

/** A tracker's own format takes the screen, since it needs it for its units and events. */
export function takesScreen(format: FormatPlugin | undefined): boolean {
  return format !== undefined && declares(format, "readOptions", "screen");
}

/** The rate as the reader takes it. An option without help is for programs, and means something else. */
function rateFor(format: FormatPlugin, { sfreq }: InputOptions): OwnOptions | undefined {
  const described = format.readOptions?.sfreq;
  if (sfreq === undefined || !described?.help) return undefined;
  const rate = Rational.from(sfreq);
  return { sfreq: described.kind === "fraction" ? rate : rate.toNumber() };
}

/** A reader that is told the trigger channels can give their codes as they are stored. */
export function triggerChannelsFor(
  format: FormatPlugin | undefined,
  { stimChannel }: Pick<InputOptions, "stimChannel">,
): OwnOptions | undefined {
  const isTaken = stimChannel !== undefined && format && declares(format, "readOptions", "stimChannel");
  return isTaken ? { stimChannel: [stimChannel].flat() } : undefined;
}

export function refuseRate(options: InputOptions): void {
  refuse(options, ["sfreq"], "with this input. It does not resample");
}

function checkWhole(notices: readonly Notice[], file: string): void {
  const damage = notices.find(
    ({ code, facts = {} }) => DATA_MISSING.includes(code) && !("samplesWhole" in facts),
  );
  if (!damage) return;
  const { code, message, problem = message, facts, remedies = [], place } = damage;
  throw new EpochalError(code, problem, {
    file,
    ...place,
    facts,
    remedies: [...remedies, { goal: "analyse what is whole", option: "allowDamaged", value: true }],
  });
}

/** `shared` names the reader's options that another file of the job has a use for. */
export async function readFile(
  file: ByteSource,
  options: Job<InputOptions>,
  shared: readonly string[],
): Promise<Reading> {
  const { gaze, screen, readOptions, onNotice } = options;
  const format = await detectFormat(file, { plugins: gaze ? gazeFormatsOf(options) : formatsOf(options) });
  const among = formatsOf(options);
  const own = optionsFor(readOptions, { side: "readOptions", format, among, shared, onNotice });
  const rate = rateFor(format, options);
  if (!rate && (gaze || format.reads?.includes("events") === false)) refuseRate(options);
  if (gaze && takesScreen(format)) {
    refuse(options, ["montage", "condition"], "with a text file of gaze");
    if (readOptions?.label !== undefined && !declares(format, "readOptions", "label"))
      throw unusable(["readOptions.label"], "with a text file of gaze");
  }

  // Notices wait, since one of damage may become the error. Those of a later, lazy read do not.
  let held: Notice[] | undefined = [];
  const values = await readValues(
    file,
    passOn({
      ...format.lenientOptions,
      ...(gaze && declares(format, "readOptions", "preferGaze") && { preferGaze: true }),
      ...own,
      ...rate,
      ...triggerChannelsFor(format, options),
      ...(screen && takesScreen(format) && { screen }),
      ...taskOf(options, `Reading ${file.name}`),
      onNotice: (notice: Notice) => (held ? held.push(notice) : onNotice(notice)),
      plugins: [format],
    }),
  );
  const notices = held;
  held = undefined;
  const types = values.map(({ type }) => type);
  if (types.length === 0)
    throw new EpochalError("empty-file", "The file holds nothing.", { file: file.name });
  checkApplicable(own, format, "readOptions", types);
  const isRateUsed = rate && (format.readOptions?.sfreq.only ?? types).some((type) => types.includes(type));
  if (!isRateUsed && !types.includes("events")) refuseRate(options);
  if (options.allowDamaged === false) checkWhole(notices, file.name);
  for (const notice of notices) onNotice(notice);
  return { values, file, format };
}
