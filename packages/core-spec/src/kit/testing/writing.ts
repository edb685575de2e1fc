// A file appears whole or not at all, and replaces another only when told to.
import { withScratchFolder } from "#scratch";
import { EpochalError } from "../../diagnostics/errors.js";
import type { Value } from "../../spec/values/value.js";
import type { Destination } from "../io/destination.js";
import { openInput } from "../io/input.js";
import { memoryOutput } from "../io/memory-output.js";
import { type Output, type WriteOptions, writeContent } from "../io/output.js";
import { describeOutcome, type Inspection, type Outcome } from "./inspection.js";
import { readFully } from "./reading.js";

const OLDER_FILE = "An older file.";

function write(
  inspection: Inspection,
  output: Output,
  value: Value,
  options: WriteOptions = {},
): Promise<Outcome<unknown>> {
  return inspection.attempt(() => inspection.plugin.write?.(output, [value], { onNotice() {}, ...options }));
}

function failedWith(outcome: Outcome<unknown>, code: string): boolean {
  return outcome.kind === "refused" && outcome.code === code;
}

/** A destination that calls `onWrite` once bytes have gone in, and records how it was ended. */
function watchedOutput(name: string, onWrite: () => void): Destination & { readonly endings: string[] } {
  const output = memoryOutput(name);
  const endings: string[] = [];
  return {
    name,
    endings,
    async create(fileName) {
      const sink = await output.create(fileName);
      return {
        get size() {
          return sink.size;
        },
        write: (bytes) => sink.write(bytes).then(onWrite),
        writeAt: (offset, bytes) => sink.writeAt(offset, bytes).then(onWrite),
      };
    },
    commit: async () => void endings.push("commit"),
    abort: async () => void endings.push("abort"),
  };
}

async function checkInterruptions(inspection: Inspection, value: Value): Promise<void> {
  const controller = new AbortController();
  const fillDisk = (): never => {
    throw new EpochalError("disk-full", "The disk is full.");
  };
  const interruptions = [
    ["abort", "aborted", "is aborted midway", () => controller.abort(), { signal: controller.signal }],
    ["partial-output", "disk-full", "fills the disk", fillDisk, {}],
  ] as const;
  for (const [rule, code, what, onWrite, options] of interruptions) {
    const output = watchedOutput(inspection.nameFor(value), onWrite);
    const outcome = await write(inspection, output, value, options);
    const subject = `A write of ${value.type} data that ${what}`;
    if (!failedWith(outcome, code))
      inspection.report(rule, `${subject} ${describeOutcome(outcome)}, not with ${code}.`);
    if (output.endings.includes("commit") || !output.endings.includes("abort")) {
      inspection.report("partial-output", `${subject} does not discard its files. Use writeAtomically.`);
    }
  }
}

function checkPaths(inspection: Inspection, value: Value): Promise<void> {
  return withScratchFolder(async ({ pathOf, list }) => {
    const path = pathOf(inspection.nameFor(value));
    async function isUntouched(): Promise<boolean> {
      if ((await list()).length !== 1) return false;
      const file = await openInput(path, { allowEmpty: true });
      return new TextDecoder().decode(await file.read(0, file.size)) === OLDER_FILE;
    }
    await writeContent(path, OLDER_FILE);
    const refusal = await write(inspection, path, value);
    if (!failedWith(refusal, "output-exists") || !(await isUntouched())) {
      inspection.report(
        "overwrite",
        `Writing over a file without \`overwrite\` ${describeOutcome(refusal)}. It must fail with output-exists and touch nothing.`,
      );
      return;
    }
    const aborted = await write(inspection, path, value, { overwrite: true, signal: AbortSignal.abort() });
    if (!failedWith(aborted, "aborted") || !(await isUntouched())) {
      inspection.report(
        "abort",
        `Writing with an aborted signal ${describeOutcome(aborted)}. It must fail with aborted and touch nothing.`,
      );
    }
    const replaced = await write(inspection, path, value, { overwrite: true });
    const outcome =
      replaced.kind === "done"
        ? await readFully(inspection, await openInput(path, { allowEmpty: true }))
        : replaced;
    if (outcome.kind !== "done")
      inspection.report("overwrite", `Replacing a file and reading it ${describeOutcome(outcome)}.`);
  });
}

export async function checkWriting(inspection: Inspection, value: Value): Promise<void> {
  await checkInterruptions(inspection, value);
  await checkPaths(inspection, value);
}
