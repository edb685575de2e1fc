import { existsSync } from "node:fs";
import { dirname } from "node:path";
import {
  EpochalError,
  findWriter,
  isEpochalError,
  summarise,
  type Value,
  type ValueType,
  type WriteOptions,
  writeValues,
} from "@epochal/core-spec";
import { writeContent } from "@epochal/core-spec/plugin";
import type { Figure } from "@epochal/viz";
import type { Option } from "commander";
import { refuseFlags, UsageError } from "../arguments/usage-error.js";
import { option } from "../arguments/values.js";
import type { Context } from "../commands/command.js";
import { KIND_NAMES } from "./kinds.js";

export interface OverwriteFlag {
  readonly overwrite?: boolean;
}

export interface OutputFlags extends OverwriteFlag {
  readonly out: string;
}

export function overwriteOption(): Option {
  return option("--overwrite", "replace files that exist");
}

export function outputOptions(what: string): Option[] {
  return [option("-o, --out <file>", what).makeOptionMandatory(), overwriteOption()];
}

function alreadyThere(file: string | undefined): EpochalError {
  return new EpochalError("output-exists", "The file exists. Add --overwrite to replace it.", { file });
}

/** Fails now for what would fail after the work. */
export function checkOutput(file: string, { overwrite }: OverwriteFlag): void {
  if (!overwrite && existsSync(file)) throw alreadyThere(file);
  if (!existsSync(dirname(file)))
    throw new EpochalError("file-not-found", "Its folder does not exist.", { file });
}

export function checkFormat(file: string, type: ValueType, { plugins }: Context): void {
  if (findWriter(file, type, { plugins })) return;
  const extensions = plugins
    .filter(({ writes }) => writes?.includes(type))
    .flatMap((plugin) => plugin.extensions.slice(0, 2))
    .filter((extension) => extension !== ".vmrk");
  throw new UsageError(
    `${file}: The name gives the format, and for ${KIND_NAMES[type]} it ends in ${extensions.join(", ")}.`,
  );
}

export function checkFigureOutput(file: string, flags: OverwriteFlag & { dpi?: number }): void {
  if (/\.svg$/i.test(file)) refuseFlags(flags, ["dpi"], "with an SVG");
  if (!/\.(svg|png)$/i.test(file))
    throw new UsageError(`${file}: The name of a figure ends in .svg or .png.`);
  checkOutput(file, flags);
}

/** Runs a writer under a progress bar, and says what it wrote. */
export async function writing(
  file: string,
  what: string,
  { overwrite }: OverwriteFlag,
  { terminal }: Context,
  write: (options: WriteOptions) => Promise<unknown>,
): Promise<void> {
  try {
    await terminal.track(`Writing ${file}`, (task) => write({ ...task, overwrite }));
  } catch (error) {
    // A companion file that is in the way is found only by the writer.
    throw isEpochalError(error) && error.code === "output-exists" ? alreadyThere(error.place.file) : error;
  }
  terminal.print(`Wrote ${file}: ${what}`);
}

export function writeFile(
  file: string,
  values: readonly Value[],
  flags: OverwriteFlag,
  context: Context,
): Promise<void> {
  checkFormat(file, values[0].type, context);
  const what =
    values.length > 1
      ? `${values.length} conditions, the first ${summarise(values[0])}`
      : summarise(values[0]);
  return writing(file, what, flags, context, (options) =>
    writeValues(file, values, { ...options, plugins: context.plugins }),
  );
}

export async function writeFigure(
  file: string,
  figure: Figure,
  flags: OverwriteFlag & { dpi?: number },
  context: Context,
): Promise<void> {
  const content = /\.svg$/i.test(file) ? figure.toSvg() : await figure.toPng({ dpi: flags.dpi });
  await writing(file, figure.description, flags, context, (options) => writeContent(file, content, options));
}
