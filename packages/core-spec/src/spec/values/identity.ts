import { badArgument } from "../../diagnostics/errors.js";
import type { FloatArray } from "../arrays/array.js";
import { canonicalJson } from "./json.js";
import { Printable } from "./printable.js";

export async function sha256(bytes: Uint8Array): Promise<string> {
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", bytes as Uint8Array<ArrayBuffer>));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** SHA-256 of the canonical JSON of `content`, in hexadecimal. */
export function hashJson(content: unknown): Promise<string> {
  return sha256(new TextEncoder().encode(canonicalJson(content)));
}

/** SHA-256 of numbers as little-endian doubles, in which every NaN is the same one and -0 is 0. */
export function hashNumbers(numbers: FloatArray): Promise<string> {
  const view = new DataView(new ArrayBuffer(numbers.length * 8));
  for (let i = 0; i < numbers.length; i++) {
    if (Number.isNaN(numbers[i])) view.setUint32(i * 8 + 4, 0x7ff80000, true);
    else view.setFloat64(i * 8, numbers[i] + 0, true);
  }
  return sha256(new Uint8Array(view.buffer));
}

/** Whether `value` is an Epochal value of this type, from any version of this package. */
export function hasType<Value extends { readonly type: string }>(
  value: unknown,
  type: Value["type"],
): value is Value {
  const candidate = value as { type?: unknown; contentHash?: unknown } | null | undefined;
  return candidate?.type === type && typeof candidate.contentHash === "function";
}

/** `value`, checked to be of one of these types. It is for the classes, on which `expectValue` rests. */
export function expectType<Value extends { readonly type: string }>(
  value: unknown,
  ...types: Value["type"][]
): Value {
  if (types.some((type) => hasType(value, type))) return value as Value;
  const given = value instanceof Promise ? "a promise: await it" : (value as Value | null)?.type;
  throw badArgument(`This takes a value of type ${types.join(" or ")}, but got ${given ?? typeof value}.`);
}

/** A value whose whole content is its JSON form. */
export abstract class JsonBacked extends Printable {
  abstract readonly type: string;

  /** The wire form. */
  abstract toJSON(): object;

  /** Whether the other is of the same type and has the same wire form. */
  equals(other: unknown): boolean {
    return hasType(other, this.type) && canonicalJson(this) === canonicalJson(other);
  }

  /** 64 hexadecimal digits that depend on the content alone, in any process and on any platform. */
  contentHash(): Promise<string> {
    return hashJson(this);
  }
}
