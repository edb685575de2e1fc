import {
  type FormatPlugin,
  findWriter,
  KIND_NAMES,
  type Output,
  type Table,
  type Value,
  type ValueType,
  writeValues,
} from "@epochal/core-spec";
import { type Declared, type Keys, passOn, takeOptions } from "@epochal/core-spec/diagnostics";
import { badArgument, checkChoice, writeContent } from "@epochal/core-spec/plugin";
import type { PowerAndItc } from "@epochal/tfr";
import type { Figure, PrintOptions, ReportContent } from "@epochal/viz";
import { type FormatChoice, formatsOf } from "../formats/all.js";
import { checkApplicable, type OwnOptions, optionsFor } from "../formats/own-options.js";
import { conflict, refuse } from "../options/conflicts.js";
import { type Job, type JobOptions, taskOf } from "../options/steps.js";
import { ALL_TYPES } from "./open.js";
import { valuesIn } from "./sources.js";
import { TABLE_NAME, tableContent } from "./tables.js";

/** What a job gives. */
export type Result = Value | readonly Value[] | PowerAndItc | Table | Figure | ReportContent;
export type ResultKind = ValueType | "table" | "figure" | "report";

export interface WritingOptions extends FormatChoice, JobOptions {
  /** Allows replacing an existing file. The default is false. */
  readonly overwrite?: boolean;
  /** The options of the format's writer, such as `splitSize` for FIF. */
  readonly writeOptions?: OwnOptions;
}

export interface SaveOptions extends WritingOptions, Omit<PrintOptions, "onNotice"> {
  /** The resolution of a PNG. The default is 192, and 300 with a width or a height. */
  readonly dpi?: number;
}

export const WRITING: Keys<WritingOptions> = { plugins: true, overwrite: true, writeOptions: true };
const SAVE: Declared<SaveOptions> = {
  of: "save",
  keys: { dpi: true, width: true, height: true, fontSize: true, font: true, ...WRITING },
};
const CHECK_SAVE: Declared<SaveOptions> = { ...SAVE, of: "checkSave" };

const [SVG, PDF] = [/\.svg$/i, /\.pdf$/i];

export function outputName(output: Output): string {
  if (typeof output === "string" || output instanceof URL) return String(output);
  if (typeof output?.name === "string") return output.name;
  throw badArgument("An output is a path, or a destination from memoryOutput().");
}

/** The format that the name calls for, and the options to give it. */
function writerFor(file: string, type: ValueType, options: WritingOptions): [FormatPlugin, OwnOptions] {
  const among = formatsOf(options);
  const format = findWriter(file, type, { plugins: among });
  if (!format) {
    const endings = among
      .filter(({ writes }) => writes?.includes(type))
      .flatMap(({ extensions, writeExtensions = extensions }) => writeExtensions);
    throw conflict(
      [
        `The name gives the format, and for ${KIND_NAMES[type]} it ends in ${[...new Set(endings)].join(", ")}.`,
      ],
      { file },
    );
  }
  const own = optionsFor(options.writeOptions, {
    side: "writeOptions",
    format,
    among,
    onNotice: options.onNotice,
  });
  checkApplicable(own, format, "writeOptions", [type]);
  return [format, own];
}

function checkOutput(file: string, kind: ResultKind, options: SaveOptions): void {
  if (kind !== "figure") refuse(options, ["dpi", "width", "height", "fontSize", "font"], "without a figure");
  if (kind === "table" || kind === "figure" || kind === "report")
    refuse(options, ["writeOptions"], `with a ${kind}`);
  if (kind === "figure" && SVG.test(file)) refuse(options, ["dpi"], "with an SVG");
  if (kind === "figure" && PDF.test(file)) refuse(options, ["dpi"], "with a PDF");
  if (kind === "figure" && !/\.(svg|png|pdf)$/i.test(file))
    throw conflict(["The name of a figure ends in .pdf, .svg or .png."], { file });
  if (kind === "table" && !TABLE_NAME.test(file))
    throw conflict(["The name of a table ends in .csv, .tsv or .arrow."], { file });
  if (kind === "report" && !/\.html?$/i.test(file))
    throw conflict(["The name of a report ends in .html."], { file });
}

/**
 * Refuses now what {@link save} would refuse after long work: a name that cannot hold this kind of result, and
 * options that its format has no use for. It does not look at the disk.
 */
export function checkSave(output: Output, kind: ResultKind, options: SaveOptions = {}): void {
  const job = takeOptions(options, CHECK_SAVE);
  checkChoice(kind, [...ALL_TYPES, "table", "figure", "report"], "kind");
  checkOutput(outputName(output), kind, job);
  if (kind !== "table" && kind !== "figure" && kind !== "report") writerFor(outputName(output), kind, job);
}

export async function saveValues(
  output: Output,
  values: readonly Value[],
  options: Job<WritingOptions>,
): Promise<void> {
  const file = outputName(output);
  const [format, own] = writerFor(file, values[0].type, options);
  const task = taskOf(options, `Writing ${file}`);
  await writeValues(
    output,
    values,
    passOn({ ...own, ...task, overwrite: options.overwrite, plugins: [format] }),
  );
}

async function figureContent(
  figure: Figure,
  file: string,
  options: Job<SaveOptions>,
): Promise<string | Uint8Array> {
  const { width, height, fontSize, dpi, signal, onNotice } = options;
  const { loadFont } = await import("@epochal/viz");
  const font =
    typeof options.font === "string" ? await loadFont(options.font, { signal, onNotice }) : options.font;
  const print = { width, height, fontSize, font, onNotice };
  if (PDF.test(file)) return figure.toPdf(print);
  // Given nothing but a width, an SVG would keep its proportions, and differ from the other two.
  return SVG.test(file)
    ? figure.toSvg({ ...print, height: height ?? (width === undefined ? undefined : "auto") })
    : figure.toPng({ ...print, dpi });
}

/** Writes the result of any job, in the format that the output's name calls for. The file appears whole or not at all. */
export async function save(output: Output, result: Result, options: SaveOptions = {}): Promise<void> {
  const job = takeOptions(options, SAVE);
  const file = outputName(output);
  if (typeof result !== "object" || result === null)
    throw badArgument("Give the output first, and then what to save.");
  const writing = { ...taskOf(job, `Writing ${file}`), overwrite: job.overwrite };
  if ("type" in result && result.type === "table") {
    checkOutput(file, "table", job);
    return writeContent(output, await tableContent(result, file), writing);
  }
  const values = valuesIn("power" in result && !("type" in result) ? [result.power, result.itc] : result);
  checkOutput(file, values?.[0].type ?? ("toSvg" in result ? "figure" : "report"), job);
  if (values) return saveValues(output, values, job);
  if ("toSvg" in result) return writeContent(output, await figureContent(result, file, job), writing);
  const { writeReport } = await import("@epochal/viz");
  return writeReport(output, result as ReportContent, writing);
}
