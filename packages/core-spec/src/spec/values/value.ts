import type { Annotations } from "../annotations/annotations.js";
import type { AverageTFR } from "../containers/average-tfr.js";
import type { Epochs } from "../containers/epochs.js";
import type { EpochsTFR } from "../containers/epochs-tfr.js";
import type { Evoked } from "../containers/evoked.js";
import type { Raw } from "../containers/raw.js";
import type { RawTFR } from "../containers/raw-tfr.js";
import type { Spectrum } from "../containers/spectrum.js";
import type { Events } from "../events/events.js";
import { expectType, hasType } from "./identity.js";

export type AnyTFR = RawTFR | EpochsTFR | AverageTFR;
/** A value with channels and data. */
export type AnyContainer = Raw | Epochs | Evoked | Spectrum | AnyTFR;
/** What a file can hold. */
export type Value = Annotations | Events | AnyContainer;
export type ValueType = Value["type"];
export type ValueOf<Type extends ValueType> = Extract<Value, { type: Type }>;

/** Whether `value` is of one of these types. Use it in place of `instanceof`: package versions can meet. */
export function isValue<Type extends ValueType>(value: unknown, ...types: Type[]): value is ValueOf<Type> {
  return types.some((type) => hasType(value, type));
}

/** `value`, checked to be of one of these types. */
export function expectValue<Type extends ValueType>(value: unknown, ...types: Type[]): ValueOf<Type> {
  return expectType<Value>(value, ...types) as ValueOf<Type>;
}
