// Arguments and results as JSON. Whatever JSON lacks is a list that starts with a tag, and so is a list.

import { EpochalError } from "../diagnostics/errors.js";
import { LIMITS } from "../limits.js";
import { Annotation } from "../spec/annotations/annotation.js";
import { allocateArray } from "../spec/arrays/array.js";
import { arraySource } from "../spec/arrays/source.js";
import { Trials } from "../spec/events/trials.js";
import { JSON_BUILDERS } from "../spec/generated/kind-tables.js";
import { Rational } from "../spec/time/rational.js";
import { hasType } from "../spec/values/identity.js";
import type { Json } from "../spec/values/json.js";
import type { AnyContainer } from "../spec/values/value.js";
import { buildAnnotation } from "../spec/wire/annotations.js";
import { trialsInit } from "../spec/wire/containers.js";
import { buildInfo } from "../spec/wire/info.js";
import { buildTable } from "../spec/wire/table.js";
import { buildContainer, type HeaderJson } from "../spec/wire/value.js";

/** What a tree refers to by index, as it is too large to spell out. */
export type Attachment = AnyContainer | Uint8Array;

const TYPED_ARRAYS = {
  Int8Array,
  Uint8Array,
  Uint8ClampedArray,
  Int16Array,
  Uint16Array,
  Int32Array,
  Uint32Array,
  Float32Array,
  Float64Array,
  BigInt64Array,
  BigUint64Array,
};

/** How the parts of values are made from their wire forms. */
const PART_BUILDERS: Readonly<Record<string, (wire: never) => unknown>> = {
  annotation: buildAnnotation,
  info: buildInfo,
  table: buildTable,
  trials: (wire) => new Trials(trialsInit(wire)),
};

/** How to make again what has this tag. A container needs its data too, and has no builder here. */
function builderOf(tag: string): ((wire: never) => unknown) | undefined {
  const tables: (typeof PART_BUILDERS)[] = [PART_BUILDERS, JSON_BUILDERS];
  return tables.find((builders) => Object.hasOwn(builders, tag))?.[tag];
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  return (
    typeof value === "object" &&
    value !== null &&
    [Object.prototype, null].includes(Object.getPrototypeOf(value))
  );
}

function mapValues<From, To>(
  object: Readonly<Record<string, From>>,
  change: (value: From) => To,
): Record<string, To> {
  return Object.fromEntries(Object.entries(object).map(([name, value]) => [name, change(value)]));
}

function valueTag(value: object): string | undefined {
  if (value instanceof Annotation) return "annotation";
  if (value instanceof Trials) return "trials";
  const { type } = value as { type: string };
  return hasType(value, type) ? type : undefined;
}

/** The tree of a value, with its large parts added to `attachments`. Anything else is `not-storable`. */
export function toTree(value: unknown, attachments: Attachment[], depth = 0): Json {
  const inner = (part: unknown): Json => toTree(part, attachments, depth + 1);
  if (typeof value === "string" || typeof value === "boolean" || value === null) return value;
  if (typeof value === "number") {
    return Object.is(value, -0) ? ["number", "-0"] : Number.isFinite(value) ? value : ["number", `${value}`];
  }
  if (value === undefined) return ["undefined"];
  if (typeof value === "bigint") return ["bigint", `${value}`];
  if (depth > 2 * LIMITS.nesting)
    throw new EpochalError("not-storable", "it holds itself, or is nested too deep");
  if (Array.isArray(value)) return ["list", Array.from(value, inner)];
  if (isPlainObject(value)) return mapValues(value, inner);
  if (value instanceof Map) return ["map", inner([...value])];
  if (value instanceof Set) return ["set", inner([...value])];
  if (value instanceof Date) return ["date", inner(value.getTime())];
  if (ArrayBuffer.isView(value) && !(value instanceof DataView)) {
    const bytes = new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
    return ["typed", (value as Uint8Array)[Symbol.toStringTag], attachments.push(bytes) - 1];
  }
  if ((value as Rational).type === "rational") return ["rational", `${value}`];
  const tag = typeof value === "object" ? valueTag(value) : undefined;
  if (tag === undefined) {
    throw new EpochalError("not-storable", `it holds a ${value.constructor?.name ?? typeof value}`);
  }
  const container = value as AnyContainer;
  const wire = inner(container.toJSON());
  if (builderOf(tag)) return [tag, wire];
  return ["container", wire, attachments.push(container) - 1, container.source.dtype];
}

/** The value of a tree. It shares no memory with `blocks`, which has the bytes of each attachment. */
export function fromTree(tree: Json, blocks: readonly Uint8Array[]): unknown {
  const inner = (part: Json): never => fromTree(part, blocks) as never;
  if (typeof tree !== "object" || tree === null) return tree;
  if (!Array.isArray(tree)) return mapValues(tree as Record<string, Json>, inner);
  const [tag, content, index, dtype] = tree;
  switch (tag) {
    case "undefined":
      return undefined;
    case "number":
      return Number(content);
    case "bigint":
      return BigInt(content);
    case "rational":
      return Rational.from(content);
    case "list":
      return content.map(inner);
    case "map":
      return new Map(inner(content));
    case "set":
      return new Set(inner(content));
    case "date":
      return new Date(inner(content));
    case "typed":
      return new TYPED_ARRAYS[content as keyof typeof TYPED_ARRAYS](new Uint8Array(blocks[index]).buffer);
    case "container": {
      const header = fromTree(content, blocks) as HeaderJson;
      const array = allocateArray({ shape: header.shape, complex: header.complex, dtype });
      new Uint8Array(array.data.buffer).set(blocks[index]);
      return buildContainer(header, arraySource(array));
    }
    default: {
      const build = builderOf(tag);
      if (!build) throw new EpochalError("not-storable", `it holds a ${tag}`);
      return build(inner(content));
    }
  }
}
