import { badArgument } from "../../diagnostics/errors.js";
import type { Declared, Keys } from "../../diagnostics/options/declared.js";
import { quote } from "../../diagnostics/phrases.js";
import type { AnnotationJson } from "../generated/wire-types.js";
import { Rational, type RationalLike } from "../time/rational.js";
import { canonicalJson, frozenCopy, type JsonObject, type Scalar, toScalar } from "../values/json.js";

export type Extras = Readonly<Record<string, Scalar>>;

/** One annotation as a caller states it. An {@link Annotation}, or a spread of one, is accepted too. */
export interface AnnotationInit {
  readonly onset: RationalLike;
  /** Null when unknown. The default is 0, an instant. */
  readonly duration?: RationalLike | null;
  readonly description: string;
  readonly chNames?: readonly string[];
  readonly extras?: Readonly<Record<string, Scalar | undefined>>;
  readonly hed?: string | null;
  /** MNE's name for `hed`, which it replaces. */
  readonly hedString?: string | null;
  readonly id?: string | null;
  readonly locked?: boolean;
  readonly unknownFields?: JsonObject;
}

export const ANNOTATION_KEYS: Keys<Omit<AnnotationInit, "unknownFields">> = {
  onset: true,
  duration: "nullable",
  description: true,
  chNames: true,
  extras: true,
  hed: "nullable",
  hedString: "nullable",
  id: "nullable",
  locked: true,
};

export const ANNOTATION: Declared<AnnotationInit> = {
  of: "an annotation",
  keys: { ...ANNOTATION_KEYS, unknownFields: true },
};

const NO_NAMES: readonly string[] = Object.freeze([]);
/** The one empty object that all annotations share, so that `===` tells whether there are any fields. */
export const NO_FIELDS = Object.freeze({});

function toExtras(extras: NonNullable<AnnotationInit["extras"]>): Extras {
  if (typeof extras !== "object" || Array.isArray(extras))
    throw badArgument("Extras are an object.", "extras");
  const copy: Record<string, Scalar | undefined> = { ...extras };
  let empty = true;
  for (const key of Object.keys(copy)) {
    if (copy[key] === undefined) {
      delete copy[key];
      continue;
    }
    const value = toScalar(copy[key], key);
    if (typeof value === "number" && !Number.isFinite(value))
      throw badArgument("An extra must be finite.", key);
    if (!Object.is(value, copy[key])) copy[key] = value;
    empty = false;
  }
  return empty ? NO_FIELDS : Object.freeze(copy as Extras);
}

function toNames(names: readonly string[]): readonly string[] {
  if (!Array.isArray(names) || !names.every((name) => typeof name === "string")) {
    throw badArgument("Channel names are a list of strings.", "chNames");
  }
  if (names.length === 0) return NO_NAMES;
  return Object.freeze(names.length === 1 ? [names[0]] : [...new Set(names)]);
}

function toOptionalText(text: string | null | undefined, field: string): string | null {
  if (text === undefined || text === null) return null;
  if (typeof text !== "string") throw badArgument(`${quote(text)} is not a string.`, field);
  return text === "" ? null : text;
}

/** One member of a set of annotations. */
export class Annotation {
  /** Seconds from the set's time zero. */
  declare readonly onset: Rational;
  /** Seconds, or null when unknown. Zero marks an instant, which covers no sample. */
  declare readonly duration: Rational | null;
  declare readonly description: string;
  /** The channels that it concerns. Empty means all. */
  declare readonly chNames: readonly string[];
  /** An extra whose name ends in `_ref` holds the `id` of another annotation in the set. */
  declare readonly extras: Extras;
  declare readonly hed: string | null;
  /** Unique within its set. */
  declare readonly id: string | null;
  /** Editors must not move or change a locked annotation. */
  declare readonly locked: boolean;
  /** Wire fields from a later version of the specification, kept as they came. */
  declare readonly unknownFields: JsonObject;

  /** `onset` and `duration` replace those of `init`, so that moving an annotation copies nothing else. */
  constructor(init: AnnotationInit, onset = init.onset, duration = init.duration) {
    this.onset = Rational.from(onset);
    this.duration =
      duration === null ? null : duration === undefined ? Rational.ZERO : Rational.from(duration);
    if (this.duration !== null && this.duration.sign < 0) {
      throw badArgument(`A duration cannot be negative, as ${this.duration} s is.`, "duration");
    }
    if (typeof init.description !== "string") {
      throw badArgument(`A description is a string, not ${quote(init.description)}.`, "description");
    }
    const { chNames, extras, unknownFields } = init;
    const checked = init instanceof Annotation;
    this.description = init.description;
    this.chNames = checked ? init.chNames : chNames ? toNames(chNames) : NO_NAMES;
    this.extras = checked ? init.extras : extras ? toExtras(extras) : NO_FIELDS;
    this.hed = toOptionalText(init.hedString ?? init.hed, "hed");
    this.id = toOptionalText(init.id, "id");
    this.locked = init.locked === true;
    this.unknownFields = unknownFields && unknownFields !== NO_FIELDS ? frozenCopy(unknownFields) : NO_FIELDS;
    Object.freeze(this);
  }

  /** The first time after the span. It is the onset when the duration is zero or unknown. */
  get end(): Rational {
    return this.duration === null ? this.onset : this.onset.add(this.duration);
  }

  /** Whether the description starts with `bad`, in any case: the mark of data to leave out. */
  get isBad(): boolean {
    return /^bad/i.test(this.description);
  }

  /** Whether every field is the same. */
  equals(other: Annotation): boolean {
    const same = (a: unknown, b: unknown): boolean => a === b || canonicalJson(a) === canonicalJson(b);
    return (
      this.onset.equals(other.onset) &&
      (this.duration && other.duration
        ? this.duration.equals(other.duration)
        : this.duration === other.duration) &&
      this.description === other.description &&
      this.hed === other.hed &&
      this.id === other.id &&
      this.locked === other.locked &&
      same(this.chNames, other.chNames) &&
      same(this.extras, other.extras) &&
      same(this.unknownFields, other.unknownFields)
    );
  }

  /** The wire form. Fields at their defaults are left out. */
  toJSON(): AnnotationJson {
    return {
      onset: this.onset.toString(),
      duration: this.duration?.toString() ?? null,
      description: this.description,
      ...(this.chNames.length > 0 && { ch_names: this.chNames }),
      ...(this.extras !== NO_FIELDS && { extras: this.extras }),
      ...(this.hed !== null && { hed: this.hed }),
      ...(this.id !== null && { id: this.id }),
      ...(this.locked && { locked: true }),
      ...this.unknownFields,
    };
  }
}
