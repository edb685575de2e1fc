import { EpochalError } from "../../diagnostics/errors.js";
import type { Keys } from "../../diagnostics/options/declared.js";
import { quoteList } from "../../diagnostics/phrases.js";
import { type OriginDate, toOriginDate } from "../time/dates.js";
import { Rational, type RationalLike } from "../time/rational.js";
import { frozenCopy, type JsonObject } from "../values/json.js";
import { SPEC_VERSION } from "../values/version.js";
import type { Origin } from "./origin.js";

export const DEFAULT_HED_VERSION = "8.3.0";

/** What a set of annotations says about all of its members. */
export interface AnnotationsHeader extends Origin {
  /** The HED schemas, separated by commas: `8.3.0` or `8.3.0,sc:score_2.0.0`. */
  readonly hedVersion: string | null;
  /** The `(Definition/...)` groups that `Def/` tags refer to. */
  readonly hedDefinitions: readonly string[];
  /** The version of the specification that the set was written in. */
  readonly spec: string;
  /** Wire fields from a later version of the specification, kept as they came. */
  readonly unknownFields: JsonObject;
}

export interface AnnotationsHeaderInit extends Partial<Omit<AnnotationsHeader, keyof Origin>> {
  /** The start of the acquisition. */
  readonly origTime?: OriginDate | null;
  /** Seconds from the start of the acquisition to time zero. It is 0 by default when there is a date. */
  readonly offset?: RationalLike | null;
}

export const HEADER_KEYS: Keys<AnnotationsHeaderInit> = {
  origTime: "nullable",
  offset: "nullable",
  hedVersion: "nullable",
  hedDefinitions: true,
  spec: true,
  unknownFields: true,
};

export function toHeader(init: AnnotationsHeaderInit, hasHed: boolean): AnnotationsHeader {
  const { origTime = null, offset = null, hedVersion = null, hedDefinitions = [], unknownFields = {} } = init;
  return Object.freeze({
    origTime: origTime === null ? null : toOriginDate(origTime),
    offset: offset === null && origTime === null ? null : Rational.from(offset ?? 0),
    hedVersion: hedVersion ?? (hasHed ? DEFAULT_HED_VERSION : null),
    hedDefinitions: frozenCopy(hedDefinitions),
    spec: init.spec ?? SPEC_VERSION,
    unknownFields: frozenCopy(unknownFields),
  });
}

/** The header of joined sets: the first origin that is stated, and every set's HED definitions. */
export function joinHeaders(
  headers: readonly AnnotationsHeader[],
  usesHed: readonly boolean[],
): AnnotationsHeader {
  const versions = new Set(headers.filter((_, i) => usesHed[i]).map((header) => header.hedVersion));
  if (versions.size > 1) {
    throw new EpochalError(
      "hed-version-conflict",
      `The annotations use different HED versions, ${quoteList(versions)}.`,
      {
        facts: { versions: [...versions].map(String) },
        remedies: [
          { goal: "join them", option: "hedVersion", step: "give them one with .with({ hedVersion })" },
        ],
      },
    );
  }
  const first = <Key extends keyof AnnotationsHeader>(key: Key): AnnotationsHeader[Key] | null =>
    headers.find((header) => header[key] !== null)?.[key] ?? null;
  const minor = (spec: string): number => Number(spec.split(".")[1]);
  return {
    origTime: first("origTime"),
    offset: first("offset"),
    hedVersion: [...versions][0] ?? first("hedVersion"),
    hedDefinitions: [...new Set(headers.flatMap((header) => header.hedDefinitions))],
    spec: headers.map((header) => header.spec).reduce((a, b) => (minor(b) > minor(a) ? b : a)),
    unknownFields: Object.fromEntries(
      headers.toReversed().flatMap((header) => Object.entries(header.unknownFields)),
    ),
  };
}

/** The header's wire fields. Those at their defaults are left out. */
export function headerToJson(header: AnnotationsHeader): JsonObject {
  const { origTime, offset, hedVersion, hedDefinitions } = header;
  return {
    ...(origTime !== null && { orig_time: origTime }),
    ...(offset !== null && (origTime === null || offset.sign !== 0) && { offset: offset.toString() }),
    ...(hedVersion !== null && { hed_version: hedVersion }),
    ...(hedDefinitions.length > 0 && { hed_definitions: hedDefinitions }),
    ...header.unknownFields,
  };
}
