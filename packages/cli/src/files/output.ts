import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { EpochalError, summarise, type Value } from "@epochal/core-spec";
import { checkReplaceable, planOutput } from "@epochal/core-spec/node";
import { checkSave, type Result, type ResultKind, type SaveOptions, save } from "@epochal/pipeline";
import type { Option } from "commander";
import { option } from "../arguments/values.js";
import type { Context } from "../commands/command.js";

export interface OverwriteFlag {
  readonly overwrite?: boolean;
}

export interface OutputFlags extends OverwriteFlag, Pick<SaveOptions, "writeOptions"> {
  readonly out: string;
}

export function overwriteOption(): Option {
  return option("--overwrite", "replace files that exist");
}

export function outputOptions(what: string): Option[] {
  return [option("-o, --out <file>", what).makeOptionMandatory(), overwriteOption()];
}

/** Fails now for what the disk would refuse after the work. */
export function checkOutput(file: string, { overwrite = false }: OverwriteFlag): void {
  checkReplaceable(file, overwrite);
  if (!existsSync(dirname(file)))
    throw new EpochalError("file-not-found", "Its folder does not exist.", { file });
}

/** As `checkOutput`, where it is known what will be written. */
export function checkResult(
  file: string,
  kind: ResultKind,
  options: SaveOptions,
  { plugins, terminal }: Context,
): void {
  checkSave(file, kind, { ...options, ...terminal.task, plugins });
  checkOutput(file, options);
  planOutput(file, kind);
}

export function describeValues(values: readonly Value[]): string {
  return (values.length > 1 ? `${values.length} conditions, the first ` : "") + summarise(values[0]);
}

function describe(result: Result): string {
  if ("type" in result && result.type === "table") return String(result);
  if ("type" in result) return result.type === "figure" ? result.description : summarise(result);
  if ("length" in result) return describeValues(result);
  if ("itc" in result) return describeValues([result.power, result.itc]);
  return "a report to open in a browser";
}

/** Saves a result, and says what it wrote. */
export async function writeResult(
  file: string,
  result: Result,
  options: SaveOptions,
  { job, terminal }: Context,
): Promise<void> {
  await job((task) => save(file, result, { ...options, ...task }));
  terminal.print(`Wrote ${file}: ${describe(result)}`);
}
