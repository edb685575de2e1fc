import type { ValueOf, ValueType } from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { checkChoice } from "@epochal/core-spec/plugin";
import { noteUncut } from "../deciding/epochs.js";
import { ALL_TYPES, openAll, openOne } from "./open.js";
import { INPUT, type InputOptions, type Source } from "./options.js";

export interface LoadOptions<Type extends ValueType = ValueType> extends InputOptions {
  /** The type or types of value that will do. Another is a `wrong-kind` error. The default is any. */
  readonly type?: Type | readonly Type[];
}

const LOAD: Declared<LoadOptions> = { of: "load", keys: { type: true, ...INPUT } };
const LOAD_ALL: Declared<LoadOptions> = { ...LOAD, of: "loadAll" };

function typesIn<Type extends ValueType>({ type = ALL_TYPES }: LoadOptions): Type[] {
  return [type].flat().map((one) => checkChoice(one, ALL_TYPES, "type") as Type);
}

/**
 * The value in a file of any format, with its BIDS tables and what the options add. Samples stay in the file until
 * they are needed. Of several conditions it takes the first, with a notice.
 */
export async function load<Type extends ValueType = ValueType>(
  source: Source,
  options: LoadOptions<Type> = {},
): Promise<ValueOf<Type>> {
  const job = takeOptions<LoadOptions>(options, LOAD);
  const value = await openOne(source, typesIn<Type>(job), job);
  await noteUncut(value, job);
  return value;
}

/** As {@link load}, with every condition of the file. */
export async function loadAll<Type extends ValueType = ValueType>(
  source: Source,
  options: LoadOptions<Type> = {},
): Promise<ValueOf<Type>[]> {
  const job = takeOptions<LoadOptions>(options, LOAD_ALL);
  const values = await openAll(source, typesIn<Type>(job), job);
  await noteUncut(values[0], job);
  return values;
}
