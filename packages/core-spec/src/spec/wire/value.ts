import { EpochalError } from "../../diagnostics/errors.js";
import type { DataSource } from "../arrays/source.js";
import { CONTAINER_BUILDERS, JSON_BUILDERS } from "../generated/kind-tables.js";
import { JSON_TYPES } from "../generated/kinds.js";
import { throwFirstError } from "../validation/issues.js";
import { validate } from "../validation/validate.js";
import type { AnyContainer, Value } from "../values/value.js";

export type HeaderJson = ReturnType<AnyContainer["toJSON"]>;

/** A container from its header, which must be valid, and its data. */
export function buildContainer(header: HeaderJson, data: DataSource): AnyContainer {
  return CONTAINER_BUILDERS[header.type](header as never, data);
}

/**
 * A value of any kind but a container from its wire form, as `JSON.parse` gives it. An invalid document throws
 * its first error.
 */
export function valueFromJson(document: unknown): Exclude<Value, AnyContainer> {
  throwFirstError(validate(document));
  const { type } = document as { type: string };
  const known = JSON_TYPES.find((candidate) => candidate === type);
  if (known) return JSON_BUILDERS[known](document as never);
  const reason = `This is a document of the type "${type}", not ${JSON_TYPES.join(" or ")}.`;
  throw new EpochalError("unsupported", reason);
}
