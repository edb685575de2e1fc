import { VALUE_TYPES } from "../../spec/generated/kinds.js";
import type { Value, ValueType } from "../../spec/values/value.js";
import type { ByteSource } from "../io/byte-source.js";
import { openInput } from "../io/input.js";
import { memoryOutput } from "../io/memory-output.js";
import { describeOutcome, type Inspection } from "./inspection.js";
import { lossesOf } from "./losses.js";
import { readFully } from "./reading.js";
import { samplesOf } from "./samples.js";

/** A value that a plugin has written. */
export interface Written {
  readonly value: Value;
  readonly file: ByteSource;
  readonly losses: readonly string[];
  readonly notices: readonly string[];
}

interface TripOptions {
  readonly mayRefuse?: boolean;
  /** A trip of a simpler value. A loss beyond its losses needs a notice beyond its notices. */
  readonly plain?: Written;
}

async function roundTrip(
  inspection: Inspection,
  what: string,
  values: readonly Value[],
  { mayRefuse = true, plain }: TripOptions = {},
): Promise<Written | undefined> {
  const [value] = values;
  const output = memoryOutput(inspection.nameFor(value));
  const notices: string[] = [];
  const written = await inspection.attempt(() =>
    inspection.plugin.write?.(output, values, { onNotice: ({ message }) => notices.push(message) }),
  );
  if (written.kind !== "done") {
    if (written.kind === "crashed" || !mayRefuse)
      inspection.report("round-trip", `Writing ${what} ${describeOutcome(written)}.`);
    if (output.files.size > 0)
      inspection.report("partial-output", `Writing ${what} fails, but leaves a file.`);
    return undefined;
  }
  const opened = await inspection.attempt(async () => openInput(await output.open()));
  const read = opened.kind === "done" ? await readFully(inspection, opened.result) : opened;
  if (opened.kind !== "done" || read.kind !== "done") {
    inspection.report(
      "round-trip",
      `Writing ${what} succeeds, but reading it back ${describeOutcome(read)}.`,
    );
    return undefined;
  }
  const back = read.result.filter(({ type }) => type === value.type);
  const losses =
    back.length < values.length
      ? [`a value of the type ${value.type}`]
      : await lossesOf(value, back[0], inspection.options);
  const newLosses = losses.filter((loss) => !plain?.losses.includes(loss));
  if (newLosses.length > 0 && notices.every((notice) => plain?.notices.includes(notice))) {
    inspection.report("round-trip", `Writing ${what} loses ${newLosses.join(", ")}, and no notice says so.`);
  }
  return { value, file: opened.result, losses, notices };
}

async function checkType(inspection: Inspection, type: ValueType): Promise<Written | undefined> {
  const [[name, value], ...variants] = samplesOf(type);
  const plain = await roundTrip(inspection, name, [value]);
  for (const [feature, variant] of variants) {
    await roundTrip(inspection, `${type} data with ${feature}`, [variant], { plain });
  }
  await roundTrip(inspection, `two values of the type ${type}`, [value, variants[0][1]], { plain });
  return plain;
}

/** Writes and reads back values of each type, and returns one written value per type and per given value. */
export async function checkRoundTrips(inspection: Inspection): Promise<Written[]> {
  const { writes = [] } = inspection.plugin;
  const results: (Written | undefined)[] = [];
  for (const type of writes) results.push(await checkType(inspection, type));
  for (const [index, value] of (inspection.options.values ?? []).entries()) {
    results.push(await roundTrip(inspection, `values[${index}]`, [value], { mayRefuse: false }));
  }
  const written = results.filter((result) => result !== undefined);
  for (const type of writes) {
    if (written.some(({ value }) => value.type === type)) continue;
    inspection.report(
      "samples",
      `No value of the type ${type} was written and read back. Pass one that fits in \`values\`.`,
    );
  }
  const other = VALUE_TYPES.find((type) => !writes.includes(type));
  if (other)
    await roundTrip(inspection, `${other} data, which \`writes\` does not list,`, [samplesOf(other)[0][1]]);
  return written;
}
