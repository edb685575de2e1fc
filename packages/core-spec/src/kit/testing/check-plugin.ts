import { EpochalError } from "../../diagnostics/errors.js";
import type { Declared } from "../../diagnostics/options/declared.js";
import { takeOptions } from "../../diagnostics/options/take.js";
import { openInput } from "../io/input.js";
import type { FormatPlugin } from "../plugins/plugin.js";
import { descriptorFaults } from "./descriptor.js";
import { type CheckOptions, type Finding, Inspection } from "./inspection.js";
import { checkFile, checkForeignFiles } from "./reading.js";
import { checkRoundTrips } from "./round-trips.js";
import { checkWriting } from "./writing.js";

const CHECK_PLUGIN: Declared<CheckOptions> = {
  of: "checkPlugin",
  keys: {
    files: true,
    values: true,
    fileName: true,
    tolerance: true,
    ignore: true,
    mutations: true,
    seed: true,
    timeout: true,
  },
};

/**
 * The ways in which a plugin breaks the contract: none, for a good one. It tries the descriptor, sniffing,
 * empty, foreign, cut and damaged files, bytes and blobs, round trips, overwriting, aborting and a full disk.
 */
export async function checkPlugin(plugin: FormatPlugin, options: CheckOptions = {}): Promise<Finding[]> {
  options = takeOptions(options, CHECK_PLUGIN);
  const faults = descriptorFaults(plugin);
  if (faults.length > 0) return faults.map((message) => ({ rule: "descriptor", message }));
  const inspection = new Inspection(plugin, options);
  const files = await Promise.all((options.files ?? []).map((file) => openInput(file)));
  if (!plugin.write && files.length === 0) {
    inspection.report("samples", "A plugin that does not write needs a valid file in `files`.");
  }
  await checkForeignFiles(inspection);
  for (const file of files) await checkFile(inspection, file);
  for (const { value, file } of plugin.write ? await checkRoundTrips(inspection) : []) {
    await checkFile(inspection, file);
    await checkWriting(inspection, value);
  }
  return inspection.findings;
}

/** As `checkPlugin`, but any finding throws a `broken-plugin` error that lists them all. */
export async function assertPlugin(plugin: FormatPlugin, options: CheckOptions = {}): Promise<void> {
  const findings = await checkPlugin(plugin, takeOptions(options, { ...CHECK_PLUGIN, of: "assertPlugin" }));
  if (findings.length === 0) return;
  const lines = findings.map(({ rule, message }) => `\n  ${rule}: ${message}`);
  throw new EpochalError("broken-plugin", `The plugin breaks the contract:${lines.join("")}`, {
    facts: { findings },
  });
}
