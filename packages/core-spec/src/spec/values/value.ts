import type { ValueType } from "../generated/kinds.js";
import type { Value } from "../generated/values.js";
import { expectType, hasType } from "./identity.js";
import type { TFR_TYPES } from "./kinds.js";

export type { AnyContainer } from "../generated/values.js";
export type { Value, ValueType };
export type ValueOf<Type extends ValueType> = Extract<Value, { type: Type }>;
export type AnyTFR = ValueOf<(typeof TFR_TYPES)[number]>;

/** Whether `value` is of one of these types. Use it in place of `instanceof`: package versions can meet. */
export function isValue<Type extends ValueType>(value: unknown, ...types: Type[]): value is ValueOf<Type> {
  return types.some((type) => hasType(value, type));
}

/** `value`, checked to be of one of these types. */
export function expectValue<Type extends ValueType>(value: unknown, ...types: Type[]): ValueOf<Type> {
  return expectType<Value>(value, ...types) as ValueOf<Type>;
}
